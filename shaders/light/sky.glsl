// The sky as it is seen: clear air, the sun or the moon, stars, drifting clouds and far hills.

#include "light/clouds.glsl"
#include "light/daylight.glsl"
#include "light/night_sky.glsl"
#include "passes/common/shown_pixel.glsl"

// 1 adds the stars and the face of the moon, which would cost as much by day.
#ifndef PROCTEX_NIGHT
#define PROCTEX_NIGHT 0
#endif

uniform vec3 u_true_sun;
uniform mat4 u_sky_red;
uniform mat4 u_sky_green;
uniform mat4 u_sky_blue;
uniform vec3 u_disc;
uniform float u_sun_disc;  // 0 leaves out the sun, the moon and the stars
uniform float u_stars;
uniform float u_hills;

const float DISC_RADIUS = 0.0075;  // radians: both look larger than they are

float sum_of_products(mat4 a, mat4 b) {
    return dot(a[0], b[0]) + dot(a[1], b[1]) + dot(a[2], b[2]) + dot(a[3], b[3]);
}

// The fit that render/lighting/sky_fit.py makes.
vec3 clear_sky(vec3 direction) {
    float up = max(direction.y, 0.0), sunward = dot(direction.xz, u_true_sun.xz);
    float cosine = sunward + up * u_true_sun.y, low = 0.2 / (0.2 + up);
    vec4 powers = vec4(1.0, low, low * low, low * low * low);
    vec4 rest = vec4(low * powers.w, cosine * cosine, low * sunward * sunward, up);
    mat4 basis = mat4(powers, sunward * powers, powers / (7.0 - 6.0 * cosine), rest);
    return u_horizon * exp2(vec3(
        sum_of_products(basis, u_sky_red),
        sum_of_products(basis, u_sky_green),
        sum_of_products(basis, u_sky_blue)
    ));
}

// What lies beyond the air. `pixel` is a pixel's width in radians.
vec3 sun_moon_and_stars(vec3 direction, float pixel) {
    vec3 offset = direction - u_sun_direction;
    // A disc smaller than the pixel is spread over it, and dimmed to match.
    float radius = max(DISC_RADIUS, pixel), dimming = DISC_RADIUS / radius;
    float cover = clamp(0.5 + (radius - length(offset)) / pixel, 0.0, 1.0);
    // The sun's aureole is too narrow for the fit.
    float aureole = (1.0 - u_stars) * 2e-6 / (dot(offset, offset) + radius * radius);
    vec3 light = u_disc * (cover * dimming * dimming + aureole);
#if PROCTEX_NIGHT
    light *= moon_face(offset / DISC_RADIUS, u_sun_direction, pixel / DISC_RADIUS);
    light += starlight(direction) * (u_stars * (1.0 - cover) * (1.0 - u_overcast));
#endif
    return u_sun_disc * light;
}

// How much of the pixel is a ridge of far hills, standing out of the haze.
float far_hills(vec3 direction, float pixel) {
    vec4 phase = vec4(1.3, 2.9, 6.1, 14.7) * direction.x
        + vec4(1.9, -3.7, 7.3, -11.9) * direction.z;
    vec4 folds = abs(fract(phase) - 0.5) * 2.0;
    float crest = dot(folds * folds * (3.0 - 2.0 * folds), vec4(0.014, 0.008, 0.003, 0.001));
    return clamp(0.5 + (crest - direction.y) / pixel, 0.0, 1.0);
}

vec3 sky_radiance(vec3 direction) {
    vec3 across = dFdx(direction), upward = dFdy(direction);
    float pixel = sqrt(max(dot(across, across), dot(upward, upward)) * shown_pixel_area()) + 1e-7;
    vec3 air = clear_sky(direction);
#if PROCTEX_NIGHT
    air += u_stars * moon_halo(dot(direction, u_sun_direction)) * u_cloud_beam;
#endif
    vec4 cloud = cloud_layer(direction, pixel, air);
    float clear = 1.0 - cloud.a;
    vec3 sky = mix(air, cloud.rgb, cloud.a) + clear * clear * sun_moon_and_stars(direction, pixel);

    // Right at the horizon there is only haze, which far ground fades to as well.
    float above_haze = clamp(110.0 * direction.y, 0.0, 1.0);
    vec3 hills = haze_light(direction) * (1.0 - u_hills * above_haze * vec3(0.3, 0.24, 0.17));
    return mix(sky, hills, far_hills(direction, pixel));
}
