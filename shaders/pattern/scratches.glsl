// Fine scratches that run every way: one to a cell, slightly curved, and tapered at both ends.

#include "domain/fade.glsl"
#include "pattern/edge.glsl"

// The coverage of scratches up to `pitch` long and `width` wide, in the units of `d`. It fades to
// its mean, and gives no bump.
float scratches(Domain2 d, float pitch, float width) {
    Domain2 grid = cells(reseeded(d, 0x5c), pitch);
    vec2 cell = floor(grid.centre);
    uint hash = cell_hash(grid.lattice, ivec2(cell));
    vec3 place = random_signed3(hash), shape = random_signed3(hash * SECOND_DRAW);
    float reach = 0.3 + 0.19 * place.z, thin = 0.5 * width / pitch * (1.0 + shape.z);
    vec2 along = normalize(shape.xy), across = vec2(-along.y, along.x);
    vec2 away = grid.centre - cell - 0.5 - (0.5 - reach) * place.xy;
    float t = dot(away, along) / reach, taper = max(1.0 - t * t, 0.0);
    float off = dot(away, across) + 0.1 * place.x * reach * taper;
    float cover = taper * filtered_band(-thin, thin, off, length(across * mat2(grid.dx, grid.dy)));
    return mix(0.4 * width / pitch, cover, fade(grid, 1.0));
}
