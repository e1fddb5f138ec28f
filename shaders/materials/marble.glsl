// Polished marble, solid throughout: bold veins, hairline cracks and cloudy calcite.

#include "material.glsl"
#include "pattern/facets.glsl"
#include "pattern/round_edges.glsl"

uniform vec3 color;       // = #d4d3cf           Colour of the stone
uniform vec3 vein;        // = #4c5360           Colour of the veins
uniform vec3 stain;       // = #b39c74           Colour of the iron that has seeped along them
uniform float size;       // = 0.6 [0.02, 10]    Metres: the scale of the veining
uniform float veining;    // = 0.6 [0, 1]        From nearly pure to heavily veined
uniform float roughness;  // = 0.14 [0, 1]       From polished to weathered

// Parallel sheets, one to a cell along each axis and bent by `folds`: zero on each sheet.
Field sheets(Domain3 d, vec3 dip, Field folds) {
    // The wave crosses zero twice in a turn.
    float phase = fract(dot(dip, d.centre) + folds.value) - 0.5;
    vec2 steps = dip * mat2x3(d.dx, d.dy) + folds.steps;
    float kept = fade_by_spread(dot(steps, steps) + 12.0 * folds.lost, 1.0);
    float lost = lost_variance(kept, 0.14) + 4.0 * kept * folds.lost;
    return Field(kept * (2.0 * abs(phase) - 0.5), 2.0 * kept * steps, lost);
}

// The rock was crushed, and healed along straight fractures. Returns how much darker they make it.
float breccia(Domain3 d, vec3 bends, Field frays, Field crystals, float crushed) {
    d = nudged(d, bends, 0.004 * size);
    Field blocks = plus(facets(cells(d, size * vec3(0.55, 0.3, 0.45))), 0.025, frays);
    Field shards = plus(facets(cells(d, size * vec3(0.13, 0.2, 0.16))), 0.12, frays);
    float fractures = veins(plus(blocks, 0.12, shards), 0.016, 0.012) * (0.65 + frays.value);
    fractures += 0.7 * crushed * veins(shards, 0.045, 0.06);
    float clasts = above(plus(blocks, 0.4, shards), 0.0, 0.06) - 0.5;
    float flecks = above(plus(frays, 0.7, crystals), 0.55, 0.15);
    return 0.95 * fractures + 0.24 * clasts + 0.35 * crushed * flecks - 0.1;
}

void material(Point p, inout Surface s) {
    vec3 bulk, cloud;
    Field folds = field(cells(p.solid, 3.4 * size), bulk);
    Field kinks = field(cells(p.solid, 0.7 * size), cloud);
    Field jags = field(cells(p.solid, 0.19 * size));
    Field frays = fine_field(cells(p.solid, 0.045 * size));
    Field crystals = fine_field(cells(p.solid, 0.009 * size));
    frays = plus(frays, 0.25, crystals);
    Field ragged = plus(jags, 0.3, frays);

    Field beds = plus(plus(folds, 0.17, kinks), 0.045, ragged);
    beds = sheets(cells(p.solid, size * vec3(2.0, 1.5, 2.5)), vec3(1.0), beds);
    float swelling = veining * clamp(0.6 + 0.1 * cloud.x + 0.3 * bulk.y, 0.0, 1.2);
    float bold = veins(beds, 0.04 * swelling, 0.04), halo = veins(beds, 0.22 * swelling, 0.4);

    // Later cracks cross the beds.
    Field cracks = plus(plus(kinks, -0.9, folds), 0.16, ragged);
    cracks = sheets(cells(p.solid, size * vec3(0.8, 1.0, 1.2)), vec3(-1.0, 1.0, 1.0), cracks);
    float hairlines = veins(cracks, 0.045, 0.08) * veining * clamp(0.5 + 0.4 * bulk.x, 0.0, 1.0);

    float lace = veins(plus(ragged, 0.8, kinks), 0.03, 0.06) * (0.5 + 0.6 * folds.value);
    if (PROCTEX_DETAIL == 1) {
        lace = 0.07 + breccia(p.solid, cloud, frays, crystals, 0.6 + 0.6 * folds.value);
        lace += 0.2 * crystals.value + 0.42 * simplex(cells(p.solid, 0.0043 * size));
        bold = veins(beds, 0.022 * swelling, 0.01);
        halo = veins(plus(beds, 0.04, crystals), 0.22 * swelling, 0.25);
    }
    float cloudy = veining * (0.2 + 0.22 * ragged.value + 0.05 * cloud.z + lace);
    cloudy += 0.07 * crystals.value;
    vec3 stone = mix(color, stain, halo * clamp(0.1 + 0.25 * bulk.z, 0.0, 0.5));
    stone = mix(stone, vein, min(cloudy + halo * (0.4 + 0.7 * ragged.value), 1.0));
    s.albedo = mix(vein, stone, (1.0 - bold * (0.7 + 0.5 * frays.value)) * (1.0 - hairlines));
    s.height = 0.001 * size * roughness * roughness * frays.value;
    s.roughness = roughness + 0.12 * bold;
    if (PROCTEX_DETAIL == 1) {
        round_edges(s, p, 0.005);
    }
}
