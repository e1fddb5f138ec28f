// The sun's shadow maps, side by side in one texture: a fine one around the eye, then the whole
// scene's. Places in them are counted in texels. shadow_maps.py has the same constants.

#include "passes/common/quad_sharing.glsl"

const float NEAR_SHADOW_SIDE = 1024.0;
const float NEAR_SHADOW_GAIN = 3.0;

uniform sampler2DShadow u_shadow_map;
uniform vec2 u_shadow_texel;

bool within_near_shadow(vec3 place) {
    vec2 off_centre = abs(place.xy - 0.5 * NEAR_SHADOW_SIDE);
    return all(lessThan(off_centre, vec2(0.5 * NEAR_SHADOW_SIDE - 4.0)));
}

// The far map has a blank border, so whatever lies outside it is lit.
vec3 within_far_shadow(vec3 place) {
    return vec3(max(place.x, NEAR_SHADOW_SIDE + 2.0), place.yz);
}

float sunlit_at(vec3 place) {
    return textureLod(u_shadow_map, vec3(place.xy * u_shadow_texel, min(place.z, 0.99999)), 0.0);
}

// Percentage-closer filtering over four bilinear lookups. `softening` runs from 0 to 1, for texels
// several pixels wide.
float softly_sunlit_at(vec3 place, float softening) {
#if PROCTEX_QUAD_SHARING
    float lit = sunlit_at(place + vec3(0.5 * softening * quad_corner(), 0.0));
    return clamp(toward_quad_mean(lit, min(2.0 * softening, 1.0)), 0.0, 1.0);
#else
    vec3 rising = vec3(0.5, 0.5, 0.0) * softening, falling = vec3(0.5, -0.5, 0.0) * softening;
    float diagonal = sunlit_at(place + rising) + sunlit_at(place - rising);
    return 0.25 * (diagonal + sunlit_at(place + falling) + sunlit_at(place - falling));
#endif
}
