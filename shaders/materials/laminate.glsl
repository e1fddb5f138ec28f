// Imitation oak for doors and frames: a printed grain under a smooth, lightly embossed film.

#include "pattern/figure.glsl"
#include "pattern/scratches.glsl"
#include "pattern/strips.glsl"
#include "pattern/transpose.glsl"
#include "pattern/wear.glsl"

uniform vec3 color;    // = #9a6638        Colour of the wood
uniform float grain;   // = 0.6 [0, 1]     How strongly the grain shows
uniform float leaf;    // = 0.19 [0.02, 2] Metres: the width of a printed leaf of veneer
uniform float gloss;   // = 0.55 [0, 1]    From matt to polished
uniform bool upright;  // = true           The grain runs along v rather than u

void material(Point p, inout Surface s) {
    Domain2 sheet = p.surface;
    if (upright) {
        sheet = transposed(sheet);
    }
    vec3 tone = strip_tone(shifted(cells(axis_v(sheet), leaf), 0.5));
    Figure print = figure(sheet, 0.008, 0.85);

    s.albedo = color * (1.0 + grain * (0.16 * tone.x + vec3(0.0, 0.04, 0.1) * tone.y));
    s.albedo *= 1.0 - grain * vec3(0.7, 0.9, 1.0) * (print.late - LATE_WOOD);
    s.albedo *= 1.0 + grain * (vec3(0.3, 0.38, 0.45) * print.streaks + 0.25 * print.pores);
    s.height = 0.00004 * print.pores;
    s.roughness = mix(0.65, 0.15, gloss) + 0.06 * (print.late - print.pores);
    if (PROCTEX_DETAIL == 1) {
        // Oak has open pores in dark dashes, bundles of fibres, and pale rays across them.
        float near = 1.0 - smoothstep(0.018, 0.021, min(length(sheet.dx), length(sheet.dy)));
        float bundles = simplex(cells(reseeded(sheet, 1), vec2(0.3, 0.013)));
        float open = simplex(cells(reseeded(sheet, 2), vec2(0.014, 0.0011)));
        float rays = simplex(cells(reseeded(sheet, 3), vec2(0.006, 0.018)));
        float figured = 0.85 * open + 0.13 * bundles + 0.03 * rays;
        s.albedo *= 1.0 - near * grain * vec3(1.1, 1.2, 1.15) * figured;
        // Use scuffs the film, and wears through to the dark core along the edges.
        float smears = simplex(cells(p.surface, 0.23));
        float scuffs = scratches(p.surface, 0.13, 0.0005) - 0.4 * 0.0005 / 0.13;
        s.albedo += 0.06 * near * scuffs;
        s.albedo *= 1.0 - 0.6 * near * worn_edges(s, p, 0.004, smears + 0.3 * bundles);
        s.roughness += 0.12 * smears + 0.1 * open - 0.08;
        s.height += 0.0005 * smears;
    }
}
