// Glazed wall tiles, each a little out of level, with grouted joints.

#include "pattern/bond.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #4d6868                 Colour of the glaze
uniform vec3 grout;     // = #c2bdb1                 Colour of the joints
uniform vec2 size;      // = (0.13, 0.13) [0.02, 2]  Metres: width and height, with a joint
uniform float joint;    // = 0.004 [0, 0.015]        Metres: the width of a joint
uniform float stagger;  // = 0 [0, 0.5]              Shift of every other row; 0.5 for subway tiles
uniform float variety;  // = 0.6 [0, 1]              From factory-made to handmade
uniform float grime;    // = 0.4 [0, 1]              Stained grout and water marks

void material(Point p, inout Surface s) {
    vec3 bends = mottle(p.surface, 0.09), grit = speckle(p.surface, 0.003);
    Domain2 laid = nudged(nudged(p.surface, bends.yz, 0.0007 * variety), grit.yz, 0.00015);
    Stones tiles = bond(laid, size, joint, 0.005, stagger);

    // The glaze pools darker in the hollows, and runs thin over the edges, where the body shows.
    Domain2 own = reseeded(p.surface, tiles.hash);
    float alone = fade(cells(p.surface, size), 0.7);
    float pools = add_grain(s, own, 0.07, (0.0001 + 0.0014 * variety) * tiles.crown);
    float ripples = add_grain(s, own, 0.014, 0.00002 + 0.00013 * variety);
    float thin = 0.33 * tiles.tone.x + alone * 0.34 * pools + 0.12 * ripples + 0.12 * grit.x;
    vec3 firing = thin * vec3(1.25, 1.0, 0.95) + vec3(0.06, 0.0, -0.07) * tiles.tone.y;
    vec3 glaze = color * (1.0 + variety * firing);
    float rim = max(tiles.cover - tiles.crown, 0.0);

    vec3 damp = speckle(nudged(p.surface, bends.xy, 0.05), vec2(0.45, 0.8));
    float stain = grime * (0.5 + 0.5 * damp.x + 0.3 * bends.x);
    vec3 joints = grout * (1.0 + 0.2 * grit.x) * (1.0 - stain * vec3(0.75, 0.8, 0.88));
    s.albedo = mix(joints, glaze, tiles.cover) + 0.3 * variety * rim * (0.4 - glaze);

    float lippage = dot(tiles.tone.yz * size, tiles.local) * (0.006 + 0.03 * variety);
    s.height += tiles.crown * (0.0012 + lippage) - 0.0012;
    s.occlusion = 0.6 + 0.4 * tiles.crown;
    s.roughness = mix(0.9, 0.05 + 0.15 * grime * (0.5 + 0.5 * damp.y), tiles.cover);
}
