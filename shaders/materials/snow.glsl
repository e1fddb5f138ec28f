// Fallen snow: soft drifts, a crust carved by the wind, and crystals that sparkle in the sun.

#include "pattern/field.glsl"
#include "pattern/scatter.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #e9ecf1          Colour of the snow
uniform float size;     // = 0.9 [0.05, 10]   Metres across a drift
uniform float wind;     // = 0.5 [0, 1]       From fresh powder to a carved crust
uniform float sparkle;  // = 0.6 [0, 1]       How many crystals lie face up

const vec3 DEPTHS = vec3(1.3, 0.9, 0.35);  // light that has gone far through ice comes out blue
const float CRYSTAL = 0.014;               // metres from one to the next

void material(Point p, inout Surface s) {
    vec3 drifts = mottle(p.surface, size * vec2(1.9, 1.2));
    add_grain(s, p.surface, size * vec2(1.9, 1.2), 0.13 * size);
    vec3 lumps = mottle(p.surface, 0.06);
    add_grain(s, p.surface, 0.06, 0.0016 + 0.002 * drifts.y);
    // Light spreads under the surface, so the finer the grain, the less of it shows as relief.
    float clumps = add_grain(s, p.surface, 0.012, 0.0003 + 0.0003 * lumps.z);
    float grains = add_grain(s, p.surface, 0.003, 0.00012);

    // Sastrugi: the wind cuts the crust back to sharp crests, and powder fills the hollows.
    Domain2 blown = nudged(nudged(p.surface, drifts.yz, 0.15 * size), lumps.yz, 0.004);
    Field crust = field(cells(blown, size * vec2(0.9, 0.36)));
    crust = plus(crust, 0.17, field(cells(blown, size * vec2(0.23, 0.09))));
    float scoured = 0.65 + 0.8 * drifts.z;
    float terraces = above(crust, 0.22, 0.2) + 0.8 * above(crust, -0.15, 0.3);
    s.height += wind * size * scoured * (0.05 * crust.value + 0.02 * terraces);

    float hollow = 0.05 - 0.1 * grains - 0.06 * clumps - 0.03 * lumps.x;
    s.albedo = color * (1.0 - DEPTHS * hollow);
    s.occlusion = 1.0;

    // A few crystals are mirrors, each at its own angle. Too small to see, they add up to a gloss.
    Scattered crystal = scattered(cells(p.surface, CRYSTAL), 0, vec2(0.0));
    vec2 place = crystal.place - 0.3 * crystal.more.xy;
    float mirror = step(abs(crystal.dice.z), 0.5 * sparkle) * fade_by_spread(crystal.spread, 1.2);
    mirror *= clamp(1.4 - 190.0 * dot(place, place) / (1.0 + 6.0 * crystal.spread), 0.0, 1.0);
    s.height += mirror * dot(0.7 * crystal.axis - 0.6 * p.view.xy, p.surface.probe);
    s.metallic = 0.75 * mirror;
    s.roughness = mix(0.8 - 0.3 * sparkle, 0.42, mirror);
}
