// Mottling, and relief made of noise, which turns into roughness as it fades. Each is one
// call of simplex noise with its gradient, bump included. Sizes are in the units of the domain.

#include "noise/simplex.glsl"
#include "material.glsl"

// The mean squared slope of simplex noise, in cells.
const float SIMPLEX_SLOPE_VARIANCE = 3.0;
// Gives either of its slopes the spread of its value.
const float SLOPE_TO_VALUE = 0.27;

// Three uncorrelated fields of blotches `size` across: a noise and its two slopes. Each is mostly
// within ±0.7 and fades to zero. They are for colour and for `nudged`, and give no bump.
vec3 mottle(Domain2 d, vec2 size) {
    Domain2 blotches = cells(d, size);
    blotches.probe = vec2(0.0);
    vec2 slope;
    float value = simplex(blotches, slope);
    return vec3(value, SLOPE_TO_VALUE * slope);
}

vec3 mottle(Domain2 d, float size) {
    return mottle(d, vec2(size));
}

// Adds bumps `size` across and up to `depth` metres high. Returns their noise, to tint with.
// `mottle` of the same domain and size is then free: the compiler shares the work.
float add_grain(inout Surface s, Domain2 d, vec2 size, float depth) {
    Domain2 bumps = cells(d, size);
    float kept = simplex_kept(bumps);
    vec2 steepness = depth / size;
    s.faded_slope += 0.5 * SIMPLEX_SLOPE_VARIANCE * dot(steepness, steepness) * (1.0 - kept * kept);
    float noise = simplex(bumps);
    s.height += depth * noise;
    return noise;
}

float add_grain(inout Surface s, Domain2 d, float size, float depth) {
    return add_grain(s, d, vec2(size), depth);
}
