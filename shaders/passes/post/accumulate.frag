// One sample, to be added to the others in linear light.

#include "color/tone_map.glsl"

uniform sampler2D u_frame;
uniform bool u_encoded;

out vec4 o_color;

void main() {
    vec3 color = texelFetch(u_frame, ivec2(gl_FragCoord.xy), 0).rgb;
    o_color = vec4(u_encoded ? decode_display(clamp(color, 0.0, 1.0)) : color, 1.0);
}
