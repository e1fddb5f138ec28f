// From linear light to the screen: exposure, the tone curve and dither.

#include "color/dither.glsl"
#include "color/tone_map.glsl"

uniform float u_exposure;

vec3 to_display(vec3 light) {
    return encode_display(filmic_curve(u_exposure * light)) + dither();
}
