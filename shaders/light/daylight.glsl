// The sun and the sky as sources. Each is the radiance of a white surface that it falls on.

uniform vec3 u_sun_direction;
uniform vec3 u_sun;
uniform vec3 u_horizon;
uniform vec3 u_haze_glow;

// The radiance of thick haze. It is brighter toward the sun.
vec3 haze_light(vec3 direction) {
    float sunward = max(dot(direction, u_sun_direction), 0.0);
    sunward *= sunward;
    return u_horizon + sunward * sunward * u_haze_glow;
}
