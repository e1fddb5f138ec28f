// Softens the stair steps of geometry's edges. Alpha tags the face that a pixel shows, so the
// materials within a face, which are filtered already, stay sharp.

uniform sampler2D u_frame;
uniform vec2 u_pixel;

out vec4 o_color;

const float HALF_A_TAG = 0.5 / 255.0;

vec4 pixel_at(vec2 offset) {
    return textureLod(u_frame, (gl_FragCoord.xy + offset) * u_pixel, 0.0);
}

float differs(float tag, float other) {
    return step(HALF_A_TAG, abs(other - tag));
}

// Of two opposite neighbours, the change toward those of another face; alpha is 1 if either is.
vec4 across(vec4 own, vec4 first, vec4 second) {
    vec2 other = vec2(differs(own.a, first.a), differs(own.a, second.a));
    vec2 weight = other * (1.0 - 0.5 * other.yx);
    vec3 change = weight.x * (first.rgb - own.rgb) + weight.y * (second.rgb - own.rgb);
    return vec4(change, weight.x + weight.y);
}

void main() {
    vec2 outward = 2.0 * vec2(ivec2(gl_FragCoord.xy) & 1) - 1.0;  // from its block of 2×2
    vec4 own = pixel_at(vec2(0.0));
#if PROCTEX_SHARE_IN_BLOCK
    // Derivatives give the neighbours within the block for nothing.
    vec4 beside = own - outward.x * dFdx(own);
    vec4 above = own - outward.y * dFdy(own);
#else
    vec4 beside = pixel_at(vec2(-outward.x, 0.0));
    vec4 above = pixel_at(vec2(0.0, -outward.y));
#endif
    vec4 sideways = across(own, beside, pixel_at(vec2(outward.x, 0.0)));
    vec4 upward = across(own, above, pixel_at(vec2(0.0, outward.y)));

    // The nearer the next step along the edge, the more of this pixel the other face covers.
    vec2 along = 3.0 * outward * vec2(upward.a, 1.0 - upward.a);
    float near_step = differs(own.a, pixel_at(along).a);
#if PROCTEX_SHARE_IN_BLOCK
    // The block's other pixel on this edge has looked the other way.
    near_step = max(near_step, abs(mix(dFdy(near_step), dFdx(near_step), upward.a)));
#else
    near_step = max(near_step, differs(own.a, pixel_at(-along).a));
#endif
    float cover = mix(0.1 + 0.17 * near_step, 0.19, sideways.a * upward.a);
    o_color = vec4(own.rgb + cover * (sideways.rgb + upward.rgb), 1.0);
}
