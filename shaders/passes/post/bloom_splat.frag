// Spreads each cell's light round its centroid, with a quadratic B-spline.

#include "passes/common/b_spline.glsl"

uniform sampler2D u_light;
uniform sampler2D u_centroid;

out vec3 o_light;

void main() {
    o_light = vec3(0.0);
    for (int index = 0; index < 9; index++) {
        ivec2 offset = ivec2(index % 3, index / 3) - 1, cell = ivec2(gl_FragCoord.xy) + offset;
        cell = clamp(cell, ivec2(0), textureSize(u_light, 0) - 1);
        vec2 weights = quadratic_b_spline(vec2(offset) + texelFetch(u_centroid, cell, 0).xy);
        o_light += weights.x * weights.y * texelFetch(u_light, cell, 0).rgb;
    }
}
