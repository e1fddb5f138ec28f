// Aniline leather with a pebbled grain, creased and burnished by use, in stitched panels.

#include "pattern/cobbles.glsl"
#include "pattern/field.glsl"
#include "pattern/scratches.glsl"
#include "pattern/stitching.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;   // = #523624               Colour of the dye
uniform vec3 thread;  // = #9c8666               Colour of the stitches
uniform float grain;  // = 0.004 [0.0005, 0.02]  Metres across a pebble of the grain
uniform float gloss;  // = 0.62 [0, 1]           From suede to patent leather
uniform float wear;   // = 0.5 [0, 1]            Creases, scuffs and uneven colour
uniform float panel;  // = 0.5 [0, 3]            Metres between seams; 0 for none

void material(Point p, inout Surface s) {
    vec3 hide = mottle(p.surface, 0.19), blotches = mottle(reseeded(p.surface, 1), 0.028);
    Stones pebbles = cobbles(nudged(p.surface, blotches.yz, 0.002), grain * vec2(1.2, 0.9), 0.0);
    Stitching sewn = add_stitching(s, p, nudged(p.surface, hide.yz, 0.001), panel);

    // Where the hide is flexed it folds, and the finish breaks into a web of fine wrinkles.
    Domain2 bent = nudged(nudged(p.surface, hide.yz, 0.02), blotches.xy, 0.002);
    Field folds = field(cells(reseeded(bent, 2), vec2(0.2, 0.055)));
    Field level = field(cells(reseeded(bent, 3), vec2(0.04, 0.009)));
    Field upright = field(cells(reseeded(bent, 4), vec2(0.011, 0.03)));
    float edge = 1.0 - smoothstep(0.0, 0.05, p.to_edge);
    float flexed = wear * max(0.55 + 1.1 * hide.x + 0.7 * edge, 0.0);
    float wrinkled = flexed * (veins(level, 0.06, 0.2) + 0.7 * veins(upright, 0.05, 0.2));
    float creased = wear * veins(folds, 0.08, 0.45) * max(0.5 + 1.5 * hide.y, 0.0);

    // Stretching and rubbing lighten the dye, and grease darkens it along the seams.
    float scuffs = scratches(p.surface, 0.07, 0.0005);
    float rubbed = 0.9 * hide.x + 0.35 * (blotches.x + blotches.z) + 0.3 * folds.value;
    rubbed += 2.2 * edge * edge * (0.7 + blotches.x + hide.z) - 0.6 * sewn.pull + 2.0 * scuffs;
    vec3 dyed = color * max(1.0 + wear * rubbed * vec3(0.95, 1.1, 1.0), 0.2);
    dyed *= (1.0 - 0.55 * min(wrinkled, 1.0)) * (1.0 - 0.4 * creased);
    dyed *= 0.72 + 0.45 * pebbles.crown + 0.12 * pebbles.tone.x;
    s.albedo = dyed * (1.0 - 0.7 * sewn.seam) + sewn.thread * (thread - color);

    s.height += 0.06 * grain * pebbles.crown - 0.0003 * wrinkled - 0.0016 * creased;
    s.height += wear * 0.003 * folds.value;
    add_grain(s, reseeded(bent, 5), vec2(0.3, 0.17), 0.014 * wear);
    s.roughness = mix(0.8, 0.15, gloss) + 0.1 * (0.7 - pebbles.crown) + 0.08 * hide.y
        + 0.2 * wrinkled + 0.4 * sewn.thread + 0.45 * wear * edge;
    s.faded_slope += 0.01 * (1.0 - pebbles.sharp);
}
