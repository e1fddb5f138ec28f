// Microfacet reflection.

#include "light/transmission.glsl"

const float DIELECTRIC = 0.04;  // the share that all but metals mirror, head-on

vec3 fresnel(vec3 head_on, float cosine, float at_grazing) {
#if PROCTEX_TRANSMISSIVE
    return vec3(min(pane_reflectance(cosine), max(at_grazing, 2.0 * DIELECTRIC)));
#else
    float away = 1.0 - cosine;
    float squared = away * away;
    return head_on + clamp(at_grazing - head_on, 0.0, 1.0) * (squared * squared * away);
#endif
}

// The GGX distribution times Smith's height-correlated visibility, and π, to suit lights that
// are given as the radiance of white. The visibility is linearised in roughness.
float specular_lobe(float roughness, float n_dot_h, float n_dot_l, float n_dot_v) {
    // No lobe is narrower than the sun.
    float alpha = max(roughness * roughness, 0.01);
    float peak = alpha / (n_dot_h * n_dot_h * (alpha * alpha - 1.0) + 1.0);
    return 0.5 * peak * peak / max(mix(2.0 * n_dot_l * n_dot_v, n_dot_l + n_dot_v, alpha), 1e-3);
}

// Fresnel times the lobe for a very rough dielectric, fitted: it depends on little but how nearly
// one looks into the sun.
float matt_sheen(float l_dot_v) {
    float against = 0.5 - 0.5 * l_dot_v;
    float squared = against * against;
    return 0.017 + squared * (0.04 + 0.4 * squared * squared * squared);
}
