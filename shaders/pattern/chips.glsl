// Angular chips of crushed stone, scattered one to a cell in rows that are shifted at random.

#include "domain/fade.glsl"
#include "noise/corners.glsl"

struct Chip {
    float cover;  // the share of the pixel on the nearest chip
    float kept;   // how far to trust that, as against CHIP_COVER
    vec3 dice;    // three random numbers in (-1, 1) for that chip; not filtered
};

const float CHIP_COVER = 0.218;  // the mean cover, measured

// A chip is what three slabs of random directions and widths have in common.
Chip chips(Domain2 d, float pitch) {
    Domain2 grid = cells(d, pitch);
    float row = floor(grid.centre.y);
    grid = shifted(grid, vec2(random_unit(node_hash(axis_v(grid).lattice, int(row))), 0.0));
    vec2 cell = floor(grid.centre);
    uint hash = cell_hash(grid.lattice, ivec2(cell));
    vec3 place = random_signed3(hash), turn = random_signed3(hash * SECOND_DRAW);
    float radius = 0.33 + 0.11 * place.z;
    vec2 away = grid.centre - cell - 0.5 - (0.46 - radius) * 1.3 * place.xy;

    vec2 axis = normalize(turn.xy);
    vec3 a = vec3(1.0, 0.5 + 0.3 * turn.z, -0.45 + 0.3 * place.x), b = sqrt(1.0 - a * a);
    mat2x3 normals = mat2x3(a * axis.x - b * axis.y, a * axis.y + b * axis.x);
    vec3 high = radius * (0.76 + 0.3 * random_signed3(hash * THIRD_DRAW));
    vec3 low = radius * (0.76 + 0.3 * random_signed3(hash * FOURTH_DRAW));
    vec3 across = normals * away, dx = normals * grid.dx, dy = normals * grid.dy;
    vec3 steep = inversesqrt(dx * dx + dy * dy + 1e-12);
    vec3 slabs = clamp(0.5 + (high - across) * steep, 0.0, 1.0)
        - clamp(0.5 - (low + across) * steep, 0.0, 1.0);
    // Three slabs in a plane are not independent, so the one that cuts least is left out.
    float cover = slabs.x * slabs.y * slabs.z / max(max(slabs.x, slabs.y), max(slabs.z, 1e-6));
    return Chip(cover, fade(grid, 0.35), random_signed3(scramble(hash)));
}
