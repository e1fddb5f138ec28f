// Dry, trodden dirt: a dusty crust with grit and small stones in it.

#include "pattern/facets.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/stones.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;    // = #726250              Colour of the dry earth
uniform float size;    // = 0.022 [0.004, 0.1]   Metres across the largest stones
uniform float stones;  // = 0.5 [0, 1]           From fine dust to stony
uniform float damp;    // = 0.2 [0, 1]           Darkens it in patches, and at 1 makes it mud

void material(Point p, inout Surface s) {
    vec3 patches = mottle(p.surface, 0.9);
    vec3 grit = add_speckle(s, p.surface, 0.0021, 0.0005);
    vec3 crumbs = add_speckle(s, p.surface, 0.008, 0.0011);
    Domain2 ground = nudged(p.surface, crumbs.yz, 0.0025);
    Field scuffs = facets(cells(ground, 0.13)), clods = facets(cells(ground, 0.031));
    float level = 0.008 * scuffs.value + 0.003 * clods.value;
    s.height += level;

    // Dust lies on the crust, and what is scuffed off it is darker.
    Field worn = plus(scuffs, 0.6, clods);
    worn.value += 0.25 * crumbs.x + 0.6 * patches.y;
    float wet = damp + 2.0 * damp * (1.0 - damp) * patches.x;
    vec3 earth = color * (1.15 - 0.7 * wet) * (1.0 + vec3(0.1, 0.14, 0.2) * patches.z);
    s.albedo = earth * (0.88 + 0.24 * above(worn, 0.0, 0.5));
    s.albedo *= 1.0 + 0.3 * grit.x + 0.16 * crumbs.x + 0.1 * clods.value;

    float loose = stones * (0.55 - 0.5 * patches.y);
    Pebbles small = fine_pebbles(ground, 1, 0.37 * size, 0.7 * loose);
    lay_pebbles(s, small, 1.2 * earth * stone_tint(small.tone, 0.9), level, 0.5 * size, 0.55);
    Pebbles large = pebbles(ground, 2, size, 0.16 * loose);
    vec3 stone = mix(earth, vec3(0.25, 0.23, 0.2), 0.4) * (1.1 + 0.2 * grit.y);
    lay_pebbles(s, large, stone * stone_tint(large.tone, 0.7), level, 1.2 * size, 0.65);
    s.roughness = 0.97 - 0.55 * wet * wet;
}
