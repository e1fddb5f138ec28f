// Rusted steel: dark scale that flakes off an orange, pitted crust, with stains that run down.

#include "pattern/field.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #764a2f           Colour of fresh rust
uniform vec3 old;       // = #3a2a25           Colour of old scale
uniform float size;     // = 0.12 [0.01, 1]    Metres across a patch of scale
uniform float flaking;  // = 0.5 [0, 1]        Share of the scale that has come away

const vec3 OCHRE = vec3(0.9, 1.05, 0.8);  // how the powder varies
const vec3 YELLOWING = vec3(0.35, 0.55, 0.35);  // where it is freshest

void material(Point p, inout Surface s) {
    vec3 grit = add_speckle(s, p.surface, 0.0016, 0.00016);
    vec3 pits = mottle(p.surface, 0.0055);
    add_grain(s, p.surface, 0.0055, 0.00018);
    Domain2 plate = nudged(p.surface, pits.yz, 0.0016);

    Field damp = field(cells(p.surface, size * vec2(4.0, 5.0)));
    Field sheets = field(cells(p.surface, 0.8 * size));
    Field crumbs = field(cells(plate, 0.13 * size));
    Field decay = plus(plus(damp, 0.55, sheets), 0.35, crumbs);
    decay = plus(decay, 0.2, field(cells(p.surface, 0.0055)));
    float level = 1.3 - 2.6 * flaking;
    float bare = above(decay, level, 0.25), wet = above(decay, level + 0.45, 0.5);
    vec3 scale = old * (1.0 + 0.25 * grit.z + vec3(0.3, 0.4, 0.5) * sheets.value);
    vec3 powder = color * (0.8 + OCHRE * 0.35 * (pits.y + grit.y));
    s.albedo = mix(scale, powder, 0.12 + 0.75 * bare + 0.2 * pits.z);
    s.albedo += 0.85 * wet * color * YELLOWING;
    s.height += 0.0005 * crumbs.value;

    // Round the bare patches the scale lifts in brittle plates, each tilted its own way.
    float lifting = veins(plus(damp, 0.55, sheets), 0.2, 0.5) * 4.0 * flaking * (1.0 - flaking);
    Domain2 brittle = nudged(plate, mottle(p.surface, 0.13 * size).yz, 0.045 * size);
    for (int layer = 0; layer < 2; layer++) {
        float width = size * (0.12 + 0.24 * float(layer));
        Pebbles flakes = pebbles(brittle, 2 * layer, width, 0.02 + 0.4 * lifting);
        vec3 flake = mix(scale, powder, 0.2 * (1.0 + flakes.tone.y + pits.z));
        flake *= 1.1 + 0.25 * flakes.tone.x;
        lay_pebbles(s, flakes, flake, s.height + 0.0005, 0.07 * width, 0.5);
    }
    Pebbles holes = pebbles(plate, 4, 0.06 * size, 0.04 + 0.14 * wet);
    s.albedo *= (1.0 + 0.3 * pits.x + 0.3 * grit.x) * (1.0 - 0.65 * holes.cover);
    s.height -= 0.0008 * holes.cover;

    // Rain draws the powder down the sides in runs, and knocks rub the edges dark.
    Field runs = field(cells(p.surface, size * vec2(0.16, 2.2)));
    runs = plus(plus(runs, 0.9, field(cells(p.surface, size * vec2(0.6, 5.0)))), 0.15, crumbs);
    float upright = 1.0 - p.normal.y * p.normal.y;
    s.albedo = mix(s.albedo, powder * (1.0 + YELLOWING), 0.35 * upright * above(runs, 0.5, 0.7));
    s.albedo *= 1.0 + 0.15 * upright * runs.value;
    float rubbed = worn_edges(s, p, 0.008, 0.5 * crumbs.value + sheets.value);
    s.albedo = mix(s.albedo, 0.9 * scale, 0.7 * rubbed);
    s.roughness = mix(0.62, 0.97, bare * (1.0 - rubbed)) + 0.05 * pits.z;
}
