// A slate roof: riven slates with chipped edges, each lapping the joint between the two below.

#include "pattern/bond.glsl"
#include "pattern/facets.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #404349                 Colour of the slate
uniform vec2 size;         // = (0.25, 0.19) [0.04, 1]  Metres across a slate, and between rows
uniform float variety;     // = 0.6 [0, 1]              How much the slates differ
uniform float weathering;  // = 0.5 [0, 1]              From new to stained and spotted with lichen

const float THICKNESS = 0.007;
const float GAP = 0.0045;
const vec3 LICHEN = vec3(0.2, 0.2, 0.15);

// How far the nearest lower edge has slipped or turned on its nails, in about ±1.
float slip(Domain2 d) {
    Domain2 grid = stone_grid(d, size, 2);
    float row = floor(grid.centre.y + 0.5), along = grid.centre.x + 0.5 * mod(row, 2.0);
    vec3 dice = random_signed3(node_hash(grid.lattice, ivec2(floor(along), row), vec2(1.6)));
    float near_edge = 1.0 - 2.0 * abs(grid.centre.y - row);
    return (dice.x * abs(dice.x) + dice.y * (fract(along) - 0.5)) * near_edge * fade(grid, 1.0);
}

void material(Point p, inout Surface s) {
    // The edges were dressed with a blade, which leaves them in angular flakes.
    vec3 chips = speckle(p.surface, 0.006), bites = speckle(p.surface, 0.045);
    Domain2 still = p.surface;
    still.probe = vec2(0.0);
    Field flakes = facets(cells(still, 0.017)), breaks = facets(cells(still, 0.075));
    float broken = above(breaks, 0.5, 0.6);
    Domain2 hung = nudged(p.surface, vec2(0.5, 1.0) * flakes.value + 0.3 * chips.yz, 0.0019);
    hung = nudged(hung, vec2(0.15 * bites.y, -broken), 0.007);
    hung = nudged(hung, vec2(0.0, slip(p.surface)), 0.05 * size.y);
    Stones slates = bond(hung, size, GAP, 0.004, 0.5);
    Domain1 rows = shifted(axis_v(stone_grid(hung, size, 2)), 0.5 * GAP / size.y);
    rows.probe = 0.0;

    // The stone was split along its grain, and thin leaves of it end in steps.
    Domain2 own = reseeded(hung, slates.hash);
    own = nudged(own, vec2(slates.local.y * slates.tone.y, 0.0), size.y);
    Field leaves = facets(cells(own, vec2(0.11, 0.16)));
    leaves = plus(leaves, 0.22, facets(cells(own, vec2(0.014, 0.03))));
    float riven = 0.7 + 0.7 * slates.tone.z;
    float steps = riven * (above(leaves, 0.25, 0.03) + above(leaves, -0.25, 0.03) - 1.0);
    vec3 grain = add_speckle(s, p.surface, 0.0025, 0.00012);
    vec3 quarry = 0.7 * slates.tone.x + vec3(0.11, 0.02, -0.07) * slates.tone.y;
    vec3 stone = color * (1.0 + variety * quarry);
    stone *= 1.0 + 0.075 * steps + 0.08 * leaves.value + 0.2 * grain.y;
    stone *= 1.0 + 0.4 * speckle(p.surface, 0.0003).x;

    vec3 stains = speckle(p.surface, vec2(0.7, 2.2));
    stone *= 1.0 + weathering * (vec3(0.38, 0.35, 0.3) * stains.x + 0.1 * bites.x + 0.06 * chips.x);
    stone *= 1.0 + 0.3 * weathering * mottle(p.surface, vec2(0.04, 0.4)).x;
    // Lichen spreads in crumbling crusts.
    Field crust = plus(field(cells(still, 0.11)), 0.9, field(cells(still, 0.005)));
    crust = plus(crust, 0.4, flakes);
    float spots = above(crust, 0.95 - weathering, 0.4) * min(5.0 * weathering, 1.0);
    spots *= 0.6 + 0.55 * mottle(p.surface, 0.9).x;
    vec3 lichen = LICHEN * (1.0 + 0.5 * grain.z + vec3(0.2, 0.08, -0.2) * stains.y);
    stone = mix(stone, lichen, 0.62 * spots);
    // Dirt gathers under the row above.
    float under = sawtooth(half_pixel(rows, -1.0), 0.1) + sawtooth(half_pixel(rows, 1.0), 0.1);
    float damp = sawtooth(rows, 0.7);
    s.albedo = stone * max(0.2 + 0.9 * slates.cover - 0.38 * under - 0.25 * damp, 0.05);

    // Each slate rides on the one below, and none lies quite flat.
    float lap = -2.0 * slates.local.y + dot(0.8 * slates.tone.yz, slates.local);
    s.height += THICKNESS * (0.25 * slates.crown + 0.5 * slates.sharp * lap);
    s.height += 0.002 * riven * leaves.value + 0.0005 * (steps + spots);
    s.occlusion = (0.4 + 0.6 * slates.cover) * (1.0 - 0.3 * under);
    s.roughness = 0.53 + 0.1 * slates.tone.z + 0.15 * weathering + 0.3 * spots;
}
