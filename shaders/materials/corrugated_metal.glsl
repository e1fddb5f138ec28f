// Corrugated galvanized sheets, lapped and screwed down in rows. The ribs run along v.

#include "pattern/cell_tone.glsl"
#include "pattern/field.glsl"
#include "pattern/grain.glsl"
#include "pattern/speckle.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;       // = #9c9d9a            Colour of the zinc, or of the paint
uniform vec3 rust_color;  // = #63452f            Colour of the rust
uniform float pitch;      // = 0.076 [0.02, 0.3]  Metres from one rib to the next
uniform float depth;      // = 0.018 [0, 0.06]    Metres from crest to trough
uniform float sheet;      // = 1.8 [0.5, 6]       Metres: the length of a sheet
uniform float rusted;     // = 0.4 [0, 1]         Rust, from the screws and the laps outward
uniform bool painted;     // = false              Whether `color` is paint

const float RIBS = 10.0;  // to a sheet
const float TAU = 6.2831853;

// A cosine of one wave a unit, box-filtered along both sides of the pixel.
float wave(Domain1 d, out float kept) {
    vec2 half_turns = 0.5 * TAU * abs(vec2(d.dx, d.dy)) + 1e-4;
    vec2 sinc = sin(half_turns) / half_turns;
    kept = sinc.x * sinc.y * clamp(3.0 - footprint(d), 0.0, 1.0);
    return kept * cos(TAU * (fract(d.centre) + d.probe));
}

void material(Point p, inout Surface s) {
    Domain2 sheets = shifted(cells(p.surface, vec2(RIBS * pitch, sheet)), vec2(0.33, 0.27));
    Domain1 across = axis_u(sheets), along = axis_v(sheets), ribs = scaled(across, RIBS);
    vec3 tone = cell_tone(sheets);
    float kept, crest = wave(shifted(ribs, -0.15), kept);

    // Each sheet lies over the one below it and the one beside it, and casts a thin shadow there.
    float end_lap = sawtooth(shifted(along, 0.003 / sheet * crest), 0.016 / sheet);
    float side_lap = sawtooth(across, 0.008 / (RIBS * pitch));
    Domain1 rows = shifted(scaled(along, 2.0), -0.05);
    Domain1 columns = shifted(scaled(across, 5.0), -0.075);
    vec2 span = vec2(2.0 * pitch, 0.5 * sheet);
    float screw = ridges(columns, 0.016 / span.x) * ridges(rows, 0.016 / span.y);

    // Rust starts at the lower edge and at the screws, and the rain draws it down in streaks.
    Field runs = field(cells(reseeded(p.surface, 1), vec2(0.03, 0.7)));
    Field damp = plus(field(cells(reseeded(p.surface, 2), vec2(0.5, 1.1))), 0.5, runs);
    Field crust = field(cells(reseeded(p.surface, 3), vec2(0.005, 0.008)));
    Field blooms = field(cells(reseeded(p.surface, 6), vec2(0.05, 0.07)));
    damp = plus(plus(damp, 0.22, crust), 0.3, blooms);
    float hem = sawtooth(scaled(along, -1.0), 0.2);
    float drip = ridges(columns, 0.022 / span.x) * sawtooth(rows, 0.3);
    drip *= 0.6 + 0.6 * speckle(p.surface, vec2(0.1, 0.6)).x;
    float stain = rusted * (above(damp, 0.8 - rusted, 0.9) + 0.6 * hem) + sqrt(rusted) * drip;
    float rust = above(damp, 2.0 - 3.2 * rusted, 0.35);
    rust += (1.0 - rust) * min(2.5 * rusted, 1.0) * hem * above(damp, 0.05, 0.4);

    vec3 spangle = speckle(p.surface, 0.006);
    vec3 dirt = speckle(reseeded(p.surface, 5), vec2(0.005, 0.16));
    vec3 zinc = color * (1.0 + 0.3 * tone.x + 0.2 * runs.value + 0.12 * (dirt.x + spangle.x));
    zinc *= max(1.0 - stain * vec3(0.3, 0.45, 0.62) * (1.0 + 0.5 * dirt.y), 0.1);
    s.albedo = mix(zinc, rust_color * (1.0 + 0.7 * crust.value + 0.4 * dirt.z), rust);
    // Dust settles in the troughs, and the rain washes the crests.
    s.albedo *= 1.0 + 0.28 * crest * min(depth / 0.018, 1.0);
    s.albedo *= (1.0 - 0.9 * end_lap) * (1.0 - 0.8 * side_lap) * (1.0 - 0.75 * screw);

    s.height = 0.5 * depth * (crest - 1.0) + 0.005 * screw;
    add_grain(s, reseeded(p.surface, 4), vec2(0.3, 0.45), 0.003);
    float slope = 0.5 * TAU * depth / pitch;
    s.faded_slope += 0.5 * slope * slope * (1.0 - kept * kept);
    s.occlusion = 1.0 - min(depth / pitch, 0.4) * 0.3 * (1.0 - crest);
    s.metallic = painted ? 0.0 : 0.55 * (1.0 - rust) * (1.0 - 0.4 * stain);
    s.roughness = mix(0.48 + 0.06 * tone.y + 0.06 * spangle.y + 0.15 * stain, 0.9, rust);
}
