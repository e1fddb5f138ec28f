// Oiled hardwood slats that run along u, each with its own grain, greying in the weather.

#include "pattern/field.glsl"
#include "pattern/figure.glsl"
#include "pattern/pits.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/strips.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #7a5430         Colour of the wood
uniform float pitch;       // = 0.09 [0.01, 1]  Metres from one slat to the next
uniform float gap;         // = 0.009 [0, 0.05] Metres between slats; 0 for one unbroken board
uniform float weathering;  // = 0.35 [0, 1]     From freshly oiled to silver grey

// Two screws hold a slat to each bearer, and tannin has blackened the wood round them.
void screw_down(inout Surface s, Domain2 slats) {
    Domain2 holes = scaled(slats, vec2(1.0 / 0.45, 2.0));
    vec2 radius = min(0.004 * vec2(1.0 / 0.45, 2.0 / pitch), 0.15);
    Pit head = pits(holes, vec2(1.0), radius, 0.0);
    float stain = pits(holes, vec2(1.0), radius * vec2(4.0, 1.8), 0.0).dome;
    s.albedo = mix(s.albedo * (1.0 - 0.45 * stain), vec3(0.03) + 0.11 * head.dome, head.cover);
    s.height -= 0.001 * head.dome;
}

void material(Point p, inout Surface s) {
    float slatted = float(gap > 0.0), opening = min(gap / pitch, 0.8);
    Domain2 slats = cells(p.surface, vec2(1.0, pitch));
    Domain1 across = axis_v(slats);
    vec3 tone = slatted * strip_tone(across);
    uint plank = gap > 0.0 ? node_hash(across.lattice, int(floor(across.centre))) : 0u;
    Domain2 board = reseeded(p.surface, plank);
    Pit knot = Pit(0.0, 0.0);
    if (PROCTEX_DETAIL == 1) {
        // The grain wanders, and holds a few knots.
        knot = pits(p.surface, vec2(0.53, 0.17), vec2(0.014, 0.035), 1.0);
        vec3 swerve = mottle(board, vec2(0.23, 0.09));
        board = nudged(board, vec2(0.0, swerve.x), 0.004);
    }
    Figure grain = figure(board, 0.008, 1.0);
    if (PROCTEX_DETAIL == 1) {
        // A pixel that spans several slats averages their grain away.
        float kept = inversesqrt(1.0 + 5.0 * slatted * footprint(across) * footprint(across));
        grain.streaks *= kept;
        grain.late = mix(LATE_WOOD, grain.late, kept);
    }

    vec3 wood = color * (1.0 + 0.26 * tone.x + vec3(0.0, 0.06, 0.14) * tone.y);
    float worn = simplex(cells(reseeded(p.surface, 1), vec2(0.9, 0.25)));
    float silver = weathering * (0.65 + 0.3 * worn + 0.2 * tone.z);
    wood = mix(wood, vec3(0.17, 0.155, 0.135), min(silver, 1.0));
    wood *= 1.0 - vec3(0.62, 0.72, 0.78) * (grain.late - LATE_WOOD);
    wood *= 1.0 + 0.18 * grain.streaks + 0.06 * grain.pores;

    // The edges are rounded off, and down in the gap it is dark.
    float between = 0.5 * lines(half_pixel(across, -1.0), opening)
        + 0.5 * lines(half_pixel(across, 1.0), opening);
    float hollow = slatted * ridges(blurred(across, 0.05), min(opening + 0.1, 1.0));
    s.albedo = wood * (1.0 - 0.96 * between);
    // Rain raises the grain, and opens it into fine cracks.
    float cracks = (0.3 + 0.6 * weathering) * grain.pores + 0.25 * grain.streaks;
    s.occlusion = (1.0 - 0.8 * hollow) * (0.85 + cracks);
    s.height = 0.00015 * (0.3 + weathering) * grain.pores - 0.007 * hollow;
    s.roughness = 0.73 + 0.3 * silver + 0.1 * grain.pores + 0.25 * between;

    if (PROCTEX_DETAIL == 1) {
        // The oil wears off in ragged streaks, and the bare wood splits.
        Field bands = field(cells(p.surface, vec2(0.71, 0.043)));
        Field fibres = field(cells(p.surface, vec2(0.057, 0.0031)));
        Field patches = plus(field(cells(p.surface, vec2(0.21, 0.06))), 0.6, fibres);
        float bleached = above(plus(patches, 0.6, bands), 0.0, 0.6) - 0.5;
        float opened = weathering * max(0.12 * patches.value, 0.0);
        float split = veins(plus(bands, 0.05, fibres), opened, 0.035);
        s.albedo *= 1.01 + weathering * vec3(0.3, 0.65, 1.2) * bleached + 0.06 * fibres.value;
        s.albedo *= (1.0 - 0.4 * split) * (1.0 - vec3(0.6, 0.7, 0.75) * knot.cover);
        s.occlusion *= 1.0 - 0.9 * split;
        s.height -= 0.0006 * split;
        s.height += 0.00025 * fibres.value + 0.0008 * tone.z * (1.0 - hollow);
        s.roughness -= 0.1 - 0.2 * bleached;
        round_edges(s, p, 0.004);
        if (gap > 0.0) {
            screw_down(s, slats);
        }
    }
}
