// Squares of parallel blocks, laid level and upright in turn like a checkerboard.

#include "pattern/tiling.glsl"

Tile basket_tile(vec2 point, float side, float count) {
    vec2 square = step(side, point);
    float upright = abs(square.x - square.y);
    vec2 along = vec2(1.0 - upright, upright);
    vec2 size = side * mix(vec2(1.0 / count), vec2(1.0), along);
    return turned_tile((floor(point / size) + 0.5) * size, side * vec2(1.0, 1.0 / count), along);
}

// `pitch` is a block's length with one joint, and `count` blocks make a square; `joint` and `bevel`
// are widths, all in the units of `d`. `within` is the domain of the block under the pixel.
Stones basket_weave(
    Domain2 d, float pitch, int count, float joint, float bevel, out Domain2 within
) {
    Tiling t = tiling(d, vec2(2.0 * pitch), joint, bevel);
#define BASKET_AT(point) basket_tile(point, pitch, float(max(count, 1)))
    Stones s = LAY_EQUAL_TILES(t, BASKET_AT);
    within = t.within;
    return s;
}

Stones basket_weave(Domain2 d, float pitch, int count, float joint, float bevel) {
    Domain2 within;
    return basket_weave(d, pitch, count, joint, bevel, within);
}
