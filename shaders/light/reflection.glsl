// What a glossy surface mirrors of its surroundings. One lookup in the reflection atlas serves
// both kinds of source: a probe's octahedral map, and a plane's mirror image.
// render/reflections/sources.py has the same constants.

#include "light/octahedral.glsl"

#if PROCTEX_GLOSS == 2
const vec3 LUMA = vec3(0.2126, 0.7152, 0.0722);
const float SHARPEST = 0.04;  // the roughness of mipmap 0
const float PROBE_ROUGHNESS_STEP = 0.15, MIRROR_ROUGHNESS_STEP = 0.075;

// The source's space is a probe's box, or x, y and w of a mirror image's clip space.
in vec3 v_in_source;
flat in mat3 v_to_source;
// A probe: the least corner of its box, and its mean luminance, which is 0 for no source at all.
// A mirror image: how far away it is taken to be, its last mipmap, 0, and its gain.
flat in vec4 v_source_low;
// A probe: the greatest corner, and its side in texels. A mirror image: its extent, and 0, 0.
flat in vec4 v_source_high;
flat in vec4 v_source_tile;  // its centre and half size in the atlas

uniform sampler2D u_reflection_probe;

// Box projection: how far the ray goes before it leaves the probe's box.
float distance_to_wall(vec3 ray) {
    vec3 ahead = mix(
        v_in_source - v_source_low.xyz, v_source_high.xyz - v_in_source, greaterThan(ray, vec3(0.0))
    );
    vec3 steps = max(ahead, 0.0) / max(abs(ray), 1e-6);
    return min(min(steps.x, steps.y), steps.z);
}

// On a small ball a pixel takes in many texels, which blurs as roughness does.
float probe_level(vec3 ray, float roughness) {
    vec3 dx = dFdx(ray), dy = dFdy(ray);
    float texels = sqrt(max(dot(dx, dx), dot(dy, dy))) * v_source_high.w / 3.5;
    return max((roughness - SHARPEST) / PROBE_ROUGHNESS_STEP, 0.5 * sqrt(texels) - 0.6);
}
#endif

// `around` is the light that falls on the surface from all but the sun and the lamps.
// A probe lacks the `fill` light, and has in alpha the albedo that it falls on.
vec3 mirrored_light(vec3 direction, float roughness, vec3 around, vec3 fill) {
#if PROCTEX_GLOSS == 2
    bool is_probe = v_source_high.w > 0.0;
    vec3 ray = direction * v_to_source;
    // In a mirror image the distance matters only to a ray that bump has deflected.
    float far = is_probe ? distance_to_wall(ray) : min(0.3 * v_in_source.z, v_source_low.x);
    vec3 hit = v_in_source + far * ray;
    vec2 in_image = clamp(hit.xy / max(hit.z, 1e-9), -v_source_high.xy, v_source_high.xy);
    vec2 place = is_probe ? to_octahedral(hit) : in_image;
    float in_probe = probe_level(ray, roughness);
    float in_mirror = min((roughness - SHARPEST) / MIRROR_ROUGHNESS_STEP, v_source_low.y);
    float level = max(is_probe ? in_probe : in_mirror, 0.0);
    // Brilinear filtering: near a whole level, one mipmap is read and not two.
    level = floor(level) + clamp(2.0 * fract(level) - 0.5, 0.0, 1.0);
    vec2 uv = v_source_tile.xy + place * v_source_tile.zw;
    vec4 seen = textureLod(u_reflection_probe, uv, level);

    // Normalisation: where far less light falls than at the probe, there is less to mirror too.
    float most = dot(around, LUMA) / (0.08 + 0.6 * roughness);
    vec3 albedo = (seen.rgb + 1e-4) * (seen.a / (dot(seen.rgb, LUMA) + 1e-4));
    vec3 image = is_probe
        ? seen.rgb * min(v_source_low.w, most) + albedo * fill
        : seen.rgb * v_source_low.w;
    return mix(image, around, v_source_low.w > 0.0 ? clamp(3.0 * roughness - 2.0, 0.0, 1.0) : 1.0);
#else
    return around;
#endif
}
