// From linear light to the screen: exposure, white balance, the tone curve and dither.

#include "color/dither.glsl"
#include "color/tone_map.glsl"

uniform float u_exposure;
uniform vec3 u_white_balance;

vec3 to_display(vec3 light) {
    return tone_map(u_exposure * u_white_balance * light) + dither();
}
