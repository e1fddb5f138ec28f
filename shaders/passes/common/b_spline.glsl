// Its values one apart add up to 1, so a point that it spreads does not flicker as it moves.
vec2 quadratic_b_spline(vec2 offset) {
    vec2 outer = max(1.5 - abs(offset), 0.0), inner = max(0.5 - abs(offset), 0.0);
    return 0.5 * outer * outer - 1.5 * inner * inner;
}
