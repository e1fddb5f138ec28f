// A worn road: crushed stone in bitumen, cracked and patched.

#include "noise/cellular.glsl"
#include "pattern/facets.glsl"
#include "pattern/grid.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #434344              Colour of the bitumen
uniform vec3 aggregate;  // = #706e6b              Colour of the stone in it
uniform float size;      // = 0.01 [0.003, 0.04]  Metres across the largest stones
uniform float wear;      // = 0.6 [0, 1]           From new and black to grey, with the stone bare
uniform float cracks;    // = 0.5 [0, 1]           How far it has cracked

const vec2 SLAB = vec2(1.3, 2.3);  // metres between cracks
const float CRAZE = 0.14;          // and between those of the crazing beside them

void material(Point p, inout Surface s) {
    vec3 traffic = speckle(p.surface, vec2(1.3, 4.0));
    vec3 blotches = mottle(p.surface, 0.42);
    vec3 patches = speckle(p.surface, 0.045);
    vec3 sand = add_speckle(s, p.surface, 0.22 * size, 0.05 * size);
    vec3 voids = add_speckle(s, p.surface, 0.7 * size, 0.09 * size);

    Domain2 still = p.surface;
    still.probe = vec2(0.0);

    // Tyres rub the bitumen off the tops of the stones.
    vec3 binder = color * (0.4 + wear);
    float bare = wear * (1.1 + 0.3 * traffic.x + 0.25 * blotches.y + 0.5 * patches.y);
    s.albedo = binder * (1.0 + 0.6 * sand.x + 0.45 * voids.x);
    s.occlusion = 0.8 + 0.2 * voids.x;
    Domain2 rolled = nudged(nudged(p.surface, voids.yz, 0.2 * size), patches.yz, 1.1 * size);
    for (int layer = 0; layer < 2; layer++) {
        float width = layer == 0 ? 0.5 * size : size;
        Pebbles chips = pebbles(rolled, layer, width, layer == 0 ? 0.5 : 0.25);
        float pale = 0.8 * chips.tone.x + 0.3 * sand.y;
        vec3 stone = aggregate * (1.0 + pale + vec3(0.08, 0.0, -0.1) * chips.tone.y);
        lay_pebbles(s, chips, mix(binder, stone, bare), 0.0, 0.35 * width, 0.4);
    }
    s.albedo *= 1.0 + 0.28 * traffic.y + 0.12 * blotches.x + 0.14 * patches.x;
    s.roughness = 0.75 + 0.08 * traffic.z + 0.2 * sand.z;

    // Oil drips where cars stand.
    Field drips = plus(facets(cells(rolled, 0.5)), 0.45, facets(cells(rolled, 0.09)));
    s.albedo *= 1.0 - 0.4 * wear * above(drips, 0.75, 0.5);

    // Trenches have been filled with newer, blacker asphalt.
    Domain2 dug = shifted(cells(rolled, vec2(7.3, 5.9)), vec2(0.86, 0.27));
    s.albedo *= 1.0 - 0.5 * wear * rectangles(dug, vec2(0.11, 0.33));

    // Cracks zigzag round the stones and die out, and the road crazes beside them.
    vec2 kinks = vec2(facets(cells(still, 0.21)).value, facets(cells(still, 0.17)).value);
    Domain2 split = nudged(nudged(still, patches.yz, 0.016), voids.yz, 0.005);
    split = nudged(split, kinks, 0.05);
    Cell slab = cellular(cells(nudged(split, mottle(p.surface, 1.5).yz, 0.2), SLAB), 1.0);
    Cell piece = cellular(cells(split, CRAZE), 1.0);
    vec3 strain = speckle(p.surface, 1.3);
    float opened = clamp(2.0 * cracks - 0.3 + strain.x, 0.0, 1.0) * min(8.0 * cracks, 1.0);
    float crumbled = opened * max(1.0 + patches.x + 0.6 * (voids.x + kinks.x), 0.0);
    float crazed = clamp(1.6 * opened + 0.6 * blotches.z - 0.3 - 9.0 * slab.border, 0.0, 1.0);
    float crack = cell_joints(slab, 0.008 * crumbled);
    crack += (1.0 - crack) * cell_joints(piece, 0.045 * crazed * crumbled);
    float dust = cell_joints(slab, 0.04 * crumbled);
    s.albedo *= (1.0 - 0.85 * crack) * (1.0 + dust * vec3(0.32, 0.26, 0.15) * (1.0 + sand.y));
    s.height += 0.002 * facets(cells(rolled, 0.5)).value - 0.004 * crack;
    s.occlusion *= 1.0 - 0.7 * crack;
}
