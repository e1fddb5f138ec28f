// The sky as it is seen: a gradient, the sun, a layer of drifting clouds, and far hills.

#include "light/daylight.glsl"
#include "noise/simplex.glsl"

uniform vec3 u_zenith;
uniform vec3 u_glow;
uniform vec3 u_cloud_lit;
uniform vec3 u_cloud_shaded;
uniform vec3 u_hills;
uniform float u_sun_disc;  // 0 leaves out the sun, the moon and the stars
uniform float u_clouds;
uniform float u_time;

vec3 clear_sky(vec3 direction) {
    float low = 1.0 - clamp(direction.y, 0.0, 1.0);
    float near_horizon = low * low * low;
    float sunward = max(dot(direction, u_sun_direction), 0.0);
    float halo = 0.06 / (1.06 - sunward) * sunward;
    // Right at the horizon there is only haze, which far ground fades to as well.
    float above_haze = clamp(25.0 * direction.y, 0.0, 1.0);
    return mix(u_zenith, u_horizon, near_horizon * (0.35 + 0.65 * near_horizon))
        + above_haze * halo * (0.35 + near_horizon) * u_glow
        + above_haze * u_sun_disc * u_sun * 40.0 * smoothstep(0.99993, 0.99996, sunward);
}

// Colour and cover.
vec4 cloud_layer(vec3 direction) {
    // The offset bends the layer down to the horizon, as the earth does.
    float up = max(direction.y, 0.0);
    vec2 overhead = 1.1 * direction.xz / (up + 0.22);
    vec3 place = vec3(overhead + u_time * vec2(0.011, 0.004), 0.003 * u_time + 4.7);
    Domain3 d = Domain3(place, vec3(0.0), dFdx(place), dFdy(place), lattice(11u, vec3(0.0)));
    vec3 broad_slope, fine_slope;
    float broad = simplex(scaled(d, 0.55), broad_slope);
    float fine = simplex(scaled(reseeded(d, 1), 1.7), fine_slope);
    Domain2 sheet = Domain2(place.xy, vec2(0.0), d.dx.xy, d.dy.xy, lattice(5u, vec2(0.0)));
    sheet.centre += 0.012 * fine_slope.xy;
    vec2 puff_slope;
    float puffs = simplex(scaled(sheet, 5.2), puff_slope);
    float wisps = simplex(scaled(reseeded(sheet, 1), 16.0));
    float billows = (4.0 * broad + 2.0 * fine + 0.9 * puffs + 0.45 * wisps) / 7.0;
    float thickness = billows + mix(-0.62, 0.75, sqrt(u_clouds) * (0.4 + 0.6 * u_clouds));

    float cover = smoothstep(0.0, 0.19, thickness) * smoothstep(0.01, 0.14, up);
    cover *= min(20.0 * u_clouds, 1.0);
    // A cloud is lit on the side where it thins toward the sun, or toward the viewer's zenith.
    vec2 thickening = 0.45 * broad_slope.xy + 0.35 * fine_slope.xy + 0.13 * puff_slope;
    float shaded = 0.2 * dot(thickening, u_sun_direction.xz + 0.8 * direction.xz);
    // A closed layer is shaded by its billows, or it would be one flat grey.
    float depth = clamp(1.7 * min(thickness, 0.55 * billows + 0.19) + shaded + 0.2, 0.0, 1.0);
    vec3 color = mix(u_cloud_lit, u_cloud_shaded, depth * (2.0 - depth));
    return vec4(mix(u_horizon, color, min(0.35 + 3.0 * up, 1.0)), cover);
}

// How much of the pixel is a ridge of far hills, standing out of the haze.
float far_hills(vec3 direction) {
    vec4 phase = vec4(1.3, 2.9, 6.1, 14.7) * direction.x
        + vec4(1.9, -3.7, 7.3, -11.9) * direction.z;
    vec4 folds = abs(fract(phase) - 0.5) * 2.0;
    float crest = dot(folds * folds * (3.0 - 2.0 * folds), vec4(0.014, 0.008, 0.003, 0.001));
    float within = clamp(0.5 + (crest - direction.y) / (fwidth(direction.y) + 1e-5), 0.0, 1.0);
    return within * clamp(110.0 * direction.y, 0.0, 1.0);
}

vec3 sky_radiance(vec3 direction) {
    vec4 cloud = cloud_layer(direction);
    vec3 sky = mix(clear_sky(direction), cloud.rgb, cloud.a);
    return mix(sky, u_horizon * u_hills, far_hills(direction));
}
