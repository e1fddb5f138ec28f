// Hexagonal terracotta floor tiles, waxed, with worn edges and sandy grout.

#include "pattern/field.glsl"
#include "pattern/hexagons.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #8c644b           Colour of the tiles
uniform vec3 grout;     // = #b0a898           Colour of the joints
uniform float size;     // = 0.17 [0.02, 1]    Metres across the flats, with a joint
uniform float joint;    // = 0.008 [0, 0.015]  Metres: the width of a joint
uniform float variety;  // = 0.6 [0, 1]        How unevenly the kiln fired the tiles
uniform float gloss;    // = 0.6 [0, 1]        From bare clay to a glaze
uniform float wear;     // = 0.5 [0, 1]        Chipped edges, pits and stains

void material(Point p, inout Surface s) {
    vec3 grit = add_speckle(s, p.surface, 0.0028, 0.00012 * wear);
    vec3 blotches = mottle(p.surface, 0.021);
    Domain2 laid = nudged(nudged(p.surface, blotches.yz, 0.0014 * wear), grit.yz, 0.0008 * wear);
    Domain2 own;
    Stones tiles = hexagons(laid, size, joint, 0.004, own);

    // The flames darkened one side of each tile, and the clay is marbled where it was folded.
    float alone = fade(cells(p.surface, size), 0.8);
    Domain2 folded = rotated(own, 3.0 * random_signed(tiles.hash));
    vec3 marbling = mottle(nudged(folded, blotches.xy, 0.006), vec2(0.11, 0.04));
    float flash = alone * (dot(tiles.tone.yz, tiles.local) + 0.75 * marbling.x + 0.3 * marbling.z);
    vec3 firing = vec3(0.44, 0.49, 0.5) * (tiles.tone.x + 0.9 * flash)
        + vec3(0.0, 0.13, 0.14) * tiles.tone.y;
    vec3 clay = color * (1.0 + variety * firing) * (1.0 + 0.13 * blotches.x + 0.14 * grit.x);

    // Grout left a haze in the pores, and grains of lime have burst out.
    Field pores = fine_field(cells(reseeded(p.surface, 1), 0.006));
    pores = plus(pores, 0.5, fine_field(cells(reseeded(p.surface, 2), 0.05)));
    float pit = wear * above(pores, 0.8, 0.25);
    vec3 traffic = speckle(p.surface, 0.7);
    float haze = wear * (0.14 + 0.14 * traffic.y + 0.3 * pores.value + 0.2 * blotches.z);
    clay = mix(clay, vec3(0.36, 0.32, 0.27), haze) * (1.0 - pit);
    vec3 joints = grout * (1.0 + 0.3 * grit.x + 0.25 * blotches.x + 0.7 * wear * traffic.z);
    s.albedo = mix(joints, clay, tiles.cover) * (1.0 + 0.35 * wear * traffic.x);
    s.albedo *= 1.0 - 0.2 * wear * (1.0 - tiles.crown);

    float lippage = 0.012 * size * dot(tiles.tone.zx, tiles.local);
    s.height += tiles.crown * (0.0013 + lippage) - 0.0013 - 0.0006 * pit;
    add_grain(s, reseeded(p.surface, 3), 0.045, 0.0004 * wear);
    s.occlusion = 0.55 + 0.45 * tiles.crown;
    s.roughness = mix(0.95, mix(0.8, 0.12, gloss) + 0.06 * tiles.tone.z + 0.5 * haze, tiles.cover);
}
