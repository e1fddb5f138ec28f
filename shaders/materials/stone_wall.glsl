// Rock-faced sandstone blocks in courses of uneven height, bedded in lime mortar.

#include "pattern/courses.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #a0917b                 Colour of the stone
uniform vec3 mortar;    // = #756e61                 Colour of the joints
uniform vec2 size;      // = (0.56, 0.27) [0.08, 2]  Metres: the average block's length and height
uniform float joint;    // = 0.019 [0, 0.05]         Metres: the width of a joint
uniform float variety;  // = 0.5 [0, 1]              How much the blocks differ
uniform float relief;   // = 1 [0, 2]                From sawn, at 0, to rough from the quarry

void material(Point p, inout Surface s) {
    vec3 swell = speckle(p.surface, 0.21);
    vec3 chips = add_speckle(s, p.surface, 0.021, 0.0016 * relief);
    Domain2 laid = nudged(nudged(p.surface, swell.yz, 0.011), chips.yz, 0.0035 * relief);
    Stones blocks = courses(laid, size, vec2(0.6, 0.5), joint, 0.014);

    // Each block came from its own bed in the quarry, and split along ridges of its own.
    Domain2 quarry = reseeded(nudged(p.surface, chips.yz, 0.004), blocks.hash);
    float face = add_grain(s, quarry, vec2(0.23, 0.15), 0.006 * relief);
    float split = face + 0.1 * chips.x;
    s.height -= 0.011 * relief * abs(split);
    Domain2 beds = nudged(quarry, swell.zy, 0.022);
    float strata = speckle(beds, vec2(0.3, 0.013)).x * (0.6 + 0.5 * blocks.tone.z);
    s.height += 0.0008 * relief * strata;
    s.height = s.height * blocks.crown + (0.005 + 0.006 * relief) * blocks.crown;

    vec3 stone = color * stone_tint(blocks.tone, variety);
    stone *= 1.0 + vec3(0.18, 0.23, 0.3) * (strata + face) + 0.2 * chips.x;
    // The trowel left upright marks in the mortar.
    float tooling = value_noise(cells(axis_u(laid), 0.006));
    s.albedo = mix(mortar * (1.0 + 0.2 * tooling), stone, blocks.cover);

    float sand = add_grain(s, p.surface, 0.0045, 0.0002 + 0.0002 * abs(chips.y));
    float soot = speckle(p.surface, vec2(1.3, 2.3)).x + 0.6 * swell.x;
    s.albedo *= 1.0 + 0.28 * sand - 0.2 * soot;
    s.albedo *= 1.0 + 0.35 * worn_edges(s, p, 0.035, swell.y + 0.6 * chips.y);
    s.occlusion = 0.6 + 0.4 * blocks.crown;
    s.roughness = 0.85 + 0.06 * blocks.tone.z;
    s.faded_slope += 0.1 * (1.0 - blocks.sharp);
}
