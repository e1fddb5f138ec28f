// Value noise: a random level at each node, blended by a cubic. In [-1, 1]. The cheapest smooth
// noise, though its square cells show. interpolation.glsl has the other blends, and 4D.

#include "domain/ellipse.glsl"
#include "domain/fade.glsl"
#include "noise/blend.glsl"

const vec3 VALUE_FREQUENCIES = vec3(0.27, 0.37, 0.46);  // waves a cell, in 1D, 2D and 3D
const float VALUE_SHARPNESS = 0.52;  // the variance of a unit box over that of a kernel

float value_noise(float p, Lattice1 l, out float gradient) {
    float cell = floor(p);
    vec2 level = vec2(ivec2(corner_hashes(l, int(cell), SQUARE_U).xy));
    vec2 rise = cubic_ease(p - cell) * (level.y - level.x);
    gradient = HASH_TO_SIGNED * rise.y;
    return HASH_TO_SIGNED * (level.x + rise.x);
}

vec3 blend_levels(vec4 level, vec2 ease_x, vec2 ease_y) {
    vec2 rise = level.yw - level.xz;
    vec2 rows = level.xz + ease_x.x * rise;
    vec2 climb = ease_y * (rows.y - rows.x);
    return vec3(ease_x.y * mix(rise.x, rise.y, ease_y.x), climb.y, rows.x + climb.x);
}

float value_noise(vec2 p, Lattice2 l, out vec2 gradient) {
    vec2 cell = floor(p), f = p - cell;
    vec4 level = vec4(ivec4(square_hashes(l, cell)));
    vec3 sum = HASH_TO_SIGNED * blend_levels(level, cubic_ease(f.x), cubic_ease(f.y));
    gradient = sum.xy;
    return sum.z;
}

float value_noise(vec3 p, Lattice3 l, out vec3 gradient) {
    vec3 cell = floor(p), f = p - cell;
    vec2 x = cubic_ease(f.x), y = cubic_ease(f.y), z = cubic_ease(f.z);
    vec4 near = vec4(ivec4(square_hashes(l, cell, 0)));
    vec4 rise = vec4(ivec4(square_hashes(l, cell, 1))) - near;
    vec3 sum = HASH_TO_SIGNED * blend_levels(near + z.x * rise, x, y);
    gradient = vec3(sum.xy, HASH_TO_SIGNED * z.y * blend_levels(rise, x, y).z);
    return sum.z;
}

float value_noise(float p) {
    float gradient;
    return value_noise(p, lattice(0u, 0.0), gradient);
}

float value_noise(vec2 p) {
    vec2 gradient;
    return value_noise(p, lattice(0u, vec2(0.0)), gradient);
}

float value_noise(vec3 p) {
    vec3 gradient;
    return value_noise(p, lattice(0u, vec3(0.0)), gradient);
}

// The weights of a cell's corners, each with its kernel blurred by the footprint. `place` is within
// the cell.
vec4 blurred_weights(Domain2 d, vec2 place) {
    Blur2 blur = kernel_blur(d.dx, d.dy, VALUE_SHARPNESS);
    // The kernel is not round, so offsets are scaled by the shape's square root.
    float root = sqrt(max(determinant(blur.shape), 0.0));
    mat2 by = (blur.shape + mat2(root))
        * inversesqrt(blur.shape[0].x + blur.shape[1].y + 2.0 * root + 1e-30);
    mat2x4 offsets = mat2x4(place.x - vec4(SQUARE_U), place.y - vec4(SQUARE_V)) * by;
    vec4 x = max(1.0 - abs(offsets[0]), 0.0), y = max(1.0 - abs(offsets[1]), 0.0);
    return blur.height * (x * x * (3.0 - 2.0 * x)) * (y * y * (3.0 - 2.0 * y));
}

// Three unrelated noises over half of the footprint, cut across its longer side. `side` is ±1.
vec3 half_of_values(Domain2 d, float side) {
    bool wide = dot(d.dx, d.dx) > dot(d.dy, d.dy);
    vec2 along = 0.5 * mix(d.dy, d.dx, bvec2(wide)), across = mix(d.dx, d.dy, bvec2(wide));
    d = Domain2(d.centre + 0.5 * side * along, d.probe, along, across, d.lattice);
    vec2 cell = floor(d.centre);
    uvec4 hashes = square_hashes(d.lattice, cell);
    mat3x4 levels = mat3x4(ivec4(hashes), ivec4(hashes << 6), ivec4(hashes << 12));
    return HASH_TO_SIGNED * blurred_weights(d, d.centre - cell) * levels;
}

// Value noise has long waves, so a long pixel needs the corners of more than one cell.
vec3 blurred_values(Domain2 d) {
    return 0.5 * (half_of_values(d, -1.0) + half_of_values(d, 1.0));
}

// Filtered: fades to its mean, zero. The gradient is in the domain's units.
float value_noise(Domain1 d, out float gradient) {
    float kept = fade(d, VALUE_FREQUENCIES.x);
    float value = kept * value_noise(d.centre, d.lattice, gradient);
    gradient *= kept;
    return value + gradient * d.probe;
}

float value_noise(Domain2 d, out vec2 gradient) {
    float kept = fade(d, VALUE_FREQUENCIES.y);
    float value = kept * value_noise(d.centre, d.lattice, gradient);
#if PROCTEX_ANISOTROPIC
    value = blurred_values(d).x;
#endif
    gradient *= kept;
    return value + dot(gradient, d.probe);
}

float value_noise(Domain3 d, out vec3 gradient) {
    float kept = fade(d, VALUE_FREQUENCIES.z);
    float value = kept * value_noise(d.centre, d.lattice, gradient);
    gradient *= kept;
    return value + dot(gradient, d.probe);
}

float value_noise(Domain1 d) {
    float gradient;
    return value_noise(d, gradient);
}

float value_noise(Domain2 d) {
    vec2 gradient;
    return value_noise(d, gradient);
}

float value_noise(Domain3 d) {
    vec3 gradient;
    return value_noise(d, gradient);
}
