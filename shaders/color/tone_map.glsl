// From linear light to the screen.

// Within 1 % of the sRGB curve above the deepest shadows, without a pow().
vec3 encode_display(vec3 light) {
    return 1.14 * sqrt(light) - 0.14 * light;
}

vec3 decode_display(vec3 encoded) {
    vec3 root = (1.14 - sqrt(1.2996 - 0.56 * encoded)) / 0.28;
    return root * root;
}

// The filmic curve for any light, encoded for display: a toe that reaches black, middle grey
// unchanged, and a long shoulder that keeps the grain of sunlit white. The curve shapes the
// greatest and the least primary, and the third keeps its place between them, so the hue stays.
vec3 tone_map(vec3 light) {
    vec3 root = sqrt(clamp(light, 0.0, 1e12));
    float least = min(root.r, min(root.g, root.b)), most = max(root.r, max(root.g, root.b));
    // Even a pure primary turns white in the end, as on film.
    vec2 ends = min(vec2(max(least, min(0.006 * most * most * most, most)), most), 4.0);
    vec2 squared = ends * ends;
    // The curve alone would bleach a sunset, so some of the ratio between the ends is kept.
    float ratio = ends.x / max(ends.y, 1e-9), kept = max(0.55 - 0.045 * squared.y, 0.0);
    vec2 divisor = 0.068 + 0.698 * ends + squared * (0.766 + 1.334 * ends);
    ends = squared * (1.0 + 1.32 * ends) / divisor;
    ends.x = mix(ends.x, ratio * ends.y, kept);
    return ends.x + (root - least) * ((ends.y - ends.x) / max(most - least, 1e-6));
}

// The same, in linear light.
vec3 filmic_curve(vec3 light) {
    return decode_display(tone_map(light));
}
