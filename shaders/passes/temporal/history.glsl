// Reads the last frame between its pixels.

#include "passes/common/quad_sharing.glsl"

uniform sampler2D u_history;
uniform vec2 u_output_pixel;  // its size, in texture coordinates

#if PROCTEX_QUAD_SHARING
// Where lookups are that dear, one must do, and correct.frag makes up for its blur.
const float SHARPENING = 8.0;

vec3 history_at(vec2 pixel) {
    return textureLod(u_history, pixel * u_output_pixel, 0.0).rgb;
}
#else
const float SHARPENING = 0.2;

// Catmull-Rom, from five bilinear lookups: the middle two texels of each axis are read as one, and
// the corners are left out (Jimenez).
vec3 history_at(vec2 pixel) {
    vec2 first = floor(pixel - 0.5) + 0.5, t = pixel - first, rest = 1.0 - t;
    vec2 before = -0.5 * t * rest * rest, after = -0.5 * t * t * rest;
    vec2 middle = 1.0 - before - after, second = t * (0.5 + t * (2.0 - 1.5 * t));
    vec2 uv = (first + second / middle) * u_output_pixel;
    vec2 low = (first - 1.0) * u_output_pixel, high = (first + 2.0) * u_output_pixel;
    vec4 weights = vec4(before * middle.yx, after * middle.yx);
    mat4x3 arms = mat4x3(
        textureLod(u_history, vec2(low.x, uv.y), 0.0).rgb,
        textureLod(u_history, vec2(uv.x, low.y), 0.0).rgb,
        textureLod(u_history, vec2(high.x, uv.y), 0.0).rgb,
        textureLod(u_history, vec2(uv.x, high.y), 0.0).rgb
    );
    float own = middle.x * middle.y;
    vec3 sum = own * textureLod(u_history, uv, 0.0).rgb + arms * weights;
    return sum / (own + dot(weights, vec4(1.0)));
}
#endif
