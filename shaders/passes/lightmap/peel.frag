// The nearest face behind the previous layer.

#include "passes/lightmap/layer.glsl"

in vec2 v_light_uv;

uniform sampler2D u_previous;
uniform vec2 u_per_pixel;

out vec2 o_layer;

void main() {
    if (gl_FragCoord.z <= textureLod(u_previous, gl_FragCoord.xy * u_per_pixel, 0.0).r + 1e-4) {
        discard;
    }
    o_layer = vec2(gl_FragCoord.z, packed_face(v_light_uv, gl_FrontFacing));
}
