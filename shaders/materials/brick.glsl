// Fired clay bricks in a running bond, with recessed mortar.

#include "pattern/bond.glsl"
#include "pattern/facets.glsl"
#include "pattern/octaves.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #8a503a                  Colour of the clay
uniform vec3 mortar;    // = #a59e8f                  Colour of the joints
uniform vec2 size;      // = (0.25, 0.075) [0.02, 2]  Metres: length and height, with a joint
uniform float joint;    // = 0.011 [0, 0.04]          Metres: the width of a joint
uniform float variety;  // = 0.6 [0, 1]               How unevenly the kiln fired the bricks
uniform float wear;     // = 0.5 [0, 1]               Ragged edges, pits and stains

const vec3 SALT = vec3(0.53, 0.5, 0.46);

// The bond, with its colours averaged over the two halves of the pixel's longer side.
Stones fine_bond(Domain2 d, float width) {
    Stones bricks = bond(d, size, width, 0.004, 0.5);
    bool wide = dot(d.dx, d.dx) > dot(d.dy, d.dy);
    vec2 along = 0.5 * (wide ? d.dx : d.dy), across = wide ? d.dy : d.dx;
    Domain2 piece = Domain2(d.centre, d.probe, along, across, d.lattice), other = piece;
    piece.centre -= 0.5 * along;
    other.centre += 0.5 * along;
    Stones a = bond(piece, size, width, 0.004, 0.5);
    Stones b = bond(other, size, width, 0.004, 0.5);
    bricks.cover = 0.5 * (a.cover + b.cover);
    bricks.tone = 0.5 * (a.cover * a.tone + b.cover * b.tone) / (bricks.cover + 1e-4);
    return bricks;
}

// Chips, pits and creases, which differ from brick to brick. Returns a tint for the clay.
vec3 mark_face(inout Surface s, Domain2 d, Stones bricks, float rim, Octaves o) {
    Domain2 own = reseeded(d, bricks.hash);
    Field flakes = plus(facets(cells(own, vec2(0.034, 0.023))), 0.3, o.small);
    float chip = wear * clamp(3.0 * (flakes.value + 0.95 * rim - 0.95), 0.0, 1.0);
    Field drag = field(cells(own, vec2(0.07, 0.021)));
    float crease = veins(plus(drag, 0.14, o.small), 0.035, 0.04);
    crease *= clamp(2.5 * o.large.value + 0.8 * bricks.tone.z, 0.0, 1.0);
    Field voids = plus(plus(o.small, 0.55, o.medium), 0.35, drag);
    float pit = above(voids, 0.95 - 0.4 * wear - 0.3 * o.large.value, 0.12);
    s.height -= bricks.crown * (0.003 * chip + 0.0007 * pit);
    s.height += 0.0004 * drag.value + 0.00035 * o.small.value;

    // Moulding sand clings in patches, and the fire has scorched others.
    float sanded = above(frayed(drag, 0.9, o), 0.0, 0.3) - 0.5;
    float scorched = above(weighed(o, vec4(-0.25, -0.25, 0.45, 1.0)), 0.3, 0.7);
    float lime = above(plus(o.fine, -0.8, o.small), 0.87, 0.2);
    vec3 tint = 1.13 + vec3(0.16, 0.36, 0.45) * sanded * (1.0 + 0.8 * bricks.tone.y);
    tint -= vec3(0.5, 0.38, 0.24) * scorched * (1.0 + 0.7 * bricks.tone.z);
    tint += weighed(o, vec4(0.55, 0.22, 0.12, 0.0)).value + vec3(0.3, 0.25, 0.1) * chip;
    return tint * (1.0 - 0.7 * pit) * (1.0 - 0.55 * crease) + vec3(0.8, 1.8, 2.4) * lime;
}

void material(Point p, inout Surface s) {
    bool detailed = PROCTEX_DETAIL == 1;
    vec3 chips = add_speckle(s, p.surface, 0.011, detailed ? 0.0 : 0.0008 * wear);
    vec3 patches = speckle(p.surface, 0.075);
    Domain2 laid = nudged(p.surface, patches.yz, 0.0024 * wear);
    laid = nudged(laid, chips.yz, detailed ? 0.0 : 0.002 * wear);
    Stones bricks = bond(laid, size, joint, 0.004, 0.5);
    float tilt = bricks.tone.y;
    Octaves o = octaves(p.surface, 0.0027);
    float rim = 1.0 - bond(laid, size, joint, 0.02, 0.5).crown;
    if (detailed) {
        // No two bricks are quite the same size, and the mortar fills what they leave.
        float slack = wear * (0.6 * (o.large.value + o.medium.value) + 0.35 * o.small.value);
        bricks = fine_bond(laid, joint * max(1.0 + slack, 0.2));
    }

    // Hard-fired bricks are dark and purplish, soft ones pale and orange. The flames licked one
    // end more than the other, and the mould left creases.
    vec3 firing = vec3(0.85, 0.85, 0.65) * bricks.tone.x + vec3(0.0, 0.2, 0.22) * bricks.tone.y;
    float flash = bricks.tone.z * bricks.local.x * fade(cells(axis_u(laid), size.x), 1.0);
    vec3 clay = color * (1.0 + variety * firing) * (1.0 + 0.3 * flash + 0.17 * patches.x);

    // Salts bloom white where the wall stays damp, and soot settles elsewhere.
    vec3 weather = speckle(nudged(p.surface, patches.yz, 0.06), vec2(0.9, 1.3));
    float bloom = 0.12 * (0.5 + 0.5 * weather.y) * (0.5 + 0.5 * patches.z);
    vec3 pointing = mortar;
    float creases = 0.0, sand = 0.0;
    if (detailed) {
        clay *= mark_face(s, p.surface, bricks, rim, o);
        float seen = speckle_fade(cells(p.surface, vec2(0.9, 1.3)));
        Field damp = Field(0.8 * weather.y, vec2(0.0), 0.12 * (1.0 - seen * seen));
        damp.value += 0.6 * max(1.0 - 1.6 * p.above_ground, 0.0) * (1.0 - p.normal.y * p.normal.y);
        bloom = 0.36 * above(frayed(damp, 0.7, o), 0.8 - 0.25 * rim, 0.7);
        pointing *= 1.0 + weighed(o, vec4(0.7, 0.45, 0.2, -0.35)).value + 0.25 * weather.z;
        s.height += (1.0 - bricks.crown) * (0.0005 * o.small.value + 0.0007 * o.large.value);
        s.height += 0.00014 * o.fine.value;
        s.faded_slope += 0.15 * (o.fine.lost + o.small.lost);
    } else {
        creases = add_grain(s, reseeded(p.surface, bricks.hash), vec2(0.055, 0.012), 0.0006);
        sand = add_grain(s, p.surface, 0.0035, 0.0003 - 0.00015 * bricks.cover);
        clay *= 1.0 + 0.07 * (creases + chips.x);
    }
    s.albedo = mix(pointing, mix(clay, SALT, wear * bloom), bricks.cover);
    s.albedo *= 1.0 + 0.06 * sand + 0.4 * wear * weather.x;

    s.albedo *= 1.0 + 0.2 * worn_edges(s, p, 0.02 * wear, patches.y + 0.5 * chips.y);

    s.height += bricks.crown * ((detailed ? 0.0055 : 0.004) + 0.003 * tilt * bricks.local.x);
    s.occlusion = 0.55 + 0.35 * bricks.crown + 0.28 * sand + 0.16 * creases;
    s.roughness = mix(0.95, 0.78 + 0.1 * bricks.tone.x, bricks.cover);
    s.faded_slope += 0.05 * (1.0 - bricks.sharp);
}
