// Corrugated galvanized sheets, lapped and screwed down in rows. The ribs run along v.

#include "pattern/cell_tone.glsl"
#include "pattern/field.glsl"
#include "pattern/wobble.glsl"
#include "pattern/speckle.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;       // = #a09f99            Colour of the zinc, or of the paint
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
    Field runs = field(cells(reseeded(p.surface, 1), vec2(0.022, 0.8)));
    Field crust = field(cells(reseeded(p.surface, 3), vec2(0.004, 0.006)));
    Field blooms = field(cells(reseeded(p.surface, 6), vec2(0.02, 0.035)));
    Field damp = plus(field(cells(reseeded(p.surface, 2), vec2(0.45, 1.1))), 0.4, runs);
    Field pitting = plus(plus(damp, 0.35, crust), 0.4, blooms);
    float hem = sawtooth(scaled(along, -1.0), 0.22), age = 0.25 * tone.z;
    float drip = ridges(columns, 0.02 / span.x) * sawtooth(rows, 0.4);
    drip *= 0.8 + 0.8 * speckle(p.surface, vec2(0.1, 0.6)).x;
    float stain = rusted * (above(damp, 0.6 - rusted - age, 0.8) + 0.5 * hem) + 1.7 * rusted * drip;
    float rust = above(pitting, 1.9 - 3.3 * rusted - age, 0.25);
    float unseen = max(hem * (1.0 - hem), 0.0) * (1.0 - fade(along, 3.0));
    Field soaked = plus(pitting, 1.5, Field(hem, vec2(0.0), unseen));
    rust += (1.0 - rust) * min(2.5 * rusted, 1.0) * above(soaked, 1.3, 0.25);

    // The zinc has a spangle, and a chalky bloom where water has stood.
    vec3 grit = speckle(p.surface, 0.0015), dirt = speckle(p.surface, vec2(0.004, 0.2));
    vec3 spangle = cell_tone(cells(nudged(p.surface, mottle(p.surface, 0.014).yz, 0.006), 0.009));
    float chalk = above(plus(plus(runs, -0.7, blooms), 0.5, crust), 0.45, 0.25);
    vec3 zinc = color * (0.88 + 0.4 * tone.x + 0.2 * (runs.value + spangle.x) + 0.14 * dirt.x);
    zinc *= 1.0 + 0.25 * chalk + 0.28 * grit.x;
    zinc *= max(1.0 - stain * vec3(0.4, 0.62, 0.85) * (1.0 + 0.6 * dirt.y), 0.1);
    vec3 scale = rust_color * (1.0 + 0.6 * grit.y + vec3(0.9, 0.8, 0.5) * blooms.value);
    s.albedo = mix(zinc, scale * (1.1 - 0.4 * above(soaked, 1.1, 0.4)), rust);
    // Dust settles in the troughs, and the rain washes the crests.
    s.albedo *= 1.0 + 0.28 * crest * min(depth / 0.018, 1.0);
    s.albedo *= (1.0 - 0.9 * end_lap) * (1.0 - 0.8 * side_lap) * (1.0 - 0.75 * screw);

    s.height = 0.5 * depth * (crest - 1.0) + 0.005 * screw + 0.0003 * rust * (1.0 + crust.value);
    // Knocks have dented it.
    Field dents = field(cells(reseeded(p.surface, 4), vec2(0.55, 0.4)));
    s.height += 0.006 * dents.value - 0.2 * depth * above(dents, 0.6, 0.5) * (1.5 + crest);
    float slope = 0.5 * TAU * depth / pitch;
    s.faded_slope += 0.5 * slope * slope * (1.0 - kept * kept);
    s.occlusion = 1.0 - min(depth / pitch, 0.4) * 0.3 * (1.0 - crest);
    s.metallic = painted ? 0.0 : (0.7 - 0.4 * chalk) * (1.0 - rust) * max(1.0 - 0.6 * stain, 0.0);
    s.roughness = mix(0.45 + 0.06 * tone.y + 0.1 * spangle.y + 0.15 * stain, 0.9, rust);
}
