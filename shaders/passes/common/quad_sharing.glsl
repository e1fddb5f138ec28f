// Values from the other pixels of a 2×2 quad. The sharing works on llvmpipe alone, and is compiled
// nowhere else: see gl/quirks/quad_sharing.py.

#ifndef PROCTEX_QUAD_SHARING
#define PROCTEX_QUAD_SHARING 0
#endif

// Which corner of its quad this pixel is: -1 or 1 along each axis.
vec2 quad_corner() {
    return 2.0 * vec2(ivec2(gl_FragCoord.xy) & 1) - 1.0;
}

#if PROCTEX_QUAD_SHARING
vec4 quad_swap_x(vec4 value) {
    return value - quad_corner().x * dFdx(value);
}

vec4 quad_swap_y(vec4 value) {
    return value - quad_corner().y * dFdy(value);
}

// At a `share` of 1, the mean of the four pixels' values.
float toward_quad_mean(float value, float share) {
    vec2 weight = 0.5 * share * quad_corner();
    value -= weight.x * dFdx(value);
    return value - weight.y * dFdy(value);
}
#endif
