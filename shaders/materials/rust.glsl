// Rusted steel: dark scale that flakes off an orange, pitted crust, with stains that run down.

#include "pattern/facets.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #7a4a2c           Colour of fresh rust
uniform vec3 old;       // = #3f2b23           Colour of old scale
uniform float size;     // = 0.12 [0.01, 1]    Metres across a patch of scale
uniform float flaking;  // = 0.5 [0, 1]        Share of the scale that has come away

const vec3 OCHRE = vec3(0.9, 1.05, 0.8);  // how the powder varies

void material(Point p, inout Surface s) {
    vec3 grit = add_speckle(s, p.surface, 0.0016, 0.00016);
    vec3 pits = mottle(p.surface, 0.0055);
    add_grain(s, p.surface, 0.0055, 0.00018);
    Domain2 plate = nudged(p.surface, pits.yz, 0.0016);

    vec2 damp_slope, flake_slope;
    Field damp = field(cells(p.surface, size * vec2(4.0, 5.0)), damp_slope);
    Field sheets = facets(cells(plate, 0.8 * size));
    Field flakes = facets(cells(plate, 0.23 * size), flake_slope);
    Field crumbs = facets(cells(plate, 0.07 * size));
    Field decay = plus(plus(plus(sheets, 0.8, damp), 0.75, flakes), 0.55, crumbs);
    float level = 2.2 - 4.4 * flaking;
    float bare = above(decay, level, 0.03), stained = above(decay, level - 0.3, 0.9);
    float deep = above(decay, level + 0.55, 0.05), lip = above(decay, level + 0.12, 0.15);

    vec3 runs = speckle(plate, size * vec2(0.16, 2.6));
    float bloom = 0.1 * damp_slope.x + 0.22 * flake_slope.x * crumbs.value;
    vec3 powder = color * (1.0 + OCHRE * (bloom + 0.35 * pits.y + 0.3 * grit.y));
    vec3 scale = old * (1.0 + 0.1 * damp_slope.y + 0.2 * grit.z);
    float orange = 0.35 * stained - 0.3 * bare + 0.65 * lip + 0.3 * deep;
    s.albedo = mix(scale, powder, 0.14 + 0.85 * orange + 0.12 * runs.x + 0.16 * pits.z);
    s.albedo *= 1.0 + 0.35 * pits.x + 0.25 * grit.x + 0.12 * runs.y * OCHRE;

    // Pitting goes on under the crust, in dark freckles.
    Field freckles = plus(field(cells(plate, 0.11 * size)), 0.7, field(cells(p.surface, 0.0055)));
    s.albedo = mix(s.albedo, 0.7 * old, 0.75 * above(freckles, 0.42, 0.3));

    s.height += 0.0006 * crumbs.value + 0.0012 * flakes.value * (1.0 - bare);
    s.height -= 0.0005 * (bare + deep);
    s.occlusion = 0.92 - 0.5 * (bare - lip) + 0.1 * pits.x;
    s.roughness = mix(0.75, 0.97, stained) + 0.05 * pits.z;
}
