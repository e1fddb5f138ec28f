// Follows a material's file: runs it at scattered points, for the statistics of its height. Each
// block of 2×2 texels is one point, so that derivatives are true. Each row of blocks has the same
// points, with a footprint twice as wide as the row before.

uniform float u_finest;  // metres

out vec4 o_sample;  // albedo, height

void main() {
    vec2 block = floor(0.5 * gl_FragCoord.xy);
    float width = u_finest * exp2(block.y);
    // Multiples of these steps fill a cube evenly (Roberts's sequence).
    vec3 position = 23.7 * fract(block.x * vec3(0.8191725, 0.6710436, 0.5497005)) - 11.0;
    position.xy += width * (gl_FragCoord.xy - 2.0 * block);
    vec3 dx = vec3(width, 0.0, 0.0), dy = vec3(0.0, width, 0.0);
    Point p = proctex_point(
        position.xy,
        position,
        normalize(vec3(0.0, 1.1 + 0.1 * position.z, 1.0)),
        vec3(0.0, 0.0, 1.0),
        3.0,
        Domain2(position.xy, vec2(0.0), dx.xy, dy.xy, lattice(0u, vec2(0.0))),
        Domain3(position, vec3(0.0), dx, dy, lattice(0u, vec3(0.0)))
    );
    Surface s = default_surface();
    material(p, s);
    o_sample = vec4(PROCTEX_WITH_ALBEDO == 0 ? vec3(0.0) : clamp(s.albedo, 0.0, 1.0), s.height);
}
