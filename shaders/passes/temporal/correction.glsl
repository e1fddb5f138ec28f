// What one sample says of the output pixels round it. It fits one texel, to save lookups.

const float WEIGHT_STEPS = 128.0;

struct Correction {
    vec4 terms;  // the new colour is rgb plus alpha times the old
    float inverse_depth;
};

// Green lies within 4 of zero, so the weight can ride in its multiples of 8. The weight must be
// a whole number of steps. The depth is negated where the surface is reactive.
vec4 packed_texel(vec4 terms, float signed_depth) {
    return vec4(terms.r, terms.g + 8.0 * WEIGHT_STEPS * terms.a, terms.b, signed_depth);
}

Correction unpacked(vec4 texel) {
    float steps = floor(0.125 * texel.g + 0.5);
    vec4 terms = vec4(texel.r, texel.g - 8.0 * steps, texel.b, steps / WEIGHT_STEPS);
    return Correction(terms, abs(texel.a));
}
