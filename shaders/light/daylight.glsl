// The sun and the sky as sources. Each is the radiance of a white surface that it falls on.

uniform vec3 u_sun_direction;
uniform vec3 u_sun;
uniform vec3 u_sky;
uniform vec3 u_ground;
uniform vec3 u_horizon;
uniform vec3 u_haze_glow;

// From the sky and the ground, on a surface that stands in the open.
vec3 open_light(vec3 normal) {
    return mix(u_ground, u_sky, 0.5 + 0.5 * normal.y);
}

// The radiance of thick haze. It is brighter toward the sun.
vec3 haze_light(vec3 direction) {
    float sunward = max(dot(direction, u_sun_direction), 0.0);
    sunward *= sunward;
    return u_horizon + sunward * sunward * u_haze_glow;
}
