// Anti-aliases geometry's edges, in linear light as more samples would. It blends only where the
// face id changes, so the materials within a face, which are filtered already, stay sharp.

#include "passes/common/quad_sharing.glsl"
#include "passes/post/display.glsl"

uniform sampler2D u_color;
uniform sampler2D u_face_id;
uniform vec2 u_pixel;

out vec4 o_color;

const float HALF_AN_ID = 0.5 / 255.0;

// The light and the face id.
vec4 pixel_at(vec2 offset) {
    vec2 uv = (gl_FragCoord.xy + offset) * u_pixel;
#if PROCTEX_FUSED_TONE_MAP
    return textureLod(u_color, uv, 0.0);
#else
    return vec4(textureLod(u_color, uv, 0.0).rgb, textureLod(u_face_id, uv, 0.0).r);
#endif
}

float differs(float id, float other) {
    return step(HALF_AN_ID, abs(other - id));
}

// Of two opposite neighbours, the change toward those of another face; alpha is 1 if either is.
vec4 across(vec4 own, vec4 first, vec4 second) {
    vec2 other = vec2(differs(own.a, first.a), differs(own.a, second.a));
    vec2 weight = other * (1.0 - 0.5 * other.yx);
    vec3 change = weight.x * (first.rgb - own.rgb) + weight.y * (second.rgb - own.rgb);
    return vec4(change, weight.x + weight.y);
}

void main() {
    vec2 outward = quad_corner();
    vec4 own = pixel_at(vec2(0.0));
#if PROCTEX_QUAD_SHARING
    vec4 beside = quad_swap_x(own), above = quad_swap_y(own);
#else
    vec4 beside = pixel_at(vec2(-outward.x, 0.0)), above = pixel_at(vec2(0.0, -outward.y));
#endif
    vec4 sideways = across(own, beside, pixel_at(vec2(outward.x, 0.0)));
    vec4 upward = across(own, above, pixel_at(vec2(0.0, outward.y)));

    // The nearer the next step along the edge, the more of this pixel the other face covers.
    vec2 along = 3.0 * outward * vec2(upward.a, 1.0 - upward.a);
    float ahead = differs(own.a, pixel_at(along).a);
#if PROCTEX_QUAD_SHARING
    // The quad's other pixel on this edge has looked the other way.
    float behind = mix(quad_swap_y(vec4(ahead)).x, quad_swap_x(vec4(ahead)).x, upward.a);
#else
    float behind = differs(own.a, pixel_at(-along).a);
#endif
    float cover = mix(0.07 + 0.19 * max(ahead, behind), 0.17, sideways.a * upward.a);
    vec3 light = own.rgb + cover * (sideways.rgb + upward.rgb);
#if PROCTEX_FUSED_TONE_MAP
    o_color = vec4(to_display(light), 1.0);
#else
    o_color = vec4(light, 1.0);
#endif
}
