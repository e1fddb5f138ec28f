// What a glossy surface mirrors of its surroundings.

#include "light/daylight.glsl"
#include "light/octahedral.glsl"

uniform sampler2D u_reflection_probe;

// `around` is the light that falls on the surface from all but the sun and the lamps.
vec3 mirrored_light(vec3 direction, float roughness, vec3 around) {
#if PROCTEX_GLOSS == 2
    vec3 sharp = textureLod(u_reflection_probe, 0.5 + 0.5 * to_octahedral(direction), 0.0).rgb;
    return mix(sharp, around, clamp(2.2 * roughness - 0.25, 0.0, 1.0));
#else
    return around;
#endif
}
