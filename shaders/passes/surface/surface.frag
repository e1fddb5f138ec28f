// Follows a material's file: runs it, and writes one layer of the frame.

#include "color/dither.glsl"
#include "light/shade.glsl"
#include "passes/surface/point.glsl"
#include "passes/surface/bump.glsl"
#if PROCTEX_WEATHERING
#include "passes/surface/weathering.glsl"
#endif
#if PROCTEX_PARALLAX
#include "passes/surface/parallax.glsl"
#endif
#if PROCTEX_OVERLAY
#include "passes/surface/overlay.glsl"
uniform float u_unlit_white;
#endif

flat in float v_face_id;

uniform vec3 u_forward;
uniform float u_is_upscaled;
uniform float u_largest_value;  // that the target can hold
uniform float u_material_index;
uniform float u_threshold_shift;  // differs between samples, so that their stipples average out

#if PROCTEX_INSTANCED
flat in float v_material_index;
#define u_material_index v_material_index
#endif

layout(location = 0) out vec4 o_color;
#if PROCTEX_TRANSPARENT
// Dual-source blending: o_color is added to this share of each colour of what is behind.
layout(location = 0, index = 1) out vec4 o_transmittance;
#else
layout(location = 1) out float o_face_id;
#endif

// `steps` is the change in height to the next pixels, in metres.
vec3 bumped_normal(Point p, vec2 steps) {
    // The gradient times the pixel's area, which saves a division.
    vec3 dx = dFdx(v_from_eye), dy = dFdy(v_from_eye);
    float area = dot(cross(dx, dy), p.normal);
    vec3 slope = cross(steps.x * dy - steps.y * dx, p.normal) * (area < 0.0 ? -1.0 : 1.0);
    // A jump in height would turn the normal edge-on.
    float steepest = max(max(abs(slope.x), abs(slope.y)), max(abs(slope.z), 1e-18));
    return normalize(max(abs(area), 0.6 * steepest) * p.normal - slope);
}

void main() {
    vec3 normal = unit_or_zero(gl_FrontFacing ? v_normal : -v_normal);
    float range = length(v_from_eye);
#ifdef LAYER_SHADOW
    vec3 to_eye = normal;  // there is no eye: materials are seen head-on
#else
    vec3 to_eye = -v_from_eye / range;
#endif
    Point p = point_here(normal, to_eye);
#if PROCTEX_WEATHERING
    add_weathering(p);
#endif
    float face_id = v_face_id;
#if PROCTEX_PARALLAX
    float slip;
    vec2 unshadowed = apply_parallax(p, to_eye, range, slip);
    // Where one bump hides another the slip jumps. A new id has edge AA smooth that outline.
    float band = mod(floor(255.0 * face_id - 0.5) + 37.0 * floor(slip / 1.5 + 0.5), 255.0);
    face_id = u_is_upscaled > 0.0 || face_id == 0.0 ? face_id : (band + 1.0) / 255.0;
#else
    vec2 unshadowed = vec2(1.0);
#endif
#if (defined(LAYER_RADIANCE) || defined(LAYER_NORMAL)) && !PROCTEX_FLAT_LOD
    float reach = max(v_footprint, 0.5);
    vec2 steps;
    Surface s = evaluate_with_bump(p, reach / v_footprint, steps);
    vec3 bumped = bumped_normal(p, steps * (u_pattern_scale / reach));
#else
    Surface s = evaluate_material(p);
    vec3 bumped = normal;
#endif
#if PROCTEX_OVERLAY
#if !PROCTEX_LAYERED
    proctex_overlay_base(s);
#endif
#if PROCTEX_NORMAL_MAP
    bumped = apply_normal_map(s, normal, bumped);
#endif
#endif
    vec3 through = vec3(1.0 - s.opacity), hidden = vec3(1.0);
#if PROCTEX_TRANSMISSIVE
#if defined(LAYER_RADIANCE)
    float cosine = clamp(dot(bumped, to_eye), 0.0, 1.0);
    through = (1.0 - pane_reflectance(cosine)) * internal_transmittance(s, cosine);
    hidden = 1.0 - through;
    s.albedo *= s.opacity;
#else
    through *= s.albedo;
#endif
#endif

#if defined(LAYER_RADIANCE)
    // An infinity in the target would blend into NaN.
    vec3 color = shade(s, normal, bumped, to_eye, range, hidden, unshadowed);
#if PROCTEX_GLOSS == 0
    color = min(color, u_largest_value);
#else
    // The primaries are limited together, which keeps the hue.
    color = min(color, 1e30);
    color *= u_largest_value / max(max(color.r, color.g), max(color.b, u_largest_value));
#endif
#if PROCTEX_OVERLAY
    color = PROCTEX_UNLIT == 0 ? color : u_unlit_white * s.albedo;
#endif
#elif defined(LAYER_ALBEDO)
    vec3 color = s.albedo;
#elif defined(LAYER_NORMAL)
    vec3 color = bumped;
#elif defined(LAYER_DEPTH)
    vec3 color = vec3(dot(v_from_eye, u_forward));
#elif defined(LAYER_MATERIAL)
    vec3 color = vec3(u_material_index);
#elif defined(LAYER_ROUGHNESS)
    vec3 color = vec3(s.roughness);
#elif defined(LAYER_METALLIC)
    vec3 color = vec3(s.metallic);
#elif defined(LAYER_HEIGHT)
    vec3 color = vec3(s.height * u_pattern_scale);
#elif defined(LAYER_OCCLUSION)
    vec3 color = vec3(s.occlusion);
#elif defined(LAYER_EMISSION)
    vec3 color = s.emission;
#else
    vec3 color = vec3(s.opacity);
#endif
#if PROCTEX_TRANSPARENT
    // These two layers are blended. A pane's own light is not dimmed by its opacity.
#if defined(LAYER_ALBEDO) || (defined(LAYER_RADIANCE) && !PROCTEX_TRANSMISSIVE)
    color *= s.opacity;
#endif
    float alpha = 1.0 - dot(through, vec3(0.2126, 0.7152, 0.0722));
    o_color = vec4(color, alpha);
    o_transmittance = vec4(through, face_id);
#else
    float alpha = s.opacity;
    o_color = vec4(color, face_id);
    o_face_id = face_id;
#endif

#if defined(LAYER_SHADOW)
    // Holes finer than the map's texels block their share of them.
    if (alpha <= fract(ordered_threshold() + u_threshold_shift)) {
        discard;
    }
#elif PROCTEX_TRANSPARENT
#if defined(LAYER_DEPTH) || defined(LAYER_MATERIAL) || defined(LAYER_NORMAL)
    if (PROCTEX_TRANSMISSIVE == 0 && s.opacity < 0.1) {
        discard;
    }
#endif
#elif PROCTEX_OVERLAY
#if PROCTEX_ALPHA_MODE == 1
    if (s.opacity == 0.0) {
        discard;
    }
#endif
#endif
}
