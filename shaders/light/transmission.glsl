// A thin pane of glass, for materials with `#pragma transmissive`. As in glTF's transmission, the
// albedo tints what passes, and the opacity is the share that is scattered instead.

#include "material.glsl"

const float GLASS_INDEX = 1.5;

// Of the ray within the glass, by Snell's law.
float refracted_cosine(float cosine) {
    return sqrt(1.0 - (1.0 - cosine * cosine) / (GLASS_INDEX * GLASS_INDEX));
}

// Fresnel's equations for each polarisation, summed over every bounce between the two faces.
float pane_reflectance(float cosine) {
    vec2 cosines = vec2(cosine, refracted_cosine(cosine));
    vec2 amplitude = (cosines - GLASS_INDEX * cosines.yx) / (cosines + GLASS_INDEX * cosines.yx);
    vec2 one_face = amplitude * amplitude;
    return dot(one_face / (1.0 + one_face), vec2(1.0));
}

// What the pane's body lets through. A slanting ray goes farther in it (Beer and Lambert).
vec3 internal_transmittance(Surface s, float cosine) {
    return (1.0 - s.opacity) * pow(max(s.albedo, 1e-6), vec3(1.0 / refracted_cosine(cosine)));
}
