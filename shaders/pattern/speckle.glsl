// The cheaper cousins of `mottle` and `add_grain`, made of value noise. Their square cells show
// unless finer detail lies over them. Fields that are left unread cost nothing.

#include "noise/value.glsl"
#include "material.glsl"

// The mean squared slope of value noise, in cells.
const float VALUE_SLOPE_VARIANCE = 1.2;

// Value noise holds long waves too, so it outlasts other noises in a long thin pixel.
float speckle_fade(Domain2 specks) {
    float spread = dot(specks.dx, specks.dx) + dot(specks.dy, specks.dy);
    return clamp(1.04 / (1.0 + 0.12 * spread) - 0.04, 0.0, 1.0);
}

// Of a domain that counts in specks; `slope` is the first field's.
vec3 speckle_fields(Domain2 specks, out vec2 slope) {
    vec2 cell = floor(specks.centre), place = specks.centre - cell;
    uvec4 hashes = square_hashes(specks.lattice, cell);
    vec2 x = cubic_ease(place.x), y = cubic_ease(place.y);
    vec3 first = blend_levels(vec4(ivec4(hashes)), x, y);
    float second = blend_levels(vec4(ivec4(hashes << 6)), x, y).z;
    float third = blend_levels(vec4(ivec4(hashes << 12)), x, y).z;
    float kept = speckle_fade(specks);
    slope = HASH_TO_SIGNED * kept * kept * first.xy;
#if PROCTEX_ANISOTROPIC
    return blurred_values(specks);
#else
    return HASH_TO_SIGNED * kept * vec3(first.z, second, third);
#endif
}

// Three unrelated fields of specks `size` across, each in [-1, 1]; they fade to zero. They are
// for colour and for `nudged`, and give no bump.
vec3 speckle(Domain2 d, vec2 size) {
    vec2 slope;
    return speckle_fields(cells(d, size), slope);
}

vec3 speckle(Domain2 d, float size) {
    return speckle(d, vec2(size));
}

// The same, and the first field is added as bumps up to `depth` metres high, which turn into
// roughness as they fade.
vec3 add_speckle(inout Surface s, Domain2 d, float size, float depth) {
    Domain2 specks = cells(d, size);
    float kept = speckle_fade(specks) * speckle_fade(specks), steepness = depth / size;
    s.faded_slope += VALUE_SLOPE_VARIANCE * steepness * steepness * (1.0 - kept * kept);
    vec2 slope;
    vec3 fields = speckle_fields(specks, slope);
    s.height += depth * (fields.x + dot(slope, specks.probe));
    return fields;
}
