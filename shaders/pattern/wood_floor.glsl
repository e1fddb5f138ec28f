// What floorboards and parquet share: oak boards under a worn satin varnish.

#include "pattern/edge.glsl"
#include "pattern/scratches.glsl"
#include "pattern/speckle.glsl"
#include "pattern/stones.glsl"
#include "pattern/timber.glsl"

struct WoodFloor {
    vec3 color;
    vec2 size;  // of a board
    float variety, knots, gloss, wear;
};

// `within` is the domain of the board under the pixel, and `d` the whole floor's.
void lay_wood_floor(inout Surface s, Domain2 d, Stones boards, Domain2 within, WoodFloor wood) {
    Timber grain = timber(within, wood.size, 0.0026, wood.knots);
    // Only this board's grain is known, so it counts for this board's share of the pixel.
    vec2 width = footprint(within), half_size = 0.5 * wood.size;
    float alone = filtered_band(-half_size.x, half_size.x, within.centre.x, width.x)
        * filtered_band(-half_size.y, half_size.y, within.centre.y, width.y);
    vec3 tree = vec3(0.56, 0.63, 0.7) * boards.tone.x + vec3(0.0, 0.05, 0.15) * boards.tone.y;
    vec3 oak = wood.color * (1.0 + wood.variety * tree) * timber_tint(grain, alone);

    // Feet dull the varnish and scratch it, and dirt gathers along the edges.
    vec3 traffic = speckle(d, 0.8);
    float scuffs = scratches(d, 0.11, 0.0004) + scratches(reseeded(d, 1), 0.047, 0.0002);
    oak *= 1.0 + wood.wear * (0.2 * traffic.x + 0.9 * scuffs - 0.5 * (1.0 - boards.crown));
    s.albedo = mix(0.12 * wood.color, oak, boards.cover);

    // Each board is a little cupped, and a little out of level.
    float cup = boards.sharp * boards.local.y * (boards.local.y + boards.tone.z);
    s.height = boards.crown * (0.0007 + 0.006 * wood.size.y * cup) - 0.0007;
    s.occlusion = 0.5 + 0.5 * boards.crown;
    s.roughness = mix(0.7, 0.2, wood.gloss) + 0.04 * boards.tone.z + 0.1 * grain.pores
        + 0.07 * grain.rings + wood.wear * (0.14 * traffic.y + scuffs) + 0.5 * (1.0 - boards.cover);
}
