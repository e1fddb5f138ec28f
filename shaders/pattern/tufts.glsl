// A layer of tufts: fans of curved, pointed blades, one fan in each cell.

#include "pattern/scatter.glsl"

struct Tufts {
    float cover;  // the share of the pixel that is blade; fades to its mean
    // The rest is already multiplied by the cover, and fades to zero.
    vec2 tone;    // two random numbers in (-1, 1) for each blade
    float sharp;  // 1 while the pixel resolves the blades; not multiplied by the cover
    float rise;   // from -1 at the root to 1 at the tip
};

const float TUFT_MEAN = 0.45;  // the cover, at a breadth of 1

// The domain counts in tufts, which point along `lean` as in `scattered`. About `blades` would lie
// side by side in one, and each fills `breadth` of its room, up to 0.6.
Tufts tufts(Domain2 d, int layer, vec2 lean, float blades, float breadth) {
    Scattered tuft = scattered(d, layer, lean);
    vec2 at = own_frame(tuft, tuft.place);
    // Lanes radiate from a point behind the root.
    float nearness = 1.0 / (1.0 + 0.8 * at.x), crowding = blades * nearness;
    float aside = at.y + 0.3 * tuft.dice.x * at.x * at.x, lane = aside * crowding + tuft.dice.y;
    float index = floor(lane);
    float bend = crowding * (0.6 * tuft.dice.x * at.x - 0.8 * aside * nearness);
    vec2 across = vec2(-tuft.axis.y, tuft.axis.x);
    float blur = length((crowding * across + bend * tuft.axis) * mat2(d.dx, d.dy)) + 1e-4;

    // Fractions of a quadratic make do as each blade's random numbers.
    vec3 dice = 2.0 * fract((index + 23.0) * (index * vec3(0.31, 0.47, 0.23) + tuft.more)) - 1.0;
    float resolved = clamp(1.5 - blur, 0.0, 1.0);
    dice *= resolved;
    float room = 0.2 + 0.05 * dice.z - dot(tuft.place, tuft.place);
    float half_width = 0.5 * breadth * clamp(9.0 * room, 0.0, 1.0);
    float off_rib = lane - index - 0.5 - (1.0 - breadth) * dice.x * at.x;
    float cover = min(half_width + 0.5 * blur - abs(off_rib), 2.0 * half_width) / blur;
    cover = mix(2.0 * half_width, clamp(cover, 0.0, 1.0), clamp(2.0 - 2.0 * blur, 0.0, 1.0));

    float kept = fade_by_spread(tuft.spread, 0.75), seen = kept * cover;
    return Tufts(
        seen + (1.0 - kept) * TUFT_MEAN * breadth,
        seen * (0.75 * dice.yx + 0.25 * vec2(tuft.dice.z, tuft.more.x)),
        kept * resolved * resolved,
        seen * 2.2 * at.x
    );
}
