// Dressed granite in large blocks with soft joints, speckled with crystals and stained by water.

#include "pattern/courses.glsl"
#include "pattern/facets.glsl"
#include "pattern/octaves.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #a09c93                Colour of the stone
uniform vec2 size;         // = (0.9, 0.45) [0.1, 5]   Metres: a block's length and height
uniform float joint;       // = 0.007 [0, 0.03]        Metres: a joint's width; 0 for one piece
uniform float crystals;    // = 0.6 [0, 1]             Contrast of the speckles
uniform float weathering;  // = 0.5 [0, 1]             Water stains, algae and worn corners

const vec2 UNEVEN = vec2(0.4, 0.0);

void material(Point p, inout Surface s) {
    bool detailed = PROCTEX_DETAIL == 1;
    vec3 blotches = speckle(p.surface, 0.08);
    vec3 clusters = add_speckle(s, p.surface, 0.011, detailed ? 0.0 : 0.0004);
    Stones blocks = Stones(1.0, vec3(0.0), 1.0, 0.0, 0u, vec2(0.0));
    if (joint > 0.0) {
        blocks = courses(p.surface, size, UNEVEN, joint, 0.006);
    }

    // Water runs down, and algae follow it.
    Domain2 runs = nudged(p.surface, blotches.xy, 0.05);
    float stain = speckle(runs, vec2(0.33, 0.9)).x, dirt;
    vec3 flecks, pointing = vec3(0.55);
    if (detailed) {
        // Black mica and laths of feldspar in grey quartz, coarser in some blocks than in others.
        Octaves o = octaves(p.surface, 0.0026);
        Field laths = facets(cells(p.surface, 0.0117));
        float mica = above(weighed(o, vec4(1.0, 0.7, 0.3, 0.05)), 0.42, 0.08);
        float feldspar = above(plus(laths, -0.6, o.small), 0.4, 0.06);
        flecks = 0.09 - 1.25 * mica + vec3(0.5, 0.43, 0.35) * feldspar - 0.06 * o.large.value;
        flecks = flecks * (1.0 + 0.15 * blocks.tone.z) - 0.3 * o.fine.value;
        flecks += vec3(0.04, 0.0, -0.05) * blocks.tone.y;
        s.height = 0.0002 * o.small.value + 0.0003 * laths.value + 0.0002 * o.large.value;
        s.faded_slope = 0.1 * o.small.lost;

        // Water creeps out of each bed joint, and down the block below it in threads.
        Field threads = field(cells(reseeded(p.surface, 1), vec2(0.053, 0.61)));
        float seeping = blocks.local.y * fade(cells(p.surface, size), 2.0);
        Field wet = Field(0.7 * stain + 0.6 * seeping + 0.3 * blocks.tone.z, vec2(0.0), 0.0);
        wet = frayed(plus(wet, 0.42, threads), 0.3, o);
        dirt = 0.16 + 0.15 * wet.value + 0.2 * above(wet, 0.0, 0.15) + 0.3 * above(wet, 0.6, 0.3);
        float splashed = max(1.0 - 3.0 * p.above_ground, 0.0) * length(p.normal.xz);
        dirt += 0.6 * splashed * above(wet, -0.2, 0.8);

        if (joint > 0.0) {
            // The arrises are chipped, and some of the mortar has washed out.
            Field spalls = facets(cells(reseeded(p.surface, blocks.hash), 0.043));
            float chip = max(spalls.value + 0.3 * laths.value - 0.3, 0.0);
            float width = joint * (0.85 + 0.3 * o.medium.value + 5.0 * weathering * chip);
            blocks = courses(p.surface, size, UNEVEN, width, 0.003);
            float lost = above(plus(o.large, 0.5, o.medium), 0.1 - 0.5 * stain, 0.3);
            pointing = vec3(1.0, 0.95, 0.85) * mix(0.85, 0.3, lost) * (1.0 + 0.7 * o.fine.value);
        }
    } else {
        // The clip is even about zero, as the mean is.
        vec3 specks = mottle(p.surface, 0.005);
        float mica = clamp(3.0 * specks.x + clusters.x, -1.0, 1.0);
        flecks = 0.38 * mica + 0.2 * clusters.y + vec3(0.6, 0.5, 0.4) * specks.y;
        stain += 0.35 * blotches.y + 0.12 * clusters.y;
        dirt = 0.3 + 0.34 * stain + 0.12 * clamp(4.0 * stain, -1.0, 1.0);
    }
    vec3 clean = color * max(1.0 + crystals * flecks, 0.05);
    s.albedo = clean * (1.0 - vec3(0.94, 0.92, 1.03) * min(weathering * dirt, 0.9));
    s.roughness = 0.8 + 0.1 * blotches.x;

    // Chipped corners show clean stone.
    float worn = worn_edges(s, p, 0.035 * weathering, blotches.z + 0.5 * clusters.y);
    s.albedo = mix(s.albedo, 1.15 * clean, 0.8 * worn);

    if (joint > 0.0) {
        s.albedo *= mix(pointing, vec3(1.0 + 0.18 * blocks.tone.x), blocks.cover);
        s.height += 0.0025 * blocks.crown;
        s.occlusion = 0.7 + 0.3 * blocks.crown;
    }
}
