// Loose gravel: pebbles of mixed stone, lying on smaller ones.

#include "pattern/cobbles.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #968e80             Colour of the stone
uniform float size;     // = 0.025 [0.004, 0.2]  Metres across a large pebble
uniform float variety;  // = 0.8 [0, 1]          How much the pebbles differ

// `width` is in sizes, and `level` from 0 at the bottom of the pile to 1 on top, in full light.
void pile(inout Surface s, Pebbles layer, float width, float level) {
    vec3 tone = vec3(layer.tone.x * (0.55 + 0.6 * abs(layer.tone.x)), layer.tone.yz);
    vec3 stone = stone_tint(tone, variety) * (0.85 + 0.4 * level);
    lay_pebbles(s, layer, stone, 0.3 * size * level, 1.15 * width * size, 0.62);
}

void material(Point p, inout Surface s) {
    vec3 drift = speckle(p.surface, 2.3 * size);
    Domain2 raked = nudged(p.surface, drift.yz, 0.22 * size);
    s.albedo = vec3(0.6);
    s.occlusion = 0.5;
    if (PROCTEX_DETAIL == 1) {
        vec3 grit = speckle(p.surface, 0.3 * size);
        raked = nudged(raked, grit.yz, 0.04 * size);
        s.albedo += 0.5 * grit.x;
    }
    pile(s, fine_pebbles(raked, 0, 0.5 * size, 0.8), 0.5, 0.0);
    pile(s, fine_pebbles(raked, 1, 0.5 * size, 0.8), 0.5, 0.1);
    pile(s, fine_pebbles(raked, 2, 0.83 * size, 0.65), 0.83, 0.45);
    pile(s, fine_pebbles(raked, 3, 0.83 * size, 0.6), 0.83, 0.55);
    pile(s, fine_pebbles(raked, 4, 1.35 * size, 0.25), 1.35, 0.95);
    if (PROCTEX_DETAIL == 0) {
        // One close-packed layer stands in for all those.
        Stones bed = cobbles(raked, vec2(0.8, 0.65) * size, 0.065 * size);
        s.albedo *= stone_tint(bed.tone, variety) * (1.0 + 0.8 * (bed.cover - cobble_means(0.1).x));
        s.height += 0.13 * size * (bed.crown - cobble_means(0.1).y);
    }
    pile(s, pebbles(raked, 5, 1.35 * size, 0.36), 1.35, 1.0);
    if (PROCTEX_DETAIL == 1) {
        s.albedo *= 1.0 + 0.22 * add_speckle(s, p.surface, 0.08 * size, 0.012 * size).y;
        add_grain(s, p.surface, 0.4 * size, 0.03 * size);
    }

    // Feet scuff it into hollows, which stay damp.
    vec3 scuffs = add_speckle(s, p.surface, 9.0 * size, 0.35 * size);
    float damp = speckle(p.surface, 1.7).x;
    s.albedo *= color * (1.0 + 0.12 * drift.x + 0.1 * scuffs.x + vec3(0.12, 0.14, 0.17) * damp);
    s.roughness = 0.8 + 0.08 * drift.x;
}
