// Varnished oak blocks in a herringbone, whose columns run along v.

#include "pattern/herringbone.glsl"
#include "pattern/wood_floor.glsl"

uniform vec3 color;     // = #8e6c49                 Colour of the wood
uniform vec2 size;      // = (0.35, 0.07) [0.03, 1]  Metres: a block's length and width
uniform float gap;      // = 0.0009 [0, 0.006]       Metres between blocks
uniform float variety;  // = 0.6 [0, 1]              How much the blocks differ in colour
uniform float gloss;    // = 0.8 [0, 1]              From bare wood to fresh varnish
uniform float wear;     // = 0.4 [0, 1]              Scratches, dull patches and dirty edges

void material(Point p, inout Surface s) {
    Domain2 block;
    Stones blocks = herringbone(p.surface, size, gap, 0.0012, block);
    vec2 lengthwise = vec2(max(size.x, size.y), min(size.x, size.y));
    WoodFloor wood = WoodFloor(color, lengthwise, variety, 0.05, gloss, wear);
    lay_wood_floor(s, p.surface, blocks, block, wood);
}
