// Rock-faced sandstone blocks in courses of uneven height, bedded in lime mortar.

#include "pattern/courses.glsl"
#include "pattern/facets.glsl"
#include "pattern/octaves.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #a0917b                 Colour of the stone
uniform vec3 mortar;    // = #756e61                 Colour of the joints
uniform vec2 size;      // = (0.56, 0.27) [0.08, 2]  Metres: the average block's length and height
uniform float joint;    // = 0.019 [0, 0.05]         Metres: the width of a joint
uniform float variety;  // = 0.5 [0, 1]              How much the blocks differ
uniform float relief;   // = 1 [0, 2]                From sawn, at 0, to rough from the quarry

const vec2 UNEVEN = vec2(0.6, 0.5);

// The pitching tool broke each face into facets within facets, and left stepped scars.
void pitch_faces(inout Surface s, Domain2 d, Domain2 laid, inout Stones blocks) {
    Octaves o = octaves(d, 0.0029);
    Domain2 own = reseeded(nudged(d, vec2(o.medium.value, o.large.value), 0.005), blocks.hash);
    Field faces = facets(cells(own, vec2(0.19, 0.13)));
    Field spalls = facets(cells(own, vec2(0.061, 0.039)));
    Field flakes = facets(cells(own, vec2(0.019, 0.012)));
    float slack = 1.0 - relief * (0.4 * faces.value + 0.3 * spalls.value + 0.15 * flakes.value);
    blocks = courses(laid, size, UNEVEN, joint * max(slack, 0.25), 0.014);

    Field scars = plus(plus(faces, 0.5, spalls), 0.17, flakes);
    float steps = above(scars, -0.25, 0.06) + above(scars, 0.25, 0.06) - 1.0;
    float face = 0.011 * faces.value + 0.0042 * spalls.value + 0.0015 * flakes.value;
    // The face swells from a margin that stands barely proud of the mortar.
    float swelling = courses(laid, size, UNEVEN, joint, 0.07).crown;
    face = 0.01 * swelling + (0.6 + 0.5 * swelling) * (face + 0.002 * steps);
    s.height = (0.004 + relief * face) * clamp(2.0 * blocks.crown - 0.7, 0.0, 1.0);
    s.height += (0.00055 - 0.0003 * blocks.cover) * o.small.value + 0.0002 * o.fine.value;

    // Iron has stained some beds, pebbles have weathered out of others, and lichen has settled.
    Field beds = field(cells(own, vec2(0.41, 0.031)));
    float rusty = above(frayed(plus(beds, 0.7, faces), 0.4, o), -0.5 * blocks.tone.y, 0.4) - 0.5;
    float pit = above(plus(weighed(o, vec4(-0.6, 0.8, 0.5, 0.0)), 0.5, beds), 0.8, 0.1);
    float patina = above(plus(weighed(o, vec4(-0.45, -0.35, 0.6, 1.0)), -0.6, scars), 0.45, 0.4);
    vec3 stone = color * stone_tint(blocks.tone * vec3(1.0, 0.6, 1.0), variety);
    stone *= 1.09 - vec3(0.08, 0.16, 0.28) * rusty;
    stone *= 1.0 - 0.09 * steps + 0.12 * beds.value + weighed(o, vec4(0.5, 0.18, 0.1, 0.0)).value
        - vec3(0.42, 0.4, 0.36) * patina;
    stone *= 1.0 - 0.6 * pit;

    Pebbles grit = pebbles(d, 0, 0.006, 0.4);
    vec3 pointing = mortar * (1.1 + weighed(o, vec4(0.8, 0.4, 0.3, 0.3)).value);
    pointing *= 1.0 + 0.6 * grit.cover + 0.9 * grit.cover * grit.tone.x - 0.6 * grit.shadow;
    s.albedo = mix(pointing, stone, blocks.cover);
    s.faded_slope = 0.15 * (relief * flakes.lost + o.small.lost);
}

void material(Point p, inout Surface s) {
    vec3 swell = speckle(p.surface, 0.21);
    vec3 chips = add_speckle(s, p.surface, 0.021, 0.0016 * relief);
    Domain2 laid = nudged(p.surface, swell.yz, 0.011);
    laid = nudged(laid, chips.yz, PROCTEX_DETAIL == 1 ? 0.0 : 0.0035 * relief);
    Stones blocks = courses(laid, size, UNEVEN, joint, 0.014);

    if (PROCTEX_DETAIL == 1) {
        pitch_faces(s, p.surface, laid, blocks);
    } else {
        // Each block came from its own bed in the quarry, and split along ridges of its own.
        Domain2 quarry = reseeded(nudged(p.surface, chips.yz, 0.004), blocks.hash);
        float face = add_grain(s, quarry, vec2(0.23, 0.15), 0.006 * relief);
        s.height -= 0.011 * relief * abs(face + 0.1 * chips.x);
        Domain2 beds = nudged(quarry, swell.zy, 0.022);
        float strata = speckle(beds, vec2(0.3, 0.013)).x * (0.6 + 0.5 * blocks.tone.z);
        s.height = (s.height + 0.005 + relief * (0.006 + 0.0008 * strata)) * blocks.crown;

        vec3 stone = color * stone_tint(blocks.tone, variety);
        stone *= 1.0 + vec3(0.18, 0.23, 0.3) * (strata + face) + 0.2 * chips.x;
        float sand = add_grain(s, p.surface, 0.0045, 0.0002 + 0.0002 * abs(chips.y));
        s.albedo = mix(mortar, stone, blocks.cover) * (1.0 + 0.28 * sand);
    }

    s.albedo *= 1.0 - 0.2 * (speckle(p.surface, vec2(1.3, 2.3)).x + 0.6 * swell.x);
    s.albedo *= 1.0 + 0.35 * worn_edges(s, p, 0.035, swell.y + 0.6 * chips.y);
    s.occlusion = 0.6 + 0.4 * blocks.crown;
    s.roughness = 0.85 + 0.06 * blocks.tone.z;
    s.faded_slope += 0.1 * (1.0 - blocks.sharp);
}
