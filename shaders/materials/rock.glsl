// A weathered crag, solid: fractured faces, ledges and cracks, with iron stains and lichen.

#include "noise/value.glsl"
#include "pattern/facets.glsl"
#include "material.glsl"

uniform vec3 color;    // = #7b7771           Colour of the rock
uniform vec3 stain;    // = #7f684f           Colour of the stains
uniform float size;    // = 0.8 [0.05, 20]    Metres across the largest faces
uniform float cracks;  // = 0.5 [0, 1]        How far the joints have opened
uniform float lichen;  // = 0.35 [0, 1]       How much lichen has grown

const vec3 CRUST = vec3(0.38, 0.39, 0.33);

void material(Point p, inout Surface s) {
    vec3 region, bends, kinks, lean, tilt;
    Domain3 still = p.solid;
    still.probe = vec3(0.0);
    Field weather = field(cells(still, size * vec3(2.2, 3.5, 2.2)), region);
    Field streaks = field(cells(still, size * vec3(0.2, 0.45, 0.2)), bends);
    Field grit = field(cells(p.solid, 0.02 * size), kinks);
    Domain3 bent = nudged(nudged(p.solid, region, 0.035 * size), bends, 0.006 * size);
    bent = nudged(bent, kinks, 0.0014 * size);

    // Faces within faces.
    Field blocks = facets(cells(bent, size * vec3(1.5, 0.9, 1.5)), lean);
    Field faces = facets(cells(bent, size * vec3(0.47, 0.33, 0.47)), tilt);
    Field chips = facets(cells(bent, size * vec3(0.17, 0.09, 0.17)));
    Field flakes = facets(cells(bent, size * vec3(0.05, 0.033, 0.05)));
    float grain = value_noise(cells(p.solid, 0.0035 * size));

    // Slabs have spalled off, and left steps. Joints run through them all.
    Field slabs = plus(plus(blocks, 0.33, faces), 0.08, chips);
    Field scales = plus(plus(faces, 0.45, chips), 0.15, flakes);
    float steps = above(slabs, 0.0, 0.07) + above(slabs, 0.42, 0.05) + above(slabs, -0.4, 0.05);
    float scaled_off = above(scales, 0.15, 0.06) + above(scales, -0.35, 0.06);
    float opened = cracks * clamp(0.7 + 0.3 * region.x + 0.2 * bends.y, 0.0, 1.5);
    Field joints = plus(facets(cells(bent, size * vec3(2.4, 5.0, 2.4))), 0.035, scales);
    joints = plus(joints, 0.08, blocks);
    float crack = veins(joints, 0.008 * opened, 0.004);
    s.height = 0.11 * blocks.value + 0.04 * faces.value + 0.012 * chips.value;
    s.height += 0.0035 * flakes.value + 0.016 * steps + 0.005 * scaled_off;
    s.height = size * (s.height + 0.0007 * grit.value + 0.0004 * grain - 0.03);

    float rusty = above(plus(plus(weather, 0.35, streaks), -0.4, scales), 0.3, 1.1);
    s.albedo = mix(color, stain, 0.75 * rusty);
    s.albedo *= 1.0 + 0.12 * (steps - 1.5) - 0.12 * (scaled_off - 1.1) + 0.06 * region.y;
    s.albedo *= 1.0 + 0.16 * streaks.value + 0.2 * flakes.value + 0.2 * grit.value + 0.45 * grain;

    // Dust settles on faces that look up, and those that overhang stay dark.
    s.albedo *= 1.0 - 0.06 * lean.y - 0.07 * tilt.y;

    Field spores = plus(plus(chips, 0.8, flakes), 0.6, grit);
    float crust = above(spores, 1.5 - 1.6 * lichen + 0.15 * region.z, 0.15);
    crust *= min(8.0 * lichen, 1.0);
    s.albedo = mix(s.albedo, CRUST * (1.0 + 0.4 * grain), 0.7 * crust);
    s.albedo *= 1.0 - 0.85 * crack;
    s.occlusion = 0.85 + 0.15 * scales.value - 0.4 * cracks * veins(joints, 0.03, 0.08);
    s.occlusion *= 1.0 - 0.7 * crack;
    s.roughness = 0.82 + 0.1 * rusty + 0.1 * crust;
    s.faded_slope = 0.3 * (chips.lost + flakes.lost + grit.lost);
}
