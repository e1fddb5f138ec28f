// The frame at its full size: the last one, moved through depth and corrected by the new samples.

#include "passes/common/quad_sharing.glsl"
#include "passes/temporal/correction.glsl"
#include "passes/temporal/history.glsl"
#include "passes/temporal/reproject.glsl"

uniform sampler2D u_correction;
uniform vec3 u_to_sample;  // a pixel's place among the samples is its own times z, plus x and y

out vec4 o_color;

const float MOST_SLIP = 1.0;  // pixels by which samples that are blended may move apart

Correction correction_at(vec2 sample_centre) {
    return unpacked(textureLod(u_correction, sample_centre * u_sample_size, 0.0));
}

void main() {
    // This pixel's own sample, and the way to the three others that it lies between.
    vec2 place = gl_FragCoord.xy * u_to_sample.z + u_to_sample.xy;
#if PROCTEX_QUAD_SHARING
    vec2 toward = -quad_corner();
    vec2 centre = floor(place + 0.5 * u_to_sample.z * toward + 0.5) - 0.5 * toward;
#else
    vec2 centre = floor(place) + 0.5, toward = 2.0 * step(centre, place) - 1.0;
#endif
    Correction own = correction_at(centre);
    vec2 then = reprojected(gl_FragCoord.xy, own.inverse_depth).xy;
    vec3 past = history_at(then);

    // Between bilinear and nearest, so that a sample counts most in its own pixel.
    vec2 share = clamp((place - centre) * toward, 0.0, 1.0);
    share *= share * (3.0 - 2.0 * share);
    // A sample that moves otherwise was compared with another part of the history.
    float parallax = parallax_at(then);
#if PROCTEX_QUAD_SHARING
    vec2 steps = vec2(dFdx(own.inverse_depth), dFdy(own.inverse_depth));
    share *= toward * step(abs(steps) * parallax, vec2(MOST_SLIP));
    vec4 terms = own.terms + share.x * dFdx(own.terms);
    terms += share.y * dFdy(terms);
#else
    Correction beside = correction_at(centre + vec2(toward.x, 0.0));
    Correction above = correction_at(centre + vec2(0.0, toward.y));
    Correction across = correction_at(centre + toward);
    vec3 depths = vec3(beside.inverse_depth, above.inverse_depth, across.inverse_depth);
    vec3 weights = vec3(share * (1.0 - share.yx), share.x * share.y);
    weights *= step(abs(depths - own.inverse_depth) * parallax, vec3(MOST_SLIP));
    mat3x4 others = mat3x4(beside.terms, above.terms, across.terms);
    vec4 terms = (1.0 - weights.x - weights.y - weights.z) * own.terms + others * weights;
#endif
    o_color = vec4(terms.rgb + terms.a * past, 1.0);
}
