// What a pattern of bricks, stones or tiles tells a material.

struct Stones {
    float cover;  // the share of the pixel that is stone rather than joint
    vec3 tone;    // three random numbers in (-1, 1) for each stone; fades to zero
    float crown;  // rises from 0 in a joint to 1 on top of a stone; fades to its mean
    float sharp;  // 1 while the pixel resolves the crown's slopes, 0 once they have faded
    uint hash;    // of the stone under the pixel's centre; not filtered
    vec2 local;   // the place in that stone, in stones from about its middle; not filtered
};

// What to multiply a stone's colour by: lighter or darker, and from bluish to rusty. Its mean is 1.
// `variety` is from 0 to 1.
vec3 stone_tint(vec3 tone, float variety) {
    float warmth = 0.14 * variety * tone.y;
    return 1.0 + 0.6 * variety * tone.x + vec3(warmth, 0.0, -1.3 * warmth);
}
