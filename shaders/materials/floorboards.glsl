// Varnished oak boards that run along u, each sawn from another part of the log.

#include "pattern/tiling.glsl"
#include "pattern/wood_floor.glsl"

uniform vec3 color;     // = #927353                Colour of the wood
uniform vec2 size;      // = (1.6, 0.14) [0.05, 5]  Metres: a board's length and width
uniform float gap;      // = 0.0016 [0, 0.01]       Metres between boards
uniform float variety;  // = 0.6 [0, 1]             How much the boards differ in colour
uniform float knots;    // = 0.8 [0, 1]             The fraction of boards with a knot
uniform float gloss;    // = 0.7 [0, 1]             From bare wood to fresh varnish
uniform float wear;     // = 0.4 [0, 1]             Scratches, dull patches and dirty edges

const float ROWS = 7.0;  // before the stagger of the ends repeats

Tile board_at(vec2 point) {
    float row = min(floor(point.y / size.y), ROWS - 1.0);
    float start = fract(row * (0.33 + 0.047 * row));
    vec2 middle = vec2(floor(point.x / size.x - start) + start, row) + 0.5;
    return turned_tile(middle * size, size, vec2(1.0, 0.0));
}

void material(Point p, inout Surface s) {
    Tiling laid = tiling(p.surface, size * vec2(1.0, ROWS), gap, 0.002);
    Stones boards = LAY_EQUAL_TILES(laid, board_at);
    WoodFloor wood = WoodFloor(color, size, variety, knots, gloss, wear);
    lay_wood_floor(s, p.surface, boards, laid.within, wood);
}
