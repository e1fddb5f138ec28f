// Satin paint, brushed along v and rolled, chipped here and there to the coats below.

#include "pattern/facets.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/scratches.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #566e6a     Colour of the top coat
uniform vec3 undercoat;  // = #a39e91     Colour of the coat below
uniform float gloss;     // = 0.7 [0, 1]  From matt emulsion to gloss enamel
uniform float brushed;   // = 0.6 [0, 1]  From a roller's stipple to a brush's marks
uniform float wear;      // = 0.4 [0, 1]  Chips, scuffs and grime, most of all at edges

const vec3 TIMBER = vec3(0.12, 0.095, 0.07);

void material(Point p, inout Surface s) {
    // Each stroke leaves the ridges of its bristles, and a thicker bead along its side.
    vec3 sweep = mottle(p.surface, vec2(0.16, 0.35));
    Domain2 drawn = nudged(p.surface, vec2(sweep.y, 0.0), 0.009);
    float strokes = add_grain(s, reseeded(drawn, 1), vec2(0.04, 0.4), 0.0003);
    float loaded = brushed * (0.8 + strokes);
    float bristles = add_grain(s, reseeded(drawn, 2), vec2(0.0045, 0.13), 0.00022 * loaded);
    add_grain(s, reseeded(p.surface, 3), 0.004, 0.00016 - 0.00013 * brushed);
    vec3 coat = color * (1.0 + 0.05 * sweep.x + 0.06 * strokes + 0.08 * loaded * bristles);

    // The coats split along the grain, and flake off in slivers, most of all at the edges.
    Field damp = field(cells(reseeded(p.surface, 6), vec2(0.25, 0.45)));
    Field slivers = facets(cells(drawn, vec2(0.011, 0.04))), crumbs = facets(cells(drawn, 0.0045));
    Field loose = plus(plus(damp, 0.6, slivers), 0.2, crumbs);
    float exposed = (1.0 - smoothstep(0.0, 0.04, p.to_edge)) * (0.6 + 0.9 * sweep.z);
    float level = 2.0 - sqrt(wear) * (2.15 + 1.2 * exposed);
    float chipped = above(loose, level, 0.02), lifted = above(loose, level - 0.06, 0.25);
    Field primed = plus(facets(cells(drawn, vec2(0.02, 0.09))), 0.4, crumbs);
    float bare = chipped * above(primed, -0.1, 0.03);
    float splits = veins(field(cells(drawn, vec2(0.016, 0.3))), 0.02, 0.03);
    splits *= above(damp, level - 0.5, 0.7);

    // The sun chalks the paint, and the rain streaks it with dirt.
    vec3 grime = speckle(drawn, vec2(0.03, 0.35)), dust = speckle(p.surface, 0.0012);
    coat = mix(coat, vec3(1.3 * coat.g), wear * max(0.35 + 0.9 * damp.value, 0.0));
    float scuffs = wear * scratches(p.surface, 0.13, 0.0006);
    s.albedo = mix(coat * (1.0 - 0.75 * splits), undercoat, max(chipped, scuffs));
    s.albedo += bare * (TIMBER * (1.0 + 0.8 * bristles + 0.4 * dust.y) - undercoat);
    float dirt = 0.3 + 0.3 * (grime.x + sweep.x) + 0.7 * dust.x + 0.2 * crumbs.value;
    dirt += 0.9 * (1.0 - smoothstep(0.0, 0.2, p.above_ground)) * (1.0 - p.normal.y * p.normal.y);
    s.albedo *= max(1.0 - wear * dirt * vec3(0.8, 0.9, 1.1), 0.1);

    // What is about to fall curls up.
    s.height += 0.0007 * lifted * (1.0 - chipped) - 0.0002 * (chipped + bare + splits);
    float sheen = mix(0.85, 0.12, gloss) + 0.06 * strokes;
    sheen += wear * (0.25 + 0.15 * grime.y + 0.3 * damp.value);
    s.roughness = mix(sheen, 0.85, chipped);
    round_edges(s, p, 0.007);
}
