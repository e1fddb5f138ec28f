// Compares each new sample with the last frame at the same point of the scene, and decides how the
// output pixels round it are corrected.
//
// This is iterative back-projection (Irani and Peleg). The difference is spread over the pixels, and
// not the sample itself, so detail between the samples survives and edges show no zip pattern.

#include "passes/common/quad_sharing.glsl"
#include "passes/post/display.glsl"
#include "passes/temporal/correction.glsl"
#include "passes/temporal/reproject.glsl"

uniform sampler2D u_color;  // alpha is the reactive mask
uniform sampler2D u_depth;
uniform sampler2D u_history;
uniform sampler2D u_last_correction;
uniform vec3 u_to_output;        // a sample's output pixel is its own times z, plus x and y
uniform vec2 u_depth_scale;      // 1 less near over far; the near plane over the last frame's
uniform vec2 u_history_weights;  // its trust; its gain from a change of exposure
uniform float T[24];

out vec4 o_correction;

const vec3 LUMA = vec3(0.3, 0.5, 0.2);
const float SKY_REACTIVITY = 0.4;  // clouds drift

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
    float nearest = abs(textureLod(u_last_correction, uv + quad_corner() * u_sample_size, 0.0).a);
    nearest = max(nearest, quad_swap_x(vec4(nearest)).x);
    return max(nearest, quad_swap_y(vec4(nearest)).x);
#else
    float nearest = 0.0;
    for (int corner = 0; corner < 4; corner++) {
        vec2 offset = vec2(corner & 1, corner >> 1) * 2.4 - 1.2;
        nearest = max(nearest, abs(textureLod(u_last_correction, uv + offset * u_sample_size, 0.0).a));
    }
    return nearest;
#endif
}

void main() {
    vec4 light = textureLod(u_color, gl_FragCoord.xy * u_sample_size, 0.0);
    vec3 color = clamp(to_display(light.rgb), 0.0, 1.0);
    vec3 depth = dilated_depth(gl_FragCoord.xy * u_sample_size);
    vec2 pixel = gl_FragCoord.xy * u_to_output.z + u_to_output.xy;
    vec3 then = reprojected(pixel, depth.x);
    vec2 uv = then.xy * u_output_pixel;
    vec3 past = textureLod(u_history, uv, 0.0).rgb;
    vec3 residual = color - u_history_weights.y * past;

    // Depths that differ matter only by their parallax, in pixels.
    float last_depth = textureLod(u_last_correction, uv, 0.0).a, parallax = parallax_at(then.xy);
    vec2 hidden = (vec2(abs(last_depth), nearest_before(uv)) * u_depth_scale.y - then.z) * parallax;
    vec3 slips = min(vec3(depth.yz * parallax, abs(hidden.x)), 3.0);
    float reactive = max(min(light.a, 1.0), last_depth < 0.0 ? 0.6 : 0.0);
    reactive += depth.x <= 1.0 - u_depth_scale.x ? SKY_REACTIVITY : 0.0;
    float doubt = dot(slips, vec3(T[6], T[7], T[8])) + reactive + T[18] * clamp(hidden.y - 1.0, 0.0, 2.0);

    // Where the history is in doubt, it is rejected by how wrong it is for the local contrast.
    float luma = dot(color, LUMA), contrast = abs(dFdx(luma)) + abs(dFdy(luma));
    float miss = dot(abs(residual), LUMA) / (contrast + T[16]);
    float trust = u_history_weights.x * clamp(1.0 - (hidden.x - T[3]) * T[4], 0.0, 1.0);
    trust *= clamp(uv, 0.0, 1.0) == uv ? 1.0 / (1.0 + doubt * (T[17] + miss)) : 0.0;

    // A bilinear lookup blurs with this variance along each axis, which keeping more than all of the
    // detail makes up for. The limit stops detail from growing along the axis that is less blurred.
    vec2 blur = fract(then.xy - pixel);
    blur *= 1.0 - blur;
    float detail = min(T[14] + T[13] * (blur.x + blur.y), T[2] + T[9] * min(blur.x, blur.y));
    // Beside what has moved past, the detail may be that thing's fringe.
    detail *= clamp(T[5] - T[10] * hidden.y, 0.0, 1.0);
    float update = T[0] + T[1] * (blur.x + blur.y);
    float keep = floor(WEIGHT_STEPS * trust * detail * u_history_weights.y + 0.5) / WEIGHT_STEPS;
    vec4 terms = vec4(color - trust * (1.0 - update) * residual - keep * past, keep);
    o_correction = packed_texel(terms, light.a > 0.4 ? -depth.x : depth.x);
}
