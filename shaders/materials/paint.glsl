// Satin paint, brushed along v and rolled, chipped here and there to the coats below.

#include "pattern/field.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/scratches.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #587470     Colour of the top coat
uniform vec3 undercoat;  // = #aba699     Colour of the coat below
uniform float gloss;     // = 0.7 [0, 1]  From matt emulsion to gloss enamel
uniform float brushed;   // = 0.6 [0, 1]  From a roller's stipple to a brush's marks
uniform float wear;      // = 0.4 [0, 1]  Chips, scuffs and grime, most of all at edges

void material(Point p, inout Surface s) {
    // Each stroke leaves the ridges of its bristles, and a thicker bead along its side.
    vec3 sweep = mottle(p.surface, vec2(0.16, 0.35));
    Domain2 drawn = nudged(p.surface, vec2(sweep.y, 0.0), 0.009);
    float strokes = add_grain(s, reseeded(drawn, 1), vec2(0.04, 0.4), 0.0003);
    float loaded = brushed * (0.8 + strokes);
    float bristles = add_grain(s, reseeded(drawn, 2), vec2(0.0045, 0.13), 0.00022 * loaded);
    add_grain(s, reseeded(p.surface, 3), 0.004, 0.00016 - 0.00013 * brushed);
    vec3 coat = color * (1.0 + 0.05 * sweep.x + 0.06 * strokes + 0.08 * loaded * bristles);

    // Knocks take off the top coat, and harder ones the undercoat too.
    Field knocks = field(cells(reseeded(p.surface, 4), vec2(0.022, 0.04)));
    knocks = plus(knocks, 0.4, field(cells(reseeded(p.surface, 5), 0.007)));
    knocks = plus(knocks, 0.8, field(cells(reseeded(p.surface, 6), 0.23)));
    float exposed = 1.0 - smoothstep(0.0, 0.03, p.to_edge);
    float level = 2.2 - sqrt(wear) * (1.8 + 1.4 * exposed);
    float chipped = above(knocks, level, 0.02), bare = above(knocks, level + 0.1 + 0.1 * sweep.z, 0.02);
    float scuffs = 0.5 * wear * scratches(p.surface, 0.13, 0.0006);
    s.albedo = mix(coat, undercoat, max(chipped, scuffs));
    s.albedo += bare * (vec3(0.085, 0.065, 0.05) - undercoat);
    vec3 grime = speckle(nudged(p.surface, sweep.xz, 0.04), vec2(0.12, 0.3));
    s.albedo *= 1.0 - wear * (0.2 + 0.25 * grime.x) * vec3(0.8, 0.9, 1.1);

    s.height -= 0.0002 * (chipped + bare);
    float sheen = mix(0.85, 0.12, gloss) + 0.06 * strokes + 0.12 * wear * grime.y;
    s.roughness = mix(sheen, 0.85, chipped);
    round_edges(s, p, 0.007);
}
