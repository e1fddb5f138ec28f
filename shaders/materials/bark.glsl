// The furrowed bark of an oak or a lime: interlacing ridges, cracked across, with lichen.

#include "material.glsl"
#include "pattern/facets.glsl"

uniform vec3 color;    // = #625849             Colour of the ridges
uniform vec3 growth;   // = #7f8a6e             Colour of the lichen
uniform float ridge;   // = 0.04 [0.005, 0.3]   Metres from one furrow to the next
uniform float depth;   // = 0.012 [0, 0.06]     Metres: the depth of a furrow
uniform float lichen;  // = 0.25 [0, 1]         How much lichen grows on it

// Cork is brittle: it breaks into flat-topped blocks, whose sides are stepped by the years' layers.
void break_cork(inout Surface s, Domain2 d, Field split, float crust) {
    Field blocks = facets(cells(d, ridge * vec2(1.13, 1.47)));
    Field splinters = facets(cells(d, ridge * vec2(0.21, 0.47)));
    Field crumbs = field(cells(d, ridge * vec2(0.07, 0.1)));
    Field side = plus(plus(split, 0.07, splinters), 0.025, crumbs);
    float layers = veins(side, 0.08, 0.03) + veins(side, 0.17, 0.03) + veins(side, 0.28, 0.03);
    Field scales = plus(plus(blocks, 0.4, splinters), 0.12, crumbs);
    float kept = fade(cells(d, ridge), 2.0);
    float peeled = kept * (above(scales, -0.2, 0.04) + above(scales, 0.2, 0.04) - 1.0);
    float fissure = mix(0.06, veins(plus(blocks, 0.15, splinters), 0.035, 0.05), kept);
    float top = 0.1 * peeled + 0.16 * blocks.value + 0.08 * splinters.value + 0.025 * crumbs.value;
    s.height = depth * (top - 0.2 * layers - 0.45 * veins(split, 0.19, 0.55));

    // Crumbs bleach in the weather, and lichen breaks up into granules.
    float granules = above(plus(crumbs, 0.7, splinters), 0.0, 0.15) - 0.5;
    s.albedo *= 1.0 + vec3(0.6, 0.68, 0.76) * crumbs.value + 1.3 * crust * granules;
    s.occlusion *= 0.9 + 0.15 * peeled - 0.55 * fissure;
}

void material(Point p, inout Surface s) {
    Field damp = fine_field(cells(p.surface, ridge * vec2(9.0, 14.0)));
    Field chips = field(cells(p.surface, ridge * vec2(0.6, 0.9)));
    Field fibres = fine_field(cells(p.surface, ridge * vec2(0.15, 0.33)));

    // The trunk has outgrown its bark, which has split along the grain.
    Field split = field(cells(p.surface, ridge * vec2(1.8, 12.0)));
    split = plus(split, 0.5, field(cells(p.surface, ridge * vec2(1.0, 4.0))));
    split = plus(plus(split, 0.15, chips), 0.05, fibres);
    float furrow = veins(split, 0.09, 0.25), flank = veins(split, 0.19, 0.55);

    // The ridges crack across, and shed flakes.
    Field breaks = fine_field(cells(p.surface, ridge * vec2(3.3, 2.1)));
    float crack = veins(plus(breaks, 0.22, chips), 0.02, 0.08);
    Field surface = plus(chips, 0.3, fibres);
    float flake = above(surface, 0.0, 0.08);

    float crust = above(plus(damp, 0.7, fibres), 0.9 - 1.6 * lichen, 0.3) * min(8.0 * lichen, 0.8);
    vec3 ridges = mix(color * (1.05 + 0.4 * flake + 0.5 * fibres.value), growth, crust);
    s.albedo = mix(ridges * (1.0 - 0.55 * crack), color * vec3(0.26, 0.21, 0.17), furrow);
    s.height = depth * (0.07 * flake + 0.05 * fibres.value - 0.12 * crack - flank);
    s.occlusion = 1.0 - 0.6 * flank;
    s.roughness = 0.9 + 0.08 * furrow;
    if (PROCTEX_DETAIL == 1) {
        break_cork(s, p.surface, split, crust);
    }
}
