// Regular hexagons in a honeycomb, with their points up and down.

#include "pattern/tiling.glsl"

const float HEXAGON_ROWS = 1.7320508;  // the height of two rows, in widths

// The nearer node of two rectangular lattices.
Tile hexagon_tile(vec2 point, float pitch) {
    vec2 repeat = pitch * vec2(1.0, HEXAGON_ROWS);
    vec2 odd = 0.5 * repeat, even = repeat * step(odd, point);
    bool nearer = dot(point - odd, point - odd) < dot(point - even, point - even);
    vec4 x = vec4(1.0, 0.5, -0.5, 0.0), y = 0.5 * HEXAGON_ROWS * vec4(0.0, 1.0, 1.0, 0.0);
    vec4 offset = vec4(vec3(0.5 * pitch), UNUSED_SIDE);
    vec4 density = vec4(vec3(2.0 / 3.0), 0.0) / pitch;
    return Tile(
        mix(even, odd, bvec2(nearer)), vec2(1.0, 0.0), pitch * vec2(1.0, 2.0 / HEXAGON_ROWS),
        TileSides(x, y, offset, density), TileSides(-x, -y, offset, density),
        4.0 / vec2(pitch, pitch * pitch), 2.0 / pitch
    );
}

// `pitch` is a hexagon's width across its flats with one joint; `joint` and `bevel` are widths, all
// in the units of `d`. `within` is the domain of the hexagon under the pixel.
Stones hexagons(Domain2 d, float pitch, float joint, float bevel, out Domain2 within) {
    Tiling t = tiling(d, pitch * vec2(1.0, HEXAGON_ROWS), joint, bevel);
#define HEXAGON_AT(point) hexagon_tile(point, pitch)
    Stones s = LAY_EQUAL_TILES(t, HEXAGON_AT);
    within = t.within;
    return s;
}

Stones hexagons(Domain2 d, float pitch, float joint, float bevel) {
    Domain2 within;
    return hexagons(d, pitch, joint, bevel, within);
}
