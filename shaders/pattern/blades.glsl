// A layer of grass blades, needles or straws: four in each cell, which cross one another.

#include "material.glsl"
#include "pattern/scatter.glsl"

struct Blades {
    float cover;  // the share of the pixel that is blade; fades to its mean
    // The rest is already multiplied by the cover, and fades to zero.
    vec2 tone;    // two random numbers in (-1, 1) for each blade
    float rise;   // from -1 at the root to 1 at the tip
    float rare;   // 1 on one blade in eight, less that mean
};

// The mean cover of blades `breadth` cells wide.
float blades_cover(float breadth) {
    return breadth * (2.88 - 5.6 * breadth);
}

// The domain counts in cells, and a blade is 0.84 long and `breadth` wide, up to 0.1. Blades point
// along `lean` as in `scattered`. They are fine detail: without it, only their mean is left.
Blades blades(Domain2 d, int layer, vec2 lean, float breadth) {
    if (PROCTEX_DETAIL == 0) {
        return Blades(blades_cover(breadth), vec2(0.0), 0.0, 0.0);
    }
    Scattered cell = scattered(d, layer, vec2(0.0));
    // The lower digits of the cell's random numbers make do as each blade's.
    const vec4 DIGITS = vec4(3.0, 23.0, 131.0, 719.0);
    vec4 u = 2.0 * fract(cell.dice.x * DIGITS) - 1.0, v = 2.0 * fract(cell.dice.y * DIGITS) - 1.0;
    vec4 aside = fract(cell.dice.z * DIGITS) - 0.5, tone = fract(cell.more.x * DIGITS) - 0.5;
    vec4 hue = fract(cell.more.y * DIGITS) - 0.5;
    u += lean.x;
    v += lean.y;
    vec4 unit = inversesqrt(u * u + v * v + 1e-9);
    u *= unit;
    v *= unit;
    vec4 along = (u * cell.place.x + v * cell.place.y) / 0.42;
    vec4 across = u * cell.place.y - v * cell.place.x - aside * (0.6 - 0.15 * along * along);
    vec4 x = u * d.dx.y - v * d.dx.x, y = u * d.dy.y - v * d.dy.x;
    vec4 sharpness = inversesqrt(x * x + y * y + 1e-8);
    vec4 width = breadth * sharpness * clamp(min(2.5 - 2.5 * along, 6.0 + 6.0 * along), 0.0, 1.0);
    vec4 seen = clamp(0.5 + 0.5 * width - abs(across) * sharpness, vec4(0.0), min(width, 1.0));
    seen.yzw *= 1.0 - seen.x;
    seen.zw *= 1.0 - seen.y;
    seen.w *= 1.0 - seen.z;

    float kept = fade_by_spread(cell.spread, 0.9);
    seen *= kept;
    return Blades(
        dot(seen, vec4(1.0)) + (1.0 - kept) * blades_cover(breadth),
        2.0 * vec2(dot(seen, tone), dot(seen, hue)),
        dot(seen, along + 0.06),
        dot(seen, step(0.375, hue) - 0.125)
    );
}
