// Dressed granite in large blocks with soft joints, speckled with crystals and stained by water.

#include "pattern/courses.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #a09c93                Colour of the stone
uniform vec2 size;         // = (0.9, 0.45) [0.1, 5]   Metres: a block's length and height
uniform float joint;       // = 0.007 [0, 0.03]        Metres: a joint's width; 0 for one piece
uniform float crystals;    // = 0.6 [0, 1]             Contrast of the speckles
uniform float weathering;  // = 0.5 [0, 1]             Water stains, algae and worn corners

void material(Point p, inout Surface s) {
    vec3 blotches = speckle(p.surface, 0.08);
    vec3 clusters = add_speckle(s, p.surface, 0.011, 0.0004);
    vec3 specks = mottle(p.surface, 0.005);

    // Dark mica and pink feldspar in grey quartz. The clip is even about zero, as the mean is.
    float mica = clamp(3.0 * specks.x + clusters.x, -1.0, 1.0);
    vec3 flecks = 0.38 * mica + 0.2 * clusters.y + vec3(0.6, 0.5, 0.4) * specks.y;

    // Water runs down, and algae follow it.
    Domain2 runs = nudged(p.surface, blotches.xy, 0.05);
    float stain = speckle(runs, vec2(0.33, 0.9)).x + 0.35 * blotches.y + 0.12 * clusters.y;
    float dirt = weathering * (0.3 + 0.34 * stain + 0.12 * clamp(4.0 * stain, -1.0, 1.0));
    s.albedo = color * (1.0 + crystals * flecks) * (1.0 - vec3(0.94, 0.92, 1.03) * dirt);
    s.roughness = 0.8 + 0.1 * blotches.x;

    // Chipped corners show clean stone.
    float worn = worn_edges(s, p, 0.035 * weathering, blotches.z + 0.5 * clusters.y);
    s.albedo = mix(s.albedo, 1.15 * color * (1.0 + crystals * flecks), 0.8 * worn);

    if (joint > 0.0) {
        Stones blocks = courses(p.surface, size, vec2(0.4, 0.0), joint, 0.006);
        s.albedo *= mix(0.55, 1.0 + 0.18 * blocks.tone.x, blocks.cover);
        s.height += 0.0025 * blocks.crown;
        s.occlusion = 0.7 + 0.3 * blocks.crown;
    }
}
