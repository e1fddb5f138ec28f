// Stars, and the moon's face and halo.

#include "noise/simplex.glsl"
#include "passes/common/b_spline.glsl"

const float STAR_CELLS = 22.0;  // from the centre of a cube's face to its edge
const float STAR_MARGIN = 0.2;  // of a cell
const float FAINTEST_STAR = 1.2e-10;  // radiance times steradians

// One star in each cell of a cube map. They fade out where a cell has too few pixels to hold one.
vec3 starlight(vec3 direction) {
    vec3 size = abs(direction);
    float major = max(size.x, max(size.y, size.z));
    vec3 face = step(major, size), on_cube = STAR_CELLS * direction / major;
    vec3 cell = mix(floor(on_cube) + 0.5, STAR_CELLS * sign(direction), face);
    uint hash = scramble(uint(int(dot(2.0 * cell + 64.0, vec3(1.0, 128.0, 16384.0)))));
    vec3 star = cell + (0.5 - STAR_MARGIN) * (1.0 - face) * random_signed3(hash);

    vec3 across = dFdx(direction), upward = dFdy(direction), offset = normalize(star) - direction;
    float area = dot(cross(across, upward), direction);
    area = area < 0.0 ? min(area, -1e-14) : max(area, 1e-14);
    vec2 pixels = direction * mat2x3(cross(offset, upward), cross(across, offset)) / area;
    vec2 weights = quadratic_b_spline(pixels);
    float fits = clamp(2.0 - 3e4 * abs(area), 0.0, 1.0);

    // Each magnitude has about three times the stars of the one before.
    float flux = FAINTEST_STAR / (random_unit(hash * SECOND_DRAW) + 0.003);
    vec3 tint = 1.0 + random_signed(hash * THIRD_DRAW) * vec3(0.25, 0.0, -0.35);
    float through_air = clamp(4.0 * direction.y - 0.1, 0.0, 1.0);
    return tint * (flux * through_air * fits * weights.x * weights.y / abs(area));
}

// The dark seas, at `place` radii from the centre of a moon that lies `toward`.
float moon_face(vec3 place, vec3 toward, float pixel) {
    vec2 on_face = vec2(cross(place, toward).y, place.y) / max(length(toward.xz), 1e-3);
    float seas = simplex(0.9 * on_face + 3.3) + 0.5 * simplex(2.3 * on_face);
    return 1.0 - 0.7 * mix(smoothstep(-0.15, 0.4, seas), 0.4, min(pixel, 1.0));
}

// Moonlight that aerosol scatters forward, as a multiple of that light.
float moon_halo(float cosine) {
    return 0.003 / (1.001 - cosine);
}
