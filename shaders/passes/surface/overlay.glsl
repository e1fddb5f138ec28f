// Lays what a model's file says of a surface over the procedural material: its mean colour, image
// textures, vertex colours, opacity and emission. render/resources/overlay.py sets the switches.

#include "passes/surface/point.glsl"

in vec4 v_image_uv;  // both sets
in vec4 v_color;

uniform mat3 u_recolor;
uniform vec3 u_recolor_offset;
uniform vec4 u_overlay_factor;  // of albedo and opacity
uniform vec3 u_overlay_emission;
uniform vec3 u_overlay_scalars;  // alpha cutoff, occlusion strength, normal scale

// A lookup's rows are the transform's two, and then a scalar's lowest value and its span.
uniform sampler2D u_color_map;
uniform mat3 u_color_lookup;
uniform sampler2D u_opacity_map;
uniform mat3 u_opacity_lookup;
uniform sampler2D u_roughness_map;
uniform mat3 u_roughness_lookup;
uniform sampler2D u_metallic_map;
uniform mat3 u_metallic_lookup;
uniform sampler2D u_occlusion_map;
uniform mat3 u_occlusion_lookup;
uniform sampler2D u_emission_map;
uniform mat3 u_emission_lookup;
uniform sampler2D u_normal_map;
uniform mat3 u_normal_lookup;

// A map's switch is 0 if there is none. Otherwise its two lowest bits are a scalar's channel.
const int SECOND_UV_SET = 4, MIRRORED_U = 8, MIRRORED_V = 16;

vec2 map_uv(mat3 lookup, int flags) {
    return (lookup * vec3((flags & SECOND_UV_SET) == 0 ? v_image_uv.xy : v_image_uv.zw, 1.0)).xy;
}

vec4 map_texel(sampler2D map, mat3 lookup, int flags) {
    vec2 uv = map_uv(lookup, flags);
    bvec2 mirrored = bvec2(flags & MIRRORED_U, flags & MIRRORED_V);
    return texture(map, mix(uv, 1.0 - abs(mod(uv, 2.0) - 1.0), mirrored), log2(v_footprint));
}

float map_scalar(sampler2D map, mat3 lookup, int flags) {
    return lookup[0].z + lookup[1].z * map_texel(map, lookup, flags)[flags & 3];
}

// A layered material calls this itself, before its layers.
void proctex_overlay_base(inout Surface s) {
    vec4 factor = vec4(1.0);
#if PROCTEX_RECOLOR
    s.albedo = u_recolor * s.albedo + u_recolor_offset;
#endif
#if PROCTEX_VERTEX_COLORS
    factor = v_color;
#endif
#if PROCTEX_COLOR_MAP
    factor.rgb *= map_texel(u_color_map, u_color_lookup, PROCTEX_COLOR_MAP).rgb;
#endif
#if PROCTEX_OPACITY_MAP
    factor.a *= map_scalar(u_opacity_map, u_opacity_lookup, PROCTEX_OPACITY_MAP);
#endif
#if PROCTEX_ALPHA_MODE == 0
    factor.a = 1.0;
#elif PROCTEX_ALPHA_MODE == 1
    factor.a = step(u_overlay_scalars.x, factor.a);
#endif
    s.albedo = clamp(s.albedo * factor.rgb * u_overlay_factor.rgb, 0.0, 1.0);
    s.opacity *= clamp(factor.a * u_overlay_factor.a, 0.0, 1.0);

#if PROCTEX_ROUGHNESS_MAP
    s.roughness *= map_scalar(u_roughness_map, u_roughness_lookup, PROCTEX_ROUGHNESS_MAP);
#endif
#if PROCTEX_METALLIC_MAP
    s.metallic *= map_scalar(u_metallic_map, u_metallic_lookup, PROCTEX_METALLIC_MAP);
#endif
#if PROCTEX_OCCLUSION_MAP
    float open = map_scalar(u_occlusion_map, u_occlusion_lookup, PROCTEX_OCCLUSION_MAP);
    s.occlusion *= mix(1.0, open, u_overlay_scalars.y);
#endif
    vec3 emission = u_overlay_emission;
#if PROCTEX_EMISSION_MAP
    emission *= map_texel(u_emission_map, u_emission_lookup, PROCTEX_EMISSION_MAP).rgb;
#endif
    s.emission += emission;
}

#if PROCTEX_NORMAL_MAP
// The tangent frame comes from the derivatives of the UVs (Schüler's cotangent frame).
vec3 apply_normal_map(inout Surface s, vec3 smooth_normal, vec3 normal) {
    vec2 uv = map_uv(u_normal_lookup, PROCTEX_NORMAL_MAP), dx = dFdx(uv), dy = dFdy(uv);
    vec3 tangent = unit_or_zero(surface_gradient(smooth_normal, vec2(dx.x, dy.x)));
    vec3 bitangent = unit_or_zero(surface_gradient(smooth_normal, vec2(dx.y, dy.y)));
    vec3 texel = 2.0 * map_texel(u_normal_map, u_normal_lookup, PROCTEX_NORMAL_MAP).xyz - 1.0;

    // Mipmaps shorten a normal by the spread of those that they merge (Toksvig), which roughens.
    float spread = max(inversesqrt(max(dot(texel, texel), 0.25)) - 1.01, 0.0);
    float alpha = s.roughness * s.roughness, scale = u_overlay_scalars.z;
    s.roughness = sqrt(sqrt(min(alpha * alpha + 2.0 * spread * scale * scale, 1.0)));

    vec2 lean = texel.xy * (gl_FrontFacing ? scale : -scale);
    return normalize(lean.x * tangent + lean.y * bitangent + max(texel.z, 0.01) * normal);
}
#endif
