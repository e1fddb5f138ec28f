// Compares each new sample with the last frame at the same point of the scene, and decides how the
// output pixels round it are corrected: new = offset + keep × old.
//
// It is iterative back-projection (Irani and Peleg). The difference is spread over the pixels, and
// not the sample itself, so detail between the samples survives and edges show no zip pattern.

#include "passes/common/quad_sharing.glsl"
#include "passes/post/display.glsl"
#include "passes/temporal/reproject.glsl"

uniform sampler2D u_color;  // alpha is how reactive the surface is: how unlike itself a frame ago
uniform sampler2D u_depth;
uniform sampler2D u_history;
uniform sampler2D u_last_depth;
uniform vec3 u_to_output;       // a sample's output pixel is its own times z, plus x and y
uniform vec2 u_sample_size;     // in texture coordinates
uniform vec2 u_depth_scale;     // 1 less near over far; the near plane over the last frame's
uniform vec3 u_history_weights;  // its trust; its gain from a change of exposure; the least update

layout(location = 0) out vec4 o_correction;
// Inverse depths: the nearest, negated where the surface is reactive; and the one to reproject by.
layout(location = 1) out vec2 o_inverse_depths;

const vec3 LUMA = vec3(0.3, 0.5, 0.2);

// Inverse depths: this sample's, and the nearest and the farthest of it and its four neighbours.
vec3 depths_around(vec2 uv) {
    vec3 outward = vec3(quad_corner() * u_sample_size, 0.0);
    float own = textureLod(u_depth, uv, 0.0).r;
    vec2 outer = vec2(
        textureLod(u_depth, uv + outward.xz, 0.0).r, textureLod(u_depth, uv + outward.zy, 0.0).r
    );
#if PROCTEX_QUAD_SHARING
    vec2 inner = vec2(quad_swap_x(vec4(own)).x, quad_swap_y(vec4(own)).x);
#else
    vec2 inner = vec2(
        textureLod(u_depth, uv - outward.xz, 0.0).r, textureLod(u_depth, uv - outward.zy, 0.0).r
    );
#endif
    vec2 least = min(inner, outer), most = max(inner, outer);
    vec3 depths = vec3(own, min(own, min(least.x, least.y)), max(own, max(most.x, most.y)));
    return 1.0 - u_depth_scale.x * depths;
}

void main() {
    vec4 light = textureLod(u_color, gl_FragCoord.xy * u_sample_size, 0.0);
    vec3 color = clamp(to_display(light.rgb), 0.0, 1.0);
    vec3 depths = depths_around(gl_FragCoord.xy * u_sample_size);
    // The nearest depth keeps a railing's history with the railing when the sample has missed it.
    vec2 pixel = gl_FragCoord.xy * u_to_output.z + u_to_output.xy;
    vec3 then = reprojected(pixel, depths.y);
    vec2 uv = then.xy * u_output_pixel;
    vec3 past = textureLod(u_history, uv, 0.0).rgb;
    float last_depth = textureLod(u_last_depth, uv, 0.0).r * u_depth_scale.y;
    vec3 residual = color - u_history_weights.y * past;

    // Depths that differ matter only by their parallax, in pixels.
    float parallax = length(u_shift.xy - then.xy * u_shift.z);
    float hidden = (abs(last_depth) - then.z) * parallax;
    vec3 slips = min(vec3((depths.y - depths.xz) * parallax, abs(hidden)), 3.0);
    float reactive = max(min(light.a, 1.0), last_depth < 0.0 ? 0.6 : 0.0);
    float doubt = 0.1 * (slips.x + slips.y + slips.z) + reactive;

    // Where the history is in doubt, it is rejected by how wrong it is for the local contrast.
    float luma = dot(color, LUMA), contrast = abs(dFdx(luma)) + abs(dFdy(luma));
    float miss = dot(abs(residual), LUMA) / (contrast + 0.12);
    float trust = u_history_weights.x * clamp(1.25 - 0.5 * hidden, 0.0, 1.0);
    trust *= clamp(uv, 0.0, 1.0) == uv ? 1.0 / (1.0 + doubt * (0.4 + miss)) : 0.0;

    // A bilinear lookup blurs with this variance along each axis, which keeping more than all of the
    // detail makes up for. The limit stops detail from growing along the axis that is less blurred.
    vec2 blur = fract(then.xy - pixel);
    blur *= 1.0 - blur;
    float detail = min(0.91 + 0.65 * (blur.x + blur.y), 0.99 + 1.5 * min(blur.x, blur.y));
    float update = u_history_weights.z + 0.3 * (blur.x + blur.y);
    float keep = trust * detail * u_history_weights.y;
    o_correction = vec4(color - trust * (1.0 - update) * residual - keep * past, keep);
    // What has just come into view moves with what hid it. Its own history is that thing, which
    // the neighbours' corrections would let through as a ghost.
    float moves_as = hidden > 1.5 ? abs(last_depth) : depths.y;
    o_inverse_depths = vec2(light.a > 0.4 ? -depths.y : depths.y, moves_as);
}
