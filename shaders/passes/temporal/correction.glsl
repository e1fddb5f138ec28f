// What one sample says of the output pixels round it. It fits one texel, to save lookups.

const float WEIGHT_STEPS = 128.0;

struct Correction {
    vec4 terms;  // the new colour is rgb plus alpha times the old; alpha is in whole steps
    float age;   // how many frames the old colour is worth: a whole number
    float inverse_depth;
    bool is_reactive;
};

// The colours lie within 4 of zero, so whole numbers can ride in their multiples of 8.
vec4 packed_texel(Correction c) {
    vec3 color = c.terms.rgb + 8.0 * vec3(c.age, WEIGHT_STEPS * c.terms.a, c.is_reactive);
    return vec4(color, c.inverse_depth);
}

Correction unpacked(vec4 texel) {
    vec3 whole = floor(0.125 * texel.rgb + 0.5);
    vec4 terms = vec4(texel.rgb - 8.0 * whole, whole.g / WEIGHT_STEPS);
    return Correction(terms, whole.r, texel.a, whole.b > 0.0);
}
