// Glazed wall tiles, each a little out of level, with grouted joints.

#include "noise/cellular.glsl"
#include "pattern/bond.glsl"
#include "pattern/field.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #3d5b5a                 Colour of the glaze
uniform vec3 grout;     // = #c2bdb1                 Colour of the joints
uniform vec2 size;      // = (0.13, 0.13) [0.02, 2]  Metres: width and height, with a joint
uniform float joint;    // = 0.004 [0, 0.015]        Metres: the width of a joint
uniform float stagger;  // = 0 [0, 0.5]              Shift of every other row; 0.5 for subway tiles
uniform float variety;  // = 0.6 [0, 1]              From factory-made to handmade
uniform float grime;    // = 0.4 [0, 1]              Stained grout and water marks

void material(Point p, inout Surface s) {
    vec3 bends = mottle(p.surface, 0.09), grit = speckle(p.surface, 0.002);
    Domain2 laid = nudged(nudged(p.surface, bends.yz, 0.0016 * variety), grit.yz, 0.0002);
    // The grout was smeared over the edges here and there, and some of them are chipped.
    Field nicks = plus(field(cells(p.surface, 0.035)), 0.4, field(cells(p.surface, 0.007)));
    float width = joint * (0.9 + variety * (0.5 * bends.x + 2.0 * above(nicks, 0.6, 0.3)));
    Stones tiles = bond(laid, size, width, 0.006, stagger);

    // The glaze pools darker in the hollows, and runs thin over the edges, where the body shows.
    Domain2 own = reseeded(p.surface, tiles.hash);
    float alone = fade(cells(p.surface, size), 0.7) * tiles.crown;
    float pools = add_grain(s, own, 0.07, (0.0001 + 0.0026 * variety) * tiles.crown);
    float ripples = add_grain(s, own, 0.014, 0.00002 + 0.00017 * variety);
    float dipped = alone * dot(tiles.tone.zy, tiles.local);
    float pooled = smoothstep(0.3, 0.47, max(abs(tiles.local.x), abs(tiles.local.y))) - 0.4;
    float thin = 0.48 * tiles.tone.x + 0.55 * dipped + alone * (0.25 + 0.25 * tiles.tone.z) * pools;
    thin += 0.1 * alone * ripples + 0.28 * grit.x - 0.35 * pooled * tiles.crown * tiles.sharp;
    vec3 firing = thin * vec3(1.25, 1.0, 0.95) + vec3(0.1, 0.0, -0.13) * tiles.tone.y;
    vec3 glaze = color * (1.0 + variety * firing);
    // Some glazes have crazed, and dirt has got into the cracks.
    float crazed = variety * (0.5 + 0.5 * tiles.tone.y);
    glaze *= 1.0 - crazed * cell_joints(cellular(cells(own, vec2(0.014, 0.022)), 1.0), 0.035);
    float rim = max(tiles.cover - tiles.crown, 0.0);

    vec3 damp = speckle(nudged(p.surface, bends.xy, 0.05), vec2(0.45, 0.8));
    float stain = grime * (0.8 + 0.8 * damp.x + 0.7 * bends.x);
    vec3 joints = grout * (1.0 + 0.35 * grit.x) * (1.0 - min(stain, 1.0) * vec3(0.75, 0.8, 0.88));
    s.albedo = mix(joints, glaze, tiles.cover) + 0.3 * variety * rim * (0.4 - glaze);

    float lippage = dot(tiles.tone.yz * size, tiles.local) * (0.006 + 0.05 * variety);
    s.height += tiles.crown * (0.0012 + lippage) - 0.0012;
    s.occlusion = 0.6 + 0.4 * tiles.crown;
    s.roughness = mix(0.9, 0.04 + 0.1 * grime * (0.5 + 0.5 * damp.y), tiles.cover);
}
