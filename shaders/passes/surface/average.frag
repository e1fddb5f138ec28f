// Follows a material's file: runs it at scattered points, with a footprint so wide that whatever
// is filtered gives its mean. Being constant, that also lets the compiler drop the noise.

in vec2 v_screen;

uniform uint u_seed;

layout(location = 0) out vec4 o_reflected;  // albedo, opacity
layout(location = 1) out vec4 o_emitted;    // emission, occlusion
layout(location = 2) out vec4 o_polish;     // roughness, the slope that faded, metallic, any NaN

void main() {
    const float WIDE = 1000.0;
    vec2 uv = mat2(7.548777, 5.698403, -3.247180, 8.191725) * v_screen;
    vec3 position = vec3(uv, 1.3 * v_screen.x);
    vec3 dx = vec3(WIDE, 0.0, WIDE), dy = vec3(0.0, WIDE, 0.0);
    Point p = proctex_point(
        uv,
        position,
        normalize(vec3(v_screen.y, 1.0 + v_screen.x, 0.6)),
        vec3(0.0, 0.0, 1.0),
        3.0 + 3.0 * v_screen.y,
        Domain2(uv, vec2(0.0), dx.xy, dy.xy, lattice(u_seed, vec2(0.0))),
        Domain3(position, vec3(0.0), dx, dy, lattice(u_seed, vec3(0.0)))
    );
    Surface s = default_surface();
    material(p, s);
    o_reflected = clamp(vec4(s.albedo, s.opacity), 0.0, 1.0);
    o_emitted = vec4(max(s.emission, 0.0), clamp(s.occlusion, 0.0, 1.0));
    bool broken = any(isnan(vec4(s.albedo + s.emission, s.roughness + s.height + s.opacity)));
    o_polish = clamp(vec4(s.roughness, s.faded_slope, s.metallic, float(broken)), 0.0, 1.0);
}
