// From linear light to the screen.

// Within 1 % of the sRGB curve above the deepest shadows, without a pow().
vec3 encode_display(vec3 light) {
    return 1.14 * sqrt(light) - 0.14 * light;
}

vec3 decode_display(vec3 encoded) {
    vec3 root = (1.14 - sqrt(1.2996 - 0.56 * encoded)) / 0.28;
    return root * root;
}

// A slight toe, middle grey unchanged, and a long shoulder that keeps the grain of sunlit white.
// For light from 0 to 1e18.
vec3 filmic_curve(vec3 light) {
    return clamp(light * (light + 0.11) / (light * (0.94 * light + 0.58) + 0.16), 0.0, 1.0);
}

// The filmic curve for any light, encoded for display.
vec3 tone_map(vec3 light) {
    return encode_display(filmic_curve(clamp(light, 0.0, 1000.0)));
}
