// Round-ended clay tiles, "beaver tails", each lapping over the joint between the two below.

#include "noise/value.glsl"
#include "pattern/facets.glsl"
#include "pattern/octaves.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/scallops.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #98522f                 Colour of the clay
uniform vec2 size;         // = (0.19, 0.165) [0.02, 2] Metres across a tile, and between rows
uniform float roundness;   // = 0.46 [0, 0.55]          From square ends to nearly half circles
uniform float variation;   // = 0.65 [0, 1]             How unevenly the tiles were fired
uniform float weathering;  // = 0.65 [0, 1]             From new to grey with soot and algae

const vec3 SOOT = vec3(0.06, 0.056, 0.04);
const vec3 LICHEN = vec3(0.24, 0.2, 0.12);

// The die scored the clay lengthwise. Algae blacken the ends, which dry last, and lichen follows.
vec3 aged(inout Surface s, Domain2 d, vec3 clay, float damp, float colony) {
    Octaves o = octaves(d, 0.0033);
    Field scores = field(cells(reseeded(d, 1), vec2(0.011, 0.13)));
    s.height += 0.00025 * scores.value + 0.0003 * o.small.value + 0.0005 * o.large.value;

    float film = above(plus(weighed(o, vec4(0.5, 0.6, 0.7, 0.8)), 0.4, scores), 0.0, 0.7);
    vec3 grime = weathering * vec3(1.0, 0.85, 0.65) * (film * (0.45 + 0.5 * damp) + 0.3 * damp);
    clay *= max(1.0 - grime - weighed(o, vec4(0.45, 0.2, 0.1, 0.1)).value, 0.05);

    Domain2 lobed = nudged(d, vec2(o.small.value, o.medium.value), 0.004);
    float rosettes = pebbles(lobed, 0, 0.031, 0.06).cover * (0.7 + 0.7 * o.fine.value);
    float spots = above(weighed(o, vec4(-0.3, 0.6, -0.7, 0.6)), 0.5, 0.35);
    return mix(clay, LICHEN, weathering * colony * min(rosettes + spots, 1.0));
}

void material(Point p, inout Surface s) {
    bool detailed = PROCTEX_DETAIL == 1;
    // Rain washes soot down the roof in long stains.
    Domain2 roof = p.surface;
    roof.probe = vec2(0.0);
    float stain = value_noise(cells(roof, vec2(1.1, 2.7)));
    float mottle = detailed ? 0.0 : value_noise(cells(roof, vec2(0.013, 0.03)));
    float sand = detailed ? 0.0 : value_noise(cells(p.surface, 0.0023));

    // The battens sag a little, tiles hang askew, and frost has nibbled their ends.
    float waver = 0.05 * stain + 0.011 * mottle;
    if (detailed) {
        float chips = facets(cells(roof, 0.23 * size.x)).value;
        waver += 0.06 * simplex(cells(roof, size * vec2(2.1, 1.7)));
        waver -= 0.3 * weathering * max(chips - 0.55, 0.0);
    }
    // Without parallax to cast it, the shadow under each end is drawn as a wider gap.
    vec2 gap = detailed ? vec2(0.03, 0.045) : vec2(0.035, 0.11);
    Scallops tiles = scallops(p.surface, size, roundness, gap, waver);

    // The kiln leaves some tiles pale and yellow, and some burnt nearly brown.
    vec3 fired = vec3(0.3, 0.38, 0.36) * tiles.tone.x + vec3(0.7, 0.62, 0.5) * tiles.tone.y;
    float soot = weathering * (0.55 + 0.36 * stain + 0.1 * mottle);
    vec3 clay = mix(color * (1.0 + variation * fired), SOOT, soot) * (1.0 + 0.04 * sand);
    if (detailed) {
        float ends = scallops(p.surface, size, roundness, vec2(0.0, 0.3), waver - 0.3).gap;
        float colony = 0.55 + 0.3 * stain + 0.35 * tiles.tone.x;
        ends *= 0.65 + 0.6 * tiles.tone.x;
        clay = aged(s, p.surface, vec3(1.19, 1.08, 0.98) * clay, ends, max(colony, 0.0));
    }
    s.albedo = clay * clamp(1.0 - 0.92 * tiles.gap, 0.0, 1.0);
    // Little light reaches the head of a tile, or the pits that the weather has made.
    float pitting = weathering * (0.4 * mottle + 0.3 * sand);
    s.occlusion = clamp(0.88 + 0.9 * tiles.height - 0.8 * tiles.gap, 0.0, 1.0) * (0.9 + pitting);

    // No tile lies quite flat.
    float tilt = dot(0.06 * tiles.tone.yx, p.surface.probe);
    s.height += 0.09 * size.y * tiles.height + tilt + 0.003 * stain + 0.0003 * mottle
        + 0.0002 * sand;
    s.roughness = 0.76 + 0.4 * soot;
}
