// Lime render: floated by hand, limewashed, and streaked by the rain.

#include "pattern/facets.glsl"
#include "pattern/octaves.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #c9bea8       Colour of the limewash
uniform float weathering;  // = 0.7 [0, 1]    Stains, streaks under sills, and splashes
uniform float relief;      // = 1.4 [0, 3]    How rough the float left it
uniform float cracks;      // = 0.5 [0, 1]    Hairline cracks
uniform float damp;        // = 0 [0, 5]      Metres that damp has risen above the object's origin

const vec3 GRIME = vec3(0.11, 0.098, 0.08);

// The marks of the trowel, the sand that it dragged, and the stains and cracks that came later.
// Returns how dirty the wall is.
float trowelled(inout Surface s, Domain2 d, vec3 stains, Octaves o) {
    // Each pass spread a thin sheet, which ends in a torn lip.
    vec2 swirl;
    Field sweep = field(cells(reseeded(d, 1), vec2(0.61, 0.37)), swirl);
    Field pass = facets(cells(nudged(d, swirl, 0.025), vec2(0.23, 0.13)));
    Field sheet = plus(plus(pass, 0.5, sweep), 1.0, weighed(o, vec4(0.0, 0.07, 0.13, 0.0)));
    float lips = above(sheet, -0.2, 0.07) + above(sheet, 0.3, 0.07), open = 1.0 - 0.33 * lips;
    float pit = above(weighed(o, vec4(0.6, 1.0, 0.6, 0.0)), 1.15 - 0.5 * open, 0.15);
    float grain = above(plus(o.fine, -0.7, o.small), 0.62, 0.15);
    float sand = 0.00017 * o.fine.value + 0.0003 * o.small.value + 0.0004 * o.medium.value;
    s.height = relief * (0.0006 * lips + 0.0019 * pass.value + 0.0016 * sweep.value + open * sand);
    s.faded_slope = 0.05 * relief * relief * (o.fine.lost + o.small.lost);

    // Rain draws the dirt down in threads, and each wetting leaves a tide line.
    Field threads = field(cells(reseeded(d, 2), vec2(0.045, 0.9)));
    Field stain = plus(frayed(Field(stains.x, vec2(0.0), 0.0), 0.3, o), 0.38, threads);
    stain = plus(stain, 0.25, pass);
    float dirt = 0.17 * above(stain, -0.1, 0.08) + 0.24 * above(stain, 0.45, 0.12);
    dirt += 0.17 + 0.07 * stains.x - 0.055 * lips + weighed(o, vec4(0.36, 0.12, 0.1, 0.1)).value;
    dirt += threads.value * (0.07 + 0.07 * stains.x);

    Field fault = plus(facets(cells(reseeded(d, 3), vec2(1.3, 2.1))), 0.09, pass);
    fault = plus(fault, 1.0, weighed(o, vec4(0.0, 0.002, 0.006, 0.016)));
    float crack = veins(fault, 0.003, 0.001) * clamp(0.5 + 2.0 * stains.z, 0.0, 1.0);
    return weathering * dirt + 1.5 * cracks * crack + 0.33 * relief * (pit - 0.5 * grain);
}

void material(Point p, inout Surface s) {
    // The float pressed some places smooth, and left the sand open in others.
    float lumps = speckle(p.surface, 0.014).x;
    vec3 strokes = add_speckle(s, p.surface, 0.105, 0.0022 * relief);

    // The finer fields fray the edges of the stains, and the rain draws them downward.
    vec3 stains = speckle(nudged(p.surface, strokes.xy, 0.07), vec2(0.72, 1.3));
    float runs = value_noise(cells(axis_u(p.surface), 0.06));
    float stain = stains.x + 0.15 * strokes.x + 0.2 * lumps + runs * (0.08 + 0.25 * stains.y);
    float dirt, splashed = clamp(1.0 + 0.3 * strokes.y - 2.0 * p.above_ground, 0.0, 1.0);
    if (PROCTEX_DETAIL == 1) {
        Octaves o = octaves(p.surface, 0.0029);
        dirt = trowelled(s, p.surface, stains, o);
        Field spatter = frayed(Field(splashed + 0.3 * runs, vec2(0.0), 0.0), 0.5, o);
        splashed = 0.5 * splashed + 0.6 * min(4.0 * splashed, 1.0) * above(spatter, 0.55, 0.2);
    } else {
        float open = clamp(0.65 + 0.45 * strokes.y + 0.45 * lumps, 0.3, 1.0);
        float sand = open * add_grain(s, p.surface, 0.0042, 0.00036 * relief * open);
        float tide = clamp(0.5 + 5.0 * stain, 0.0, 1.0);
        dirt = weathering * ((0.15 + 0.22 * tide) * stain + 0.1 * tide + 0.27 * open) - 0.4 * sand;
    }

    // Under a sill, too little rain arrives to wash off what drips from it. Indoors there is none.
    float dripped = 4.0 * p.shelter * p.shelter * (1.0 - p.shelter);
    dirt += weathering * dripped * (0.5 + 0.7 * runs + 0.35 * stains.y);
    // Rain splashes back up from the ground, onto walls.
    splashed *= 1.0 - p.normal.y * p.normal.y;
    dirt += weathering * splashed * (1.0 - p.shelter * p.shelter) * (0.42 + 0.3 * lumps);

    // A tile has no ground for damp to rise from.
    float rise = p.solid.lattice.period.y > 0.0 ? 0.0 : damp;
    float wet = clamp(1.0 + 0.4 * stain - p.position.y / max(rise, 1e-3), 0.0, 1.0);
    dirt += min(rise, 1.0) * (0.25 * wet + 0.08 * clamp(12.0 * wet, 0.0, 1.0));

    // Dirt settles in the pits, and pulls any colour toward the same grey brown.
    s.albedo = mix(color, GRIME, clamp(dirt, -0.25, 1.0));
    s.albedo *= 1.0 + 0.12 * worn_edges(s, p, 0.015, strokes.y + 0.5 * lumps);
    s.roughness = 0.88;
}
