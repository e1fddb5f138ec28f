// Aniline leather with a pebbled grain, creased and burnished by use, in stitched panels.

#include "pattern/cobbles.glsl"
#include "pattern/field.glsl"
#include "pattern/scratches.glsl"
#include "pattern/stitching.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;   // = #573a29               Colour of the dye
uniform vec3 thread;  // = #9c8666               Colour of the stitches
uniform float grain;  // = 0.004 [0.0005, 0.02]  Metres across a pebble of the grain
uniform float gloss;  // = 0.62 [0, 1]           From suede to patent leather
uniform float wear;   // = 0.5 [0, 1]            Creases, scuffs and uneven colour
uniform float panel;  // = 0.5 [0, 3]            Metres between seams; 0 for none

void material(Point p, inout Surface s) {
    vec3 hide = mottle(p.surface, 0.19), blotches = mottle(reseeded(p.surface, 1), 0.028);
    Stones pebbles = cobbles(nudged(p.surface, blotches.yz, 0.002), grain * vec2(1.2, 0.9), 0.0);
    Stitching sewn = add_stitching(s, p, nudged(p.surface, hide.yz, 0.001), panel);

    // Creases cross one another in two directions, and come and go over the hide.
    Domain2 bent = nudged(nudged(p.surface, hide.yz, 0.02), blotches.xy, 0.002);
    Field level = field(cells(reseeded(bent, 2), vec2(0.13, 0.022)));
    Field upright = field(cells(reseeded(bent, 3), vec2(0.026, 0.1)));
    float creased = wear * (veins(level, 0.035, 0.12) * (0.6 + 0.7 * hide.x)
        + veins(upright, 0.03, 0.1) * (0.4 - 0.5 * hide.y));

    // Stretching and rubbing lighten the dye, and it stays dark along the seams.
    float scuffs = scratches(p.surface, 0.07, 0.0005);
    float rubbed = 0.6 * hide.x + 0.3 * blotches.x + 0.25 * blotches.z - 0.45 * sewn.pull + scuffs;
    rubbed += 1.2 * (1.0 - smoothstep(0.0, 0.02, p.to_edge)) * (0.8 + blotches.x);
    vec3 dyed = color * (1.0 + wear * rubbed * vec3(0.9, 1.0, 0.9)) * (1.0 - 0.5 * creased);
    dyed *= 0.76 + 0.36 * pebbles.crown + 0.08 * pebbles.tone.x;
    s.albedo = dyed * (1.0 - 0.7 * sewn.seam) + sewn.thread * (thread - color);

    s.height += 0.045 * grain * pebbles.crown - 0.0004 * creased;
    s.height += wear * 0.0008 * (level.value + 0.6 * upright.value);
    add_grain(s, reseeded(bent, 4), vec2(0.24, 0.09), 0.004 * wear);
    add_grain(s, reseeded(bent, 5), 0.024, 0.0012 * sewn.pull);
    s.roughness = mix(0.8, 0.15, gloss) + 0.1 * (0.7 - pebbles.crown) + 0.06 * hide.y
        + 0.2 * creased + 0.4 * sewn.thread;
    s.faded_slope += 0.01 * (1.0 - pebbles.sharp);
}
