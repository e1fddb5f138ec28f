// The mean of the accumulated samples.

#include "color/tone_map.glsl"

uniform sampler2D u_total;
uniform float u_weight;
uniform bool u_encoded;

out vec4 o_color;

void main() {
    vec3 color = u_weight * texelFetch(u_total, ivec2(gl_FragCoord.xy), 0).rgb;
    o_color = vec4(u_encoded ? encode_display(max(color, 0.0)) : color, 1.0);
}
