// Turns the sums into a share, with a weight in alpha for the blur that follows.

#include "passes/lightmap/texel.glsl"

uniform sampler2D u_sums;

out vec4 o_visibility;

float share_at(ivec2 at) {
    vec2 sums = texelFetch(u_sums, at, 0).xy;
    return sums.x / max(sums.y, 1e-3);
}

void main() {
    float chart = texel_at(this_texel()).chart;
    float share = share_at(this_texel());
    float brightest = 0.0;
    for (int index = 0; index < 9; index++) {
        ivec2 at = neighbour(index, 1, u_sums);
        brightest = max(brightest, texel_at(at).chart == chart ? share_at(at) : 0.0);
    }
    // A texel buried under a wall would bleed its darkness onto the floor beside it.
    bool buried = share < 0.3 * brightest && brightest > 0.08;
    o_visibility = vec4(vec3(share), chart == 0.0 ? 0.0 : buried ? 0.01 : 1.0);
}
