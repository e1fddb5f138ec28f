// Hot-dip galvanized steel: a spangle of feathery zinc crystals, dulled in places by white rust.

#include "noise/cellular.glsl"
#include "pattern/field.glsl"
#include "pattern/pits.glsl"
#include "pattern/pulse.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/scratches.glsl"
#include "pattern/speckle.glsl"
#include "pattern/strips.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #b4b9bd             Colour of the zinc
uniform float spangle;     // = 0.018 [0.003, 0.1]  Metres across a crystal
uniform float weathering;  // = 0.25 [0, 1]         From bright to dull grey, with white rust
uniform float sheet;       // = 0.6 [0, 3]          Metres between riveted seams; 0 for none

void material(Point p, inout Surface s) {
    vec3 frost = speckle(p.surface, 0.13 * spangle);
    vec3 bends = speckle(reseeded(p.surface, 1), 0.9 * spangle);
    Domain2 grown = nudged(nudged(p.surface, bends.xy, 0.2 * spangle), frost.yz, 0.06 * spangle);
    Domain2 grid = cells(grown, spangle);
    grid.probe = vec2(0.0);
    Cell crystal = cellular(grid, 1.0);

    // Dendrites fan out from where each crystal began to freeze, in sectors that shine differently.
    float turns = atan(crystal.offset.y, crystal.offset.x + 1e-9) / 6.2831853;
    turns += random_unit(crystal.hash);
    float blur = crystal.pixel.y / (6.2831853 * crystal.sharp.x + 1e-4);
    Domain1 around = Domain1(turns, 0.0, blur, 0.0, lattice(crystal.hash, 1.0));
    float sectors = strip_tone(scaled(around, 5.0)).x * fade(grid, 0.8);
    float feathers = value_noise(scaled(around, 34.0)) * fade(grid, 1.5);
    float shine = 0.65 * crystal.tone.x + 0.45 * sectors + 0.45 * feathers + 0.15 * frost.x;

    Field runs = field(cells(reseeded(p.surface, 3), vec2(0.025, 0.09)));
    Field damp = plus(field(cells(reseeded(p.surface, 2), vec2(0.2, 0.5))), 0.5, runs);
    float bloom = weathering * (0.3 + 0.7 * above(damp, 0.6 - 0.6 * weathering, 0.7));
    float scratched = scratches(p.surface, 0.12, 0.0004);
    vec3 zinc = color * (1.0 + 0.24 * shine + 0.12 * damp.value + 0.5 * scratched);
    s.albedo = mix(zinc, vec3(0.42, 0.43, 0.43), bloom);
    s.metallic = 0.97 - 0.8 * bloom;
    s.roughness = 0.33 + 0.09 * crystal.tone.y + 0.06 * sectors + 0.3 * bloom;
    add_grain(s, reseeded(p.surface, 4), 0.4, 0.005);

    // Each sheet laps over the next along v, and is riveted to it.
    float joined = float(sheet > 0.0), width = max(sheet, 0.1);
    Domain2 sheets = shifted(cells(p.surface, vec2(width, 0.06)), vec2(0.31, 0.0));
    float lap = joined * sawtooth(axis_u(sheets), 0.004 / width);
    vec2 radius = 0.0055 / vec2(width, 0.06);
    Pit rivet = pits(shifted(sheets, vec2(0.5 - 0.014 / width, 0.0)), vec2(1.0), radius, 0.0);
    s.albedo *= (1.0 - 0.85 * lap) * (1.0 + joined * (0.6 * rivet.dome - 0.45 * rivet.cover));
    s.height += 0.002 * joined * rivet.dome + 0.001 * joined * ridges(axis_u(sheets), 0.05 / width);
    round_edges(s, p, 0.009);
}
