// For materials that glow: how much daylight there is, and whether it is time for lamps.

// The share of noon's light that is missing, and 1 after dark. Left unset, that is noon.
uniform vec2 u_time_of_day;

// The light on open ground, relative to a clear noon. About 1e-4 at night.
float daylight_level() {
    return 1.0 - u_time_of_day.x;
}

// 1 from dusk to dawn, and otherwise 0.
float lamps_on() {
    return u_time_of_day.y;
}
