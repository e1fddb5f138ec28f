// Adds four directions of the sky to each texel's sums: the light that arrives, and that could.

#include "passes/lightmap/texel.glsl"

uniform sampler2D u_depth0;
uniform sampler2D u_depth1;
uniform sampler2D u_depth2;
uniform sampler2D u_depth3;
// To pixels and depth. An array of them could not be passed as varyings.
uniform mat4 u_to_map0;
uniform mat4 u_to_map1;
uniform mat4 u_to_map2;
uniform mat4 u_to_map3;
uniform vec4 u_depth_metres;
uniform float u_pixel_metres;
uniform float u_per_pixel;

out vec2 o_sums;

vec2 light_from(Texel t, sampler2D depths, mat4 to_map, float depth_metres) {
    vec3 mapped = (to_map * vec4(t.place + 0.35 * u_pixel_metres * t.normal, 1.0)).xyz;
    vec3 metres = vec3(vec2(u_pixel_metres), depth_metres);
    vec3 normal = mat3(to_map) * t.normal * metres;
    vec2 centre = floor(mapped.xy) + 0.5;
    float depth = textureLod(depths, centre * u_per_pixel, 0.0).r;
    // The pixel's centre shows an exact point of some surface. Only one that stands above the
    // texel's own plane can block it, so no surface shadows itself.
    float height = dot((vec3(centre, depth) - mapped) * metres, normal);
    bool blocked = all(bvec2(depth < mapped.z, height > 0.05 * u_pixel_metres));
    return max(-normal.z, 0.0) * vec2(blocked ? 0.0 : 1.0, 1.0);
}

void main() {
    Texel t = texel_at(this_texel());
    o_sums = light_from(t, u_depth0, u_to_map0, u_depth_metres.x)
        + light_from(t, u_depth1, u_to_map1, u_depth_metres.y)
        + light_from(t, u_depth2, u_to_map2, u_depth_metres.z)
        + light_from(t, u_depth3, u_to_map3, u_depth_metres.w);
}
