// The frame as eight bits of sRGB.

#include "passes/post/display.glsl"

uniform sampler2D u_color;

out vec4 o_color;

void main() {
    o_color = vec4(to_display(texelFetch(u_color, ivec2(gl_FragCoord.xy), 0).rgb), 1.0);
}
