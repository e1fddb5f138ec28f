// Compares each new sample with the last frame at the same point of the scene, and decides how the
// output pixels round it are corrected.
//
// This is iterative back-projection (Irani and Peleg). The difference is spread over the pixels,
// and not the sample itself, so detail between the samples survives and edges show no zip pattern.
// The constants were fitted to frames of many samples along the courtyard's tour.

#include "passes/common/quad_sharing.glsl"
#include "passes/post/display.glsl"
#include "passes/temporal/correction.glsl"
#include "passes/temporal/history.glsl"
#include "passes/temporal/reproject.glsl"

uniform sampler2D u_color;  // alpha is the reactive mask
uniform sampler2D u_depth;
uniform sampler2D u_last_correction;
uniform vec3 u_to_output;        // a sample's output pixel is its own times z, plus x and y
uniform vec2 u_depth_scale;      // 1 less near over far; the near plane over the last frame's
uniform vec2 u_history_weights;  // its trust; its gain from a change of exposure

out vec4 o_correction;

const vec3 LUMA = vec3(0.3, 0.5, 0.2);
const float SKY_REACTIVITY = 0.4;  // clouds drift
const float OLDEST = 30.0;         // frames

float depth_at(vec2 uv) {
    return 1.0 - u_depth_scale.x * textureLod(u_depth, uv, 0.0).r;
}

// The inverse depth to reproject by, how far the sample is behind that, and the step at any edge.
// Beside a nearer thing it is that thing's, so a railing that the sample missed keeps its history.
vec3 dilated_depth(vec2 uv) {
    vec3 outward = vec3(quad_corner() * u_sample_size, 0.0);
    float own = depth_at(uv);
    vec2 outer = vec2(depth_at(uv + outward.xz), depth_at(uv + outward.zy));
#if PROCTEX_QUAD_SHARING
    vec2 inner = vec2(quad_swap_x(vec4(own)).x, quad_swap_y(vec4(own)).x);
#else
    vec2 inner = vec2(depth_at(uv - outward.xz), depth_at(uv - outward.zy));
#endif
    // Inverse depth is linear across a plane, so this is 0 on any slope.
    vec2 bend = inner + outer - 2.0 * own;
    vec2 nearer = min(abs(bend), max(inner, outer) - own);
    float behind = max(max(nearer.x, nearer.y), 0.0);
    return vec3(own + behind, behind, max(abs(bend.x), abs(bend.y)));
}

// The greatest inverse depth round a place in the last frame, as far as its pixels may have spread.
float nearest_before(vec2 uv) {
#if PROCTEX_QUAD_SHARING
    float nearest = textureLod(u_last_correction, uv + quad_corner() * u_sample_size, 0.0).a;
    nearest = max(nearest, quad_swap_x(vec4(nearest)).x);
    return max(nearest, quad_swap_y(vec4(nearest)).x);
#else
    float nearest = 0.0;
    for (int corner = 0; corner < 4; corner++) {
        vec2 offset = vec2(corner & 1, corner >> 1) * 2.4 - 1.2;
        nearest = max(nearest, textureLod(u_last_correction, uv + offset * u_sample_size, 0.0).a);
    }
    return nearest;
#endif
}

// From 0 to 1. Depths that differ matter only by how many pixels they slip past each other in a
// frame. `hidden` is that slip for what was in front of this point, and of any point beside it.
float trust_in_history(vec3 color, vec3 residual, vec2 edge_slips, vec2 hidden, float reactive) {
    float doubt = dot(min(vec3(edge_slips, abs(hidden.x)), 3.0), vec3(0.06, 0.06, 0.1));
    doubt += 0.5 * clamp(hidden.y - 1.0, 0.0, 2.0);
    // Where it is in doubt, it is rejected by how wrong it is for the local contrast.
    float luma = dot(color, LUMA), contrast = abs(dFdx(luma)) + abs(dFdy(luma));
    float miss = dot(abs(residual), LUMA) / (contrast + 0.3);
    float distrust = doubt * (0.08 + miss) + reactive * (0.3 + 4.0 * miss);
    return clamp(1.25 - 0.5 * hidden.x, 0.0, 1.0) / (1.0 + distrust);
}

void main() {
    vec4 light = textureLod(u_color, gl_FragCoord.xy * u_sample_size, 0.0);
    vec3 color = clamp(to_display(light.rgb), 0.0, 1.0);
    vec3 depth = dilated_depth(gl_FragCoord.xy * u_sample_size);
    vec2 pixel = gl_FragCoord.xy * u_to_output.z + u_to_output.xy;
    vec3 then = reprojected(pixel, depth.x);
    vec2 uv = then.xy * u_output_pixel;
    vec3 past = history_at(then.xy);
    vec3 residual = color - u_history_weights.y * past;

    Correction last = unpacked(textureLod(u_last_correction, uv, 0.0));
    float parallax = parallax_at(then.xy);
    vec2 last_depths = vec2(last.inverse_depth, nearest_before(uv));
    vec2 hidden = (last_depths * u_depth_scale.y - then.z) * parallax;
    float reactive = max(min(light.a, 1.0), last.is_reactive ? 0.6 : 0.0);
    reactive += depth.x <= 1.0 - u_depth_scale.x ? SKY_REACTIVITY : 0.0;
    float trust = trust_in_history(color, residual, depth.yz * parallax, hidden, reactive);
    trust *= clamp(uv, 0.0, 1.0) == uv ? u_history_weights.x : 0.0;

    // Reading the history blurs it, with this variance along each axis.
    vec2 blur = fract(then.xy - pixel);
    blur *= 1.0 - blur;
    // The running mean of the samples, in roughly linear light, as long as the history stays sharp.
    float age = floor(min(last.age * trust + 1.5, OLDEST));
    float update = max(2.6 / (age + 4.0), 0.85 * (blur.x + blur.y));
    vec3 before = color - residual, mean = sqrt(mix(before * before, color * color, update));

    // Keeping more than all of the detail makes up for the blur along the sharper axis, near the
    // samples' Nyquist frequency. Any more, and stripes that the samples cannot see would grow.
    // Beside what has moved past, the detail may be that thing's fringe.
    float detail = SHARPENING * min(blur.x, blur.y) / (u_to_output.z * u_to_output.z);
    detail = (1.0 + detail - update * min(update, 0.25)) * clamp(1.5 - 0.5 * hidden.y, 0.0, 1.0);
    float keep = floor(WEIGHT_STEPS * trust * detail * u_history_weights.y + 0.5) / WEIGHT_STEPS;
    vec4 terms = vec4(mix(color, mean, trust) - keep * past, keep);
    o_correction = packed_texel(Correction(terms, age, depth.x, light.a > 0.4));
}
