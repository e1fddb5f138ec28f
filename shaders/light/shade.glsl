// Lights a Surface in the surface pass. PROCTEX_GLOSS is 0 for a matt material, 1 for one with
// highlights, and 2 for one that mirrors its surroundings.

#include "light/daylight.glsl"
#include "light/reflection.glsl"
#include "light/shadow.glsl"
#include "light/specular.glsl"
#include "material.glsl"

in vec2 v_light_uv;
in vec3 v_far_shadow;
in vec3 v_near_shadow;

uniform sampler2D u_lightmap;
uniform vec3 u_haze;  // the air's density; the slope and offset of the fade behind the scene

float sunlit_share(vec3 smooth_normal) {
    vec2 across = dFdx(v_far_shadow.xy), up = dFdy(v_far_shadow.xy);
    float spread = dot(across, across) + dot(up, up);  // the pixel's diagonal in texels, squared
    // Texels much finer than the pixels would only alias.
    bool near = all(bvec2(within_near_shadow(v_near_shadow), spread < 2.0));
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

vec3 reflected_light(Surface s, vec3 normal, vec3 to_eye, float sunlit, vec3 indirect) {
    float n_dot_l = clamp(dot(normal, u_sun_direction), 0.0, 1.0);
    // Relief that hides the sky hides some of the sun too.
    vec3 direct = u_sun * (n_dot_l * sunlit * (0.5 + 0.5 * s.occlusion));
    vec3 around = open_light(normal) * indirect * s.occlusion;
    float n_dot_v = clamp(dot(normal, to_eye), 0.0, 1.0);
    vec3 mirror = 2.0 * n_dot_v * normal - to_eye;
    vec3 image = mirrored_light(mirror, s.roughness, open_light(mirror) * indirect);
#if PROCTEX_GLOSS == 0
    vec3 glint = vec3(matt_sheen(dot(u_sun_direction, to_eye)));
    vec3 mirrored = vec3(DIELECTRIC);
    vec3 turned_away = glint;
    vec3 diffuse = s.albedo;
#else
    float sum_squared = max(2.0 + 2.0 * dot(u_sun_direction, to_eye), 1e-6);
    float to_half = inversesqrt(sum_squared);
    float n_dot_h = clamp((n_dot_l + n_dot_v) * to_half, 0.0, 1.0);
    vec3 head_on = mix(vec3(DIELECTRIC), s.albedo, s.metallic);
    vec3 glint = fresnel(head_on, clamp(0.5 * sum_squared * to_half, 0.0, 1.0), 1.0)
        * specular_lobe(s.roughness, n_dot_h, n_dot_l, n_dot_v);

    float polish = 1.0 - s.roughness;
    vec3 mirrored = fresnel(head_on, n_dot_v, polish * polish);
    vec3 turned_away = 0.5 * mirrored;  // about as much of the sun as the glint returns
    vec3 diffuse = s.albedo * (1.0 - s.metallic);
#endif
    vec3 entering = (1.0 - turned_away) * direct + (1.0 - mirrored) * around;
    return diffuse * entering + glint * direct + image * (mirrored * s.occlusion);
}

// `hidden` is the share of what is behind that a pane hides. The rest has its haze already.
vec3 shade(Surface s, vec3 smooth_normal, vec3 normal, vec3 to_eye, float range, vec3 hidden) {
    // Where the backs of faces can show, they have the upper half of the lightmap.
    vec2 light_uv = v_light_uv + vec2(0.0, gl_FrontFacing ? 0.0 : 0.5);
    vec3 indirect = textureLod(u_lightmap, light_uv, 0.0).rgb;
    vec3 color = reflected_light(s, normal, to_eye, sunlit_share(smooth_normal), indirect);

    float beyond = max(range * u_haze.y + u_haze.z, 0.0);
    float air = range * u_haze.x + beyond * (0.2 + beyond * beyond);
    return mix(hidden * haze_light(-to_eye), color + s.emission, 1.0 / (1.0 + air));
}
