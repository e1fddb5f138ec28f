// Fallen snow: soft drifts, a crust carved by the wind, and crystals that sparkle in the sun.

#include "pattern/facets.glsl"
#include "pattern/scatter.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #f0f2f6          Colour of the snow
uniform float size;     // = 0.9 [0.05, 10]   Metres across a drift
uniform float wind;     // = 0.5 [0, 1]       From fresh powder to a carved crust
uniform float sparkle;  // = 0.6 [0, 1]       How many crystals lie face up

const vec3 DEPTHS = vec3(1.3, 0.9, 0.35);  // light that has gone far through ice comes out blue
const float CRYSTAL = 0.0024;              // metres

void material(Point p, inout Surface s) {
    vec3 drifts = mottle(p.surface, size * vec2(1.6, 1.0));
    add_grain(s, p.surface, size * vec2(1.6, 1.0), 0.08 * size);
    vec3 lumps = mottle(p.surface, 0.045);
    add_grain(s, p.surface, 0.045, 0.0016 + 0.002 * drifts.y);
    float clumps = add_grain(s, p.surface, 0.013, 0.0005 + 0.0005 * lumps.z);
    float grains = add_grain(s, p.surface, 0.003, 0.0003);

    if (PROCTEX_DETAIL == 1) {
        add_grain(s, p.surface, size * vec2(0.3, 0.2), 0.011 * size);
    }

    // Sastrugi: the wind cuts the crust back in low terraces.
    Domain2 blown = nudged(nudged(p.surface, drifts.yz, 0.12 * size), lumps.yz, 0.005);
    Field crust = facets(cells(blown, size * vec2(0.45, 0.17)));
    crust = plus(crust, 0.35, facets(cells(blown, size * vec2(0.12, 0.06))));
    float terraces = above(crust, 0.2, 0.25) + above(crust, -0.25, 0.3);
    s.height += wind * size * (0.014 * crust.value + 0.012 * terraces * (0.7 + drifts.z));

    float hollow = 0.04 - 0.09 * grains - 0.06 * clumps - 0.03 * lumps.x;
    s.albedo = color * (1.0 - DEPTHS * hollow);
    s.occlusion = 1.0;

    // Each crystal is a small mirror at its own angle. Too small to see, they add up to a gloss.
    Domain2 grid = cells(p.surface, CRYSTAL);
    Scattered crystal = scattered(grid, 0, vec2(0.0));
    float kept = fade_by_spread(crystal.spread, 0.25);
    float mirror = kept * step(0.5 + 0.5 * crystal.dice.z, 0.3 * sparkle);
    mirror *= clamp(2.5 - 10.0 * dot(crystal.place, crystal.place), 0.0, 1.0);
    s.height += mirror * dot(0.45 * crystal.dice.xy - 0.3 * p.view.xy, p.surface.probe);
    s.roughness = mix(0.8 - 0.35 * sparkle * (1.0 - kept), 0.14, mirror);
    s.faded_slope *= 1.0 - mirror;
}
