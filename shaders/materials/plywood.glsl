// Upright sheets of softwood plywood, screwed to studs, with the wild grain of a peeled veneer.

#include "pattern/bond.glsl"
#include "pattern/grain.glsl"
#include "pattern/pits.glsl"
#include "pattern/speckle.glsl"
#include "pattern/timber.glsl"
#include "pattern/transpose.glsl"

uniform vec3 color;        // = #c2a580                Colour of the veneer
uniform vec2 size;         // = (1.22, 2.44) [0.2, 5]  Metres: a sheet's width and height
uniform float figure;      // = 0.7 [0, 1]             Contrast of the grain, from birch to pine
uniform bool screws;       // = true                   Whether screws show
uniform float weathering;  // = 0.25 [0, 1]            Grey stains and raised grain

// One knot in most cells of a grid. Its swelling dies away toward the cell's border.
float knots(Domain2 d, out Field swelling) {
    vec2 whorl = vec2(0.81, 0.41), cell = floor(d.centre / whorl);
    vec3 branch = random_signed3(cell_hash(d.lattice, ivec2(cell)));
    vec2 place = (cell + 0.5 + 0.27 * branch.xy) * whorl;
    float knot = knot_at(d, place, (0.012 + 0.007 * branch.z) * vec2(1.25, 1.0), swelling);
    vec2 off = 2.0 * (d.centre / whorl - cell) - 1.0, clear = 1.0 - off * off * off * off;
    float there = step(-0.3, branch.z) * clear.x * clear.y;
    swelling = Field(there * swelling.value, there * swelling.steps, 0.0);
    return there * knot;
}

void material(Point p, inout Surface s) {
    Domain2 d = transposed(p.surface);
    Stones sheets = bond(d, size.yx, 0.004, 0.002, 0.0);
    Domain2 own = Domain2(
        sheets.local * size.yx - d.probe, vec2(0.0), d.dx, d.dy, lattice(sheets.hash, vec2(0.0))
    );

    // The lathe's knife runs almost along the rings, so their least waver opens into a broad flame.
    Field age = plus(field(cells(own, vec2(1.7, 0.36))), 0.22, field(cells(own, vec2(0.42, 0.09))));
    Field fibres = field(cells(own, vec2(0.07, 0.007))), swelling;
    float knot = knots(own, swelling);
    age = plus(plus(age, 0.035, fibres), 0.7, swelling);
    age = plus(age, 2.2, Field(own.centre.y, vec2(own.dx.y, own.dy.y), 0.0));
    Domain1 years = Domain1(age.value, 0.0, age.steps.x, age.steps.y, lattice(sheets.hash, 0.0));
    float checks = simplex(cells(own, vec2(0.025, 0.0018))) + 0.5 * fibres.value;
    Timber grain = growth_rings(scaled(years, 6.5), 0.0, knot * (1.0 + 0.9 * checks));

    vec3 veneer = color * (1.0 + 0.2 * sheets.tone.x + vec3(0.0, 0.05, 0.13) * sheets.tone.y);
    veneer *= 1.0 - figure * (grain.rings + 0.3 * grain.streaks) * vec3(0.66, 0.86, 1.04);
    veneer *= (1.0 + 0.22 * checks) * (1.0 - grain.knot * vec3(0.66, 0.78, 0.85));
    vec3 damp = speckle(p.surface, vec2(0.3, 1.1));
    veneer = mix(veneer, vec3(0.24, 0.22, 0.19), weathering * (0.45 + 0.4 * damp.x));

    // The screws run down the middle of a sheet, and just inside its edges.
    vec2 spacing = vec2(0.305, 0.48 * size.x);
    Pit head = pits(shifted(own, vec2(0.0, 0.5 * spacing.y)), spacing, 0.0045 / spacing, 0.0);
    float screw = float(screws) * head.cover;
    veneer = mix(veneer, vec3(0.07, 0.06, 0.05), screw);
    s.albedo = mix(vec3(0.03, 0.02, 0.012), veneer, sheets.cover);
    s.height = 0.003 * (sheets.crown - 1.0) - 0.001 * float(screws) * head.dome;
    add_grain(s, p.surface, vec2(0.003, 0.04), 0.00008 + 0.0002 * weathering);
    s.occlusion = 0.4 + 0.6 * sheets.crown;
    s.roughness = 0.68 - 0.2 * grain.rings + 0.2 * weathering;
}
