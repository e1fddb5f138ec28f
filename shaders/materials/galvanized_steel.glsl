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

uniform vec3 color;        // = #aeb4ba             Colour of the zinc
uniform float spangle;     // = 0.026 [0.003, 0.1]  Metres across a crystal
uniform float weathering;  // = 0.25 [0, 1]         From bright to dull grey, with white rust
uniform float sheet;       // = 0.6 [0, 3]          Metres between riveted seams; 0 for none

const float TAU = 6.2831853;

void material(Point p, inout Surface s) {
    vec3 frost = speckle(p.surface, 0.13 * spangle);
    vec3 bends = speckle(reseeded(p.surface, 1), 0.9 * spangle);
    Domain2 grown = nudged(nudged(p.surface, bends.xy, 0.12 * spangle), frost.yz, 0.045 * spangle);
    Domain2 grid = cells(grown, spangle);
    grid.probe = vec2(0.0);
    Cell crystal = cellular(grid, 1.0);

    // Six arms grow from where each crystal began to freeze, and barbs branch off them.
    float turns = atan(crystal.offset.y, crystal.offset.x + 1e-9) / TAU + random_unit(crystal.hash);
    float blur = crystal.pixel.y / (TAU * crystal.sharp.x + 1e-4);
    Domain1 around = Domain1(turns, 0.0, blur, 0.0, lattice(crystal.hash, 1.0));
    float sectors = strip_tone(scaled(around, 12.0)).x * fade(grid, 0.8);
    float off_arm = abs(fract(6.0 * turns) - 0.5) * TAU / 6.0;
    float barb = crystal.sharp.x * cos(off_arm + 0.7) + floor(6.0 * fract(turns));
    Domain1 barbs = Domain1(barb, 0.0, crystal.pixel.y, 0.0, lattice(crystal.hash, 0.0));
    float feathers = value_noise(scaled(barbs, 17.0));
    float shine = 0.8 * crystal.tone.x + 0.4 * sectors + 0.6 * feathers;

    // White rust is a chalky crust that follows the water down.
    Field runs = field(cells(reseeded(p.surface, 3), vec2(0.03, 0.13)));
    Field damp = plus(field(cells(reseeded(p.surface, 2), vec2(0.25, 0.5))), 0.45, runs);
    Field crust = plus(damp, 0.4, field(cells(p.surface, 0.004)));
    float bloom = above(crust, 0.95 - 1.5 * weathering, 0.7) * min(2.5 * weathering, 0.9);
    float scratched = scratches(p.surface, 0.12, 0.0004);
    vec3 zinc = color * (1.0 + 0.3 * shine - 1.3 * weathering * (0.3 + damp.value) + scratched);
    s.albedo = mix(max(zinc, 0.05), vec3(0.48, 0.49, 0.48), bloom);
    s.metallic = 0.97 - 0.8 * bloom;
    s.roughness = 0.38 + 0.08 * crystal.tone.y + 0.04 * sectors + 0.3 * bloom;
    add_grain(s, reseeded(p.surface, 4), 0.5, 0.01);

    // Each sheet laps over the next along v, and is riveted to it.
    float joined = float(sheet > 0.0), width = max(sheet, 0.1);
    Domain2 sheets = shifted(cells(p.surface, vec2(width, 0.06)), vec2(0.31, 0.0));
    float lap = joined * sawtooth(axis_u(sheets), 0.004 / width);
    vec2 radius = 0.0055 / vec2(width, 0.06);
    Pit rivet = pits(shifted(sheets, vec2(0.5 - 0.014 / width, 0.0)), vec2(1.0), radius, 0.0);
    s.albedo *= (1.0 - 0.85 * lap) * (1.0 + joined * (0.6 * rivet.dome - 0.45 * rivet.cover));
    // Each rivet pulls a dimple in the sheet, where dirt stays, as it does along the lap.
    Domain2 row = shifted(sheets, vec2(0.5 - 0.014 / width, 0.0));
    float dimple = joined * pits(row, vec2(1.0), 2.3 * radius, 0.0).dome * (1.0 - rivet.cover);
    float seam = joined * ridges(axis_u(sheets), 0.05 / width);
    float dirt = (0.75 * dimple + 0.35 * seam) * (0.9 + 0.8 * runs.value + 0.3 * frost.y);
    s.albedo *= max(1.0 - dirt * vec3(0.9, 0.95, 1.0), 0.1);
    s.height += 0.002 * joined * rivet.dome + 0.001 * (seam - dimple);
    round_edges(s, p, 0.009);
}
