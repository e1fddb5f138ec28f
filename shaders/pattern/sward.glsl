// A close look at turf: many layers of tufts, each in the shade of those above it.

#include "pattern/tufts.glsl"
#include "pattern/wobble.glsl"

struct Sward {
    float light;  // a factor for the colour, less 1; fades to zero
    float dead;   // how much more of the pixel than usual is dead blades; fades to zero
};

const float MEAN_WITHERED = 0.198;
const float SWARD_BREADTH = 0.24;
const float SWARD_DIMMING = 0.75;  // from one pair of layers to the next

// `blade` is a blade's length in the units of `d`, and `view` the direction to the eye, as in
// `Point`. A layer costs about 5 calls of simplex noise; far away only one is run.
Sward sward(Domain2 d, float blade, vec3 view, int layers) {
    d.probe = vec2(0.0);
    vec2 sunk = -view.xy / max(view.z, 0.5);
    bool in_reach = fade(cells(d, blade), 0.75) > 0.004;
    // Front to back. The second of each pair is what the first comes to on average.
    vec2 clear = vec2(1.0), light = vec2(0.0);
    float dead = 0.0, shade = 1.0;
    for (int layer = 0; layer < (in_reach ? layers : 1); layer++) {
        float depth = float(layer), pair = float(layer >> 1);
        float size = blade * (1.0 - 0.55 * fract(0.618 * pair));
        Domain2 below = nudged(d, sunk, 0.05 * blade * pair);
        // Whatever stands up seems to lie away from the eye. Some blades have fallen over.
        vec2 lean = -(0.7 + 3.0 * fract(0.9 + 0.382 * depth)) * view.xy;
        float count = 6.5 * size / blade + 2.0;
        Tufts blades = tufts(cells(below, size), layer, lean, count, SWARD_BREADTH);
        vec2 cover = vec2(blades.cover, TUFT_MEAN * SWARD_BREADTH);
        light += shade * clear * (cover + vec2(0.65 * blades.rise + 0.85 * blades.tone.x, 0.0));
        float withered = max(3.0 * blades.tone.y - blades.cover, 0.0);
        dead += shade * clear.x * (withered - MEAN_WITHERED * blades.cover * blades.sharp);
        clear *= 1.0 - cover;
        shade *= (layer & 1) == 1 ? SWARD_DIMMING : 1.0;
    }
    light += 0.3 * shade * clear;
    return Sward(float(in_reach) * (light.x / light.y - 1.0), dead / light.y);
}
