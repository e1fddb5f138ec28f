// Follows a material's file, and runs it over the whole screen with no mapping and no light.

#define PROCTEX_ONE_CALL 0
#include "passes/surface/bump.glsl"

uniform vec4 u_steps;  // metres to the next pixel in the row, then in the column
uniform float u_time;
uniform uint u_seed;

out vec4 o_color;

void main() {
    // In perspective, so that nothing about the footprint or the view is the same for all pixels.
    vec2 uv = mat2(u_steps) * gl_FragCoord.xy * (1.0 + 1e-3 * gl_FragCoord.y);
    vec3 position = vec3(uv, 0.3 * uv.x), view = vec3(1e-3 * gl_FragCoord.xy, 0.7);
    Point p = proctex_point(
        uv, position, view.yzx, view, u_time,
        Domain2(uv, vec2(0.0), dFdx(uv), dFdy(uv), lattice(u_seed, vec2(0.0))),
        Domain3(position, vec3(0.0), dFdx(position), dFdy(position), lattice(u_seed, vec3(0.0)))
    );
    vec2 steps;
    Surface s = evaluate_with_bump(p, 1.0, steps);
    o_color = vec4(s.albedo + s.emission, s.roughness + s.metallic + s.occlusion + s.opacity);
#if BUMP
    o_color.xy += steps;
#endif
}
