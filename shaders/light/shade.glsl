// Lights a Surface in the surface pass. PROCTEX_GLOSS is 0 for a matt material, 1 for one with
// highlights, and 2 for one that mirrors its surroundings.

#include "light/baked.glsl"
#include "light/daylight.glsl"
#include "light/reflection.glsl"
#include "light/shadow.glsl"
#include "light/specular.glsl"
#include "material.glsl"
#include "passes/common/shown_pixel.glsl"

in vec3 v_far_shadow;
in vec3 v_near_shadow;

uniform vec3 u_haze;  // the air's density; the slope and offset of the fade behind the scene

const float LAMP_SIZE = 0.22;  // as a roughness; it also hides the steps of an 8-bit direction

float sunlit_share(vec3 smooth_normal) {
    vec2 across = dFdx(v_far_shadow.xy), up = dFdy(v_far_shadow.xy);
    float spread = dot(across, across) + dot(up, up);  // the pixel's diagonal in texels, squared
    // Texels much finer than the pixels would only alias.
    bool near = all(bvec2(within_near_shadow(v_near_shadow), spread * shown_pixel_area() < 2.0));
    spread *= near ? NEAR_SHADOW_GAIN * NEAR_SHADOW_GAIN : 1.0;
    // Squared, this is near enough to the pixels a texel less a half, and needs no root.
    float coarse = clamp(1.07 - 0.3 * spread, 0.0, 1.0);
    // Relief cannot catch a sun that is behind the surface.
    float facing = clamp(12.0 * dot(smooth_normal, u_sun_direction), 0.0, 1.0);
    vec3 place = near ? v_near_shadow : within_far_shadow(v_far_shadow);
    // Nor need such a surface wait for its part of the map to come from memory.
    place.y = facing > 0.0 ? place.y : 0.0;
    return facing * softly_sunlit_at(place, coarse * coarse);
}

// Fresnel times the microfacet lobe, for light from one direction.
vec3 highlight(vec3 head_on, float roughness, vec3 normal, vec3 to_eye, vec3 to_light) {
    float n_dot_l = clamp(dot(normal, to_light), 0.0, 1.0);
    float n_dot_v = clamp(dot(normal, to_eye), 0.0, 1.0);
    float sum_squared = max(2.0 + 2.0 * dot(to_light, to_eye), 1e-6);
    float to_half = inversesqrt(sum_squared);
    float n_dot_h = clamp((n_dot_l + n_dot_v) * to_half, 0.0, 1.0);
    return fresnel(head_on, clamp(0.5 * sum_squared * to_half, 0.0, 1.0), 1.0)
        * specular_lobe(roughness, n_dot_h, n_dot_l, n_dot_v);
}

// `unshadowed` is the share of the sun and of the baked light that the relief lets by.
vec3 reflected_light(Surface s, vec3 smooth_normal, vec3 normal, vec3 to_eye, vec2 unshadowed) {
    Baked baked = baked_light();
    baked.light *= unshadowed.y;
    float sunlit = sunlit_share(smooth_normal) * baked.sun * unshadowed.x;
    // Relief that hides the sky hides some of the sun too.
    sunlit *= clamp(dot(normal, u_sun_direction), 0.0, 1.0) * (0.5 + 0.5 * s.occlusion);
    vec3 direct = u_sun * sunlit;
    // Bump turns the surface toward the baked light, or away from it.
    float slant = dot(baked.direction, smooth_normal);
    float tilt = max(1.0 + (dot(baked.direction, normal) - slant) / max(slant, 0.3), 0.15);
    vec3 around = (baked.light * tilt + baked.fill) * s.occlusion;
    // At a roughness of 1 a surface is Lambertian.
    float sheen = clamp(10.0 - 10.0 * s.roughness, 0.0, 1.0);
#if PROCTEX_GLOSS == 0
    float glint = sheen * matt_sheen(dot(u_sun_direction, to_eye));
    return s.albedo * ((1.0 - glint) * direct + around) + glint * direct;
#else
    sheen = max(sheen, s.metallic);
    float n_dot_v = clamp(dot(normal, to_eye), 0.0, 1.0), polish = 1.0 - s.roughness;
    vec3 head_on = mix(vec3(DIELECTRIC), s.albedo, s.metallic);
    // What a matt dielectric mirrors of its surroundings is counted in its albedo.
    float mirroring = max(clamp(4.2 - 5.0 * s.roughness, 0.0, 1.0), s.metallic);
    vec3 mirrored = mirroring * fresnel(head_on, n_dot_v, polish * polish);
    vec3 ambient = baked.light * (1.0 - baked.lamp) + baked.fill;
    vec3 mirror = 2.0 * n_dot_v * normal - to_eye;
    // A ray that bump sends into the surface bounces off it again.
    mirror -= 2.0 * min(dot(mirror, smooth_normal), 0.0) * smooth_normal;
    vec3 image = mirrored_light(mirror, s.roughness, ambient, vec3(baked.fill));

    // One lobe serves the stronger of the sun and the lamp, and fades where they are equal.
    vec3 lamplight = baked.lamp * around;
    float lead = (direct.g - lamplight.g) / (direct.g + lamplight.g + 1e-20);
    vec3 to_lamp = baked.direction * inversesqrt(dot(baked.direction, baked.direction) + 1e-6);
    vec3 to_light = lead > 0.0 ? u_sun_direction : to_lamp;
    float roughness = max(s.roughness, lead > 0.0 ? 0.0 : LAMP_SIZE);
    vec3 glints = (lead > 0.0 ? direct : lamplight) * (sheen * min(3.0 * abs(lead), 1.0))
        * highlight(head_on, roughness, normal, to_eye, to_light);
    // About half as much of the sun is turned away as of the light from all round.
    vec3 entering = (1.0 - 0.5 * mirrored) * direct + (1.0 - mirrored) * around;
    return s.albedo * (1.0 - s.metallic) * entering + glints + image * mirrored * s.occlusion;
#endif
}

// `hidden` is the share of what is behind that a pane hides. The rest has its haze already.
vec3 shade(
    Surface s, vec3 smooth_normal, vec3 normal, vec3 to_eye, float range, vec3 hidden,
    vec2 unshadowed
) {
    vec3 color = reflected_light(s, smooth_normal, normal, to_eye, unshadowed);
    float beyond = max(range * u_haze.y + u_haze.z, 0.0);
    float air = range * u_haze.x + beyond * (0.2 + beyond * beyond);
    return mix(hidden * haze_light(-to_eye), color + s.emission, 1.0 / (1.0 + air));
}
