// Venetian blinds: curved slats on ladder cords, each shading the one below.

#include "pattern/field.glsl"
#include "pattern/grid.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;   // = #a9adb4           Colour of the slats
uniform float pitch;  // = 0.06 [0.005, 0.5] Metres from one slat to the next
uniform float gloss;  // = 0.55 [0, 1]       From matt to polished
uniform float dust;   // = 0.3 [0, 1]        How long since they were wiped

// A slat darkens up into the shadow of the next, whose lower lip catches the light.
float shading(Domain1 up) {
    float slit = pulse(shifted(up, 0.09), 0.09), lip = pulse(up, 0.07);
    return 1.0 - 0.55 * sawtooth(up, 0.6) - 0.35 * slit + 0.15 * lip;
}

void material(Point p, inout Surface s) {
    Domain2 bays = shifted(cells(p.surface, pitch * vec2(9.0, 1.0)), vec2(0.0, 0.25));
    Domain1 up = axis_v(bays), along = shifted(axis_u(bays), 0.5);
    vec3 tone = strip_tone(up);
    if (PROCTEX_DETAIL == 1) {
        // No slat hangs quite straight.
        Field sag = field(reseeded(scaled(bays, vec2(0.5, 0.7)), 5));
        up = shifted(up, 0.11 * sag.value);
        up.dx += 0.11 * sag.steps.x;
        up.dy += 0.11 * sag.steps.y;
    }

    float brushed = simplex(cells(reseeded(p.surface, 1), pitch * vec2(2.5, 0.04)));
    float film = dust * (0.4 + 0.35 * simplex(cells(reseeded(p.surface, 2), vec2(0.5, 0.3))));
    vec3 slat = mix(color * (1.0 + 0.07 * tone.x + 0.03 * brushed), vec3(0.3, 0.27, 0.22), film);
    if (PROCTEX_DETAIL == 1) {
        // Rain has dried on them in specks and runs.
        float specks = simplex(cells(p.surface, 0.006));
        float runs = simplex(cells(p.surface, vec2(0.03, 0.25)));
        slat *= 1.0 + dust * vec3(0.9, 1.0, 1.15) * (0.35 * specks + 0.3 * runs + 0.4 * tone.z);
    }
    slat *= 0.5 * (shading(half_pixel(up, -1.0)) + shading(half_pixel(up, 1.0)));

    // The lift cord drops through a slot in every slat, behind the ladder that tilts them.
    float slots = rectangles(shifted(bays, vec2(0.511, -0.4)), vec2(0.022, 0.3));
    float cord = lines(along, 0.012);
    s.albedo = mix(slat * (1.0 - 0.85 * slots), 0.9 * color, cord);
    // Light and shade would beat against the rows of pixels, so they go before the slats do.
    float relief = clamp(1.6 - 2.4 * footprint(up), 0.0, 1.0);
    s.occlusion = 1.0 - 0.7 * mix(0.3, sawtooth(up, 0.6), relief);

    // Each leans back to tuck under the one above, by a little more or less than its neighbours.
    float crown = ridges(shifted(up, 0.5), 1.0) - 2.0 / 3.0;
    float lean = 0.5 - sawtooth(blurred(up, 0.06), 1.0);
    s.height = relief * pitch * (0.06 * crown + (0.2 + 0.06 * tone.y) * lean);
    s.height = mix(s.height, 0.1 * relief * pitch, cord);
    s.faded_slope = 0.05 * (1.0 - relief);
    s.roughness = mix(0.7, 0.2, gloss) + 0.4 * film + 0.04 * brushed;
}
