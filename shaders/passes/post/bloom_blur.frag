// One axis of two separable blurs: a narrow core, and a wide veil.

uniform sampler2D u_core;
uniform sampler2D u_veil;
uniform vec2 u_axis;

layout(location = 0) out vec3 o_core;
layout(location = 1) out vec3 o_veil;
layout(location = 2) out vec3 o_bloom;  // after the second axis

const int CORE_REACH = 2;  // cells
const int VEIL_REACH = 10;
// The shares of the very bright light that each scatters.
const float CORE_SHARE = 0.018;
const float VEIL_SHARE = 0.022;

vec3 along(sampler2D image, int cells) {
    ivec2 cell = ivec2(gl_FragCoord.xy + float(cells) * u_axis);
    return texelFetch(image, clamp(cell, ivec2(0), textureSize(image, 0) - 1), 0).rgb;
}

void main() {
    vec4 core = vec4(0.0), veil = vec4(0.0);
    for (int cells = -CORE_REACH; cells <= CORE_REACH; cells++) {
        core += exp(-0.8 * float(cells * cells)) * vec4(along(u_core, cells), 1.0);
    }
    for (int cells = -VEIL_REACH; cells <= VEIL_REACH; cells++) {
        // A long tail that still ends at nothing.
        float squared = float(cells * cells);
        float window = 1.0 - squared / float((VEIL_REACH + 1) * (VEIL_REACH + 1));
        veil += window * window / (1.0 + 0.05 * squared) * vec4(along(u_veil, cells), 1.0);
    }
    o_core = core.rgb / core.a;
    o_veil = veil.rgb / veil.a;
    o_bloom = CORE_SHARE * o_core + VEIL_SHARE * o_veil;
}
