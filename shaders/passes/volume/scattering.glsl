// The light that a place in a volume sends toward the eye.

#include "light/daylight.glsl"
#include "light/shadow.glsl"
#include "light/specular.glsl"
#include "material.glsl"
#include "passes/volume/grids.glsl"

// An ambient cube: the light on a white surface that faces along each axis, and against it.
uniform mat3 u_ambient_positive;
uniform mat3 u_ambient_negative;
uniform mat4 u_far_shadow;
uniform vec3 u_shadow_texel_metres;

const float SHADOW_LIFT = 7.0;  // texels toward the sun, to clear the volume's own stipple

struct Lighting {
    vec3 color;
    float glint;  // the sunlight on what is solid, for its highlight
};

// Times 4π. Droplets scatter mostly forward: Henyey and Greenstein's lobe, over an even part.
float phase(float cosine) {
    float spread = 1.36 - 1.2 * cosine;
    return 0.65 + 0.35 * 0.64 * inversesqrt(spread) / spread;
}

// The mean of max(x, 0), as x goes evenly from one value to the other.
float mean_above_zero(float first, float second) {
    float high = max(max(first, second), 0.0), low = min(first, second);
    return low >= 0.0 ? 0.5 * (first + second) : 0.5 * high * (high / max(high - low, 1e-30));
}

// The shorter `facing` is, the nearer this is to the mean over all directions.
vec3 ambient_light(vec3 facing) {
    vec3 along = max(facing, 0.0), against = min(facing, 0.0);
    float rest = max(1.0 - dot(facing, facing), 0.0) / 6.0;
    return u_ambient_positive * (along * along + rest)
        + u_ambient_negative * (against * against + rest);
}

float unshadowed_by_scene(vec3 in_scene) {
    vec3 lifted = in_scene + u_sun_direction * (SHADOW_LIFT * u_shadow_texel_metres.x);
    return sunlit_at(within_far_shadow((u_far_shadow * vec4(lifted, 1.0)).xyz));
}

// 1 where the density rises so steeply that light gets less than a voxel deep.
float solidity_of(float slope) {
    return smoothstep(1.0, 12.0, slope * u_light_box.w * u_light_box.w);
}

// Directions are in the volume's own space, but for `facing`: the way that this place looks out.
Lighting light_in_volume(
    Surface s, vec3 place, vec4 field, vec3 to_sun, vec3 facing, float forward, float sunlit
) {
    float slope = length(field.xyz), solid = solidity_of(slope), voxel = u_light_box.w;
    vec3 normal = -field.xyz / max(slope, 1e-20);
    // The grid is coarse, so it is read from a little way off. The gradient gives the part between.
    float reach = 1.5 * voxel;
    vec3 off = mix(to_sun, normal + 0.5 * to_sun, solid);
    vec4 grid = grid_at(u_light_grid, u_light_box, place + reach * off);
    float own = max(field.w, 0.0);
    float nearby = reach * mean_above_zero(own, own + reach * dot(field.xyz, to_sun));
    float depth = exp(grid.x) - 1.0 + nearby * (1.0 - solid), direct = exp(-depth);

    // Light that has scattered many times falls off slowly, and needs a bulk round it to build up.
    vec3 survival = s.albedo * s.albedo / (1.0 + depth * (1.0 - s.albedo));
    float bulk = smoothstep(0.0, 0.45, 1.0 - grid.y), diffused = 1.0 / (1.0 + 0.3 * depth);
    vec3 in_mist = 0.25 * forward * direct * s.albedo + 0.7 * bulk * diffused * diffused * survival;
    float on_surface = max(dot(normal, to_sun), 0.0) * direct;
    vec3 sun = mix(in_mist, s.albedo * ((1.0 - s.metallic) * on_surface), solid);

    // A surface hides half of all directions itself. What is hidden sends some light on, so that a
    // white volume under a white sky vanishes.
    float open = min(grid.y * (1.0 + 0.7 * solid), 1.0) * s.occlusion;
    vec3 around = ambient_light(facing);
    around *= s.albedo * (open + 1e-3) / (1.0 - s.albedo * (1.0 - open) + 1e-3);
    return Lighting(u_sun * sunlit * sun + around + s.emission, solid * on_surface * sunlit);
}
