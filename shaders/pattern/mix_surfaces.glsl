// Blends two surfaces, such as those of two materials that a third one calls.

#include "material.glsl"

// `a`, with `b` on the share `cover` of the pixel. A filtered `cover` keeps the result filtered.
Surface mix_surfaces(Surface a, Surface b, float cover) {
    return Surface(
        mix(a.albedo, b.albedo, cover),
        mix(a.roughness, b.roughness, cover),
        mix(a.metallic, b.metallic, cover),
        mix(a.height, b.height, cover),
        mix(a.occlusion, b.occlusion, cover),
        mix(a.opacity, b.opacity, cover),
        mix(a.emission, b.emission, cover),
        mix(a.faded_slope, b.faded_slope, cover)
    );
}
