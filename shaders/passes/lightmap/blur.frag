// A 3×3 blur that stays within a chart. A texel of no chart takes from all of its neighbours.

#include "passes/lightmap/texel.glsl"

uniform sampler2D u_source;
uniform int u_stride;

out vec4 o_blurred;

void main() {
    float chart = texel_at(this_texel()).chart;
    vec4 sum = vec4(0.0);
    for (int index = 0; index < 9; index++) {
        ivec2 at = neighbour(index, u_stride, u_source);
        vec4 source = texelFetch(u_source, at, 0);
        float weight = source.a * (index == 4 ? 4.0 : index % 2 == 1 ? 2.0 : 1.0);
        sum += vec4(source.rgb, 1.0) * (chart == 0.0 || texel_at(at).chart == chart ? weight : 0.0);
    }
    o_blurred = vec4(sum.rgb / max(sum.a, 1e-6), min(sum.a, 1.0));
}
