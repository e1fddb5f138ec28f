// Cushions of moss: a pile of tiny shoots, bright at the tips and brown where it has dried.

#include "pattern/blades.glsl"
#include "pattern/field.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #525a2c            Colour of the living moss
uniform vec3 dead;      // = #54422a            Colour of the dried moss
uniform float size;     // = 0.09 [0.01, 0.5]   Metres across a cushion
uniform float dryness;  // = 0.25 [0, 1]        Share of the moss that has dried

const vec3 TIPS = vec3(1.15, 1.0, 0.85);  // new growth is yellower
const float SHOOT = 0.0045;               // metres
const vec3 LITTER = vec3(0.24, 0.165, 0.085);

void material(Point p, inout Surface s) {
    // Shoots gather in clumps, clumps in cushions, and cushions in colonies.
    vec3 colonies = speckle(p.surface, 4.3 * size), shade = mottle(p.surface, 19.0 * size);
    vec3 clumps = add_speckle(s, p.surface, 0.1 * size, 0.017 * size);
    vec3 specks = speckle(p.surface, 0.0022);
    Field cushions = field(cells(p.surface, 1.7 * size));
    Field lobes = field(cells(p.surface, 0.55 * size));
    Field mounds = field(cells(p.surface, 6.5 * size));

    // The mat ends in a rounded lip, and leaves the humus bare.
    Field mat = plus(plus(mounds, 0.7, cushions), 0.22, lobes);
    float level = -0.45 + 0.5 * shade.x;
    float grown = above(mat, level + 0.2 * clumps.y + 0.12 * specks.y, 0.12);
    float thick = above(mat, level + 0.1, 0.6);
    s.height += size * (0.25 * mounds.value + 0.08 * thick);
    s.height += size * (0.17 * cushions.value + 0.05 * lobes.value);
    float tufts = add_grain(s, p.surface, 0.23 * size, 0.014 * size);

    float dry = 0.7 * (shade.y - colonies.x) + 0.4 * clumps.z;
    dry = dryness + dry * 2.6 * dryness * (1.0 - dryness);
    vec3 growth = mix(color, dead, dry) * (1.0 + TIPS * (0.35 * colonies.y + 0.3 * shade.z));
    growth *= 1.0 + TIPS * (0.45 * clumps.x + 0.35 * tufts);

    // Each shoot is a bright rosette, with darkness between it and the next.
    vec3 light = vec3(0.62 + 0.5 * specks.x);
    Domain2 pile = nudged(nudged(p.surface, specks.yz, 0.3 * SHOOT), clumps.yz, 0.7 * SHOOT);
    Pebbles shoots = pebbles(pile, 0, SHOOT, 0.5);
    light = mix(light, 1.5 + TIPS * 0.9 * shoots.tone.x, shoots.cover);
    // Longer fronds stand out of the pile.
    for (int layer = 0; layer < 2; layer++) {
        Blades fronds = blades(cells(pile, 3.6 * SHOOT), 2 + layer, -0.8 * p.view.xy, 0.09);
        light = mix(light, vec3(1.5), fronds.cover);
        light += TIPS * (0.85 * fronds.rise + 0.55 * fronds.tone.x);
    }
    vec3 humus = mix(dead, vec3(dead.g), 0.25) * (0.6 + 0.6 * specks.z + 0.5 * clumps.y);
    s.albedo = max(humus * (1.0 - grown) + growth * light * (0.5 * grown + 0.5 * thick), 0.0);

    // Fallen needles lie on it, and collect in the bare hollows.
    Blades needles = blades(cells(p.surface, 0.045), 0, vec2(0.0), 0.03);
    Blades twigs = blades(cells(nudged(p.surface, clumps.yz, 0.001), 0.1), 2, vec2(0.0), 0.026);
    float fallen = (1.0 - 0.85 * thick) * needles.cover + twigs.rare + 0.125 * twigs.cover;
    s.albedo = mix(s.albedo, LITTER * (1.0 + 0.4 * colonies.z), min(fallen, 1.0));
    s.occlusion = min(0.4 + 0.35 * thick + 0.15 * light.g, 1.0);
    s.roughness = 0.97 - 0.05 * light.g;
}
