// A close look at turf: layers of blades, each in the shade of those above it.

#include "pattern/blades.glsl"
#include "pattern/wobble.glsl"

// All fade to zero.
struct Sward {
    float light;  // a factor for the colour, less 1
    float hue;    // from blades that mirror the sky to those that the sun shines through
    float dead;   // how much more of the pixel than usual is dead blades
};

// `blade` is a blade's length in the units of `d`, and `view` the direction to the eye, as in
// `Point`. `thatch` is a zero-mean noise for what lies below the last layer.
Sward sward(Domain2 d, float blade, vec3 view, int layers, float thatch) {
    d.probe = vec2(0.0);
    vec2 sunk = -view.xy / max(view.z, 0.5);
    // Front to back. The second of each pair is what the first comes to on average.
    vec2 clear = vec2(1.0), light = vec2(0.0), tint = vec2(0.0);
    float shade = 1.0;
    // The count differs between pixels, so nothing in the loop may take a derivative.
    int count = fade(cells(d, blade), 0.75) > 0.0 ? layers : 0;
    for (int layer = 0; layer < count; layer++) {
        float pair = float(layer >> 1), size = 0.78 - 0.19 * pair, breadth = 0.038 + 0.023 * pair;
        Domain2 below = cells(nudged(d, sunk, 0.07 * blade * pair), blade * size);
        // Whatever stands up seems to lie away from the eye. Lower down, more has fallen over.
        Blades each = blades(below, layer, (0.6 * pair - 2.6) * view.xy, breadth);
        vec2 cover = vec2(each.cover, blades_cover(breadth));
        light += shade * clear * (cover + vec2(0.8 * each.rise + 0.7 * each.tone.x, 0.0));
        tint += shade * clear.x * vec2(each.tone.y, each.rare);
        clear *= 1.0 - cover;
        shade *= 0.82;
    }
    light += 0.45 * shade * clear * vec2(1.0 + thatch, 1.0);
    return Sward(light.x / light.y - 1.0, tint.x / light.y, tint.y / light.y);
}
