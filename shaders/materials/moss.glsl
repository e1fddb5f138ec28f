// Cushions of moss: a pile of tiny shoots, bright at the tips and brown where it has dried.

#include "pattern/field.glsl"
#include "pattern/speckle.glsl"
#include "pattern/tufts.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #59632a            Colour of the living moss
uniform vec3 dead;      // = #54422a            Colour of the dried moss
uniform float size;     // = 0.09 [0.01, 0.5]   Metres across a cushion
uniform float dryness;  // = 0.25 [0, 1]        Share of the moss that has dried

const vec3 TIPS = vec3(1.15, 1.0, 0.75);  // new growth is yellower
const float SHOOT = 0.011;                // metres

void material(Point p, inout Surface s) {
    // Shoots gather in clumps, clumps in cushions, and cushions in colonies.
    vec3 colonies = add_speckle(s, p.surface, 3.7 * size, 0.3 * size);
    vec3 shade = speckle(p.surface, 23.0 * size);
    vec3 clumps = mottle(p.surface, 0.3 * size);
    add_grain(s, p.surface, 0.3 * size, 0.045 * size);
    Domain2 mat = nudged(p.surface, clumps.yz, 0.06 * size);
    vec3 cushions = mottle(mat, 1.25 * size);
    add_grain(s, mat, 1.25 * size, size * (0.15 + 0.11 * colonies.z));
    vec3 specks = add_speckle(s, p.surface, 0.0035, 0.0008);

    // Where cushions meet, one sees down to the dead stems.
    Field swell = plus(field(cells(mat, 1.25 * size)), 0.55, field(cells(p.surface, 0.3 * size)));
    float open = above(swell, -0.58 + 0.42 * colonies.z - 0.25 * specks.x, 0.7);
    float dry = 0.6 * (shade.x - colonies.x) + 0.45 * (cushions.y + clumps.y) + 0.3 * specks.y;
    dry = dryness + dry * 2.6 * dryness * (1.0 - dryness);
    vec3 growth = mix(color, dead, dry) * (1.0 + TIPS * (0.3 * colonies.y + 0.25 * cushions.z));
    growth = mix(0.45 * dead, growth, open) * (1.0 + 0.45 * TIPS * clumps.x);

    vec3 light = vec3(0.65 + 0.6 * specks.x);
    Domain2 pile = nudged(p.surface, clumps.zy, 0.3 * SHOOT);
    for (int layer = 0; layer < 2; layer++) {
        float rank = float(layer);
        Tufts shoots = Tufts(0.6 * TUFT_MEAN, vec2(0.0), 0.0, 0.0);
        if (layer == 1 || PROCTEX_DETAIL == 1) {
            shoots = tufts(cells(pile, SHOOT), layer, vec2(0.0), 4.5, 0.6);
        }
        light = light * (1.0 - shoots.cover) + (1.3 + 0.2 * rank) * shoots.cover
            + TIPS * (0.8 * shoots.rise + 0.9 * shoots.tone.x);
    }
    s.albedo = max(growth * light, 0.0);
    s.occlusion = min(0.3 + 0.45 * open + 0.15 * light.g, 1.0);
    s.roughness = 0.97 - 0.05 * light.g;
}
