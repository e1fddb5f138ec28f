// Blocks in a herringbone, at 45 degrees to the axes, in columns that run along v.

#include "pattern/tiling.glsl"

const float HALF_ROOT_TWO = 0.70710678;

// Turned by 45 degrees, level and upright blocks form staircases, which alternate.
Tile herringbone_tile(vec2 point, vec2 size) {
    vec2 q = HALF_ROOT_TWO * vec2(point.y + point.x, point.y - point.x);
    float stair = (q.x - q.y + 0.5 * size.y) / (2.0 * size.x);
    vec2 shift = size.x * floor(stair + vec2(0.25, -0.25));
    vec2 steps = size.y * floor(vec2(q.y + shift.x, q.x - shift.y - size.x) / size.y);
    vec2 level = steps.x + vec2(shift.x, -shift.x) + 0.5 * size;
    vec2 upright = steps.y + vec2(shift.y + size.x, size.y - size.x - shift.y) + 0.5 * size.yx;
    bool is_level = abs(q.x - level.x) < 0.5 * size.x;
    vec2 middle = mix(upright, level, bvec2(is_level));
    middle = HALF_ROOT_TWO * vec2(middle.x - middle.y, middle.x + middle.y);
    return turned_tile(middle, size, HALF_ROOT_TWO * vec2(2.0 * float(is_level) - 1.0, 1.0));
}

// `pitch` is a block's length and width with one joint, in any ratio; `joint` and `bevel` are
// widths, all in the units of `d`. `within` is the domain of the block under the pixel.
Stones herringbone(Domain2 d, vec2 pitch, float joint, float bevel, out Domain2 within) {
    // A bake resizes the blocks to fit, since stretching the pattern would shear them.
    vec2 waves = HALF_ROOT_TWO / vec2(max(pitch.x, pitch.y), min(pitch.x, pitch.y));
    vec2 size = HALF_ROOT_TWO / vec2(
        snap_frequency(waves.x, d.lattice.period.x, 1.0),
        snap_frequency(waves.y, d.lattice.period.y, 1.0)
    );
    size.x = max(size.x, size.y);
    Tiling t = tiling(d, size / HALF_ROOT_TWO, joint, bevel);
#define HERRINGBONE_AT(point) herringbone_tile(point, size)
    Stones s = LAY_EQUAL_TILES(t, HERRINGBONE_AT);
    within = t.within;
    return s;
}

Stones herringbone(Domain2 d, vec2 pitch, float joint, float bevel) {
    Domain2 within;
    return herringbone(d, pitch, joint, bevel, within);
}
