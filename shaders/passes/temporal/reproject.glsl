// Where a point of the scene was in the last frame. The scene stands still, so its depth tells.
// An inverse depth is the near plane's distance over the point's.

uniform mat3 u_turn;   // from (x, y, 1) of an output pixel to the last frame's, if far away
uniform vec3 u_shift;  // what the eye's movement adds, times the inverse depth
uniform vec2 u_sample_size;  // of a pixel that is drawn, in texture coordinates

// Its output pixel then, and its inverse depth then. What was behind the eye is off the screen.
vec3 reprojected(vec2 pixel, float inverse_depth) {
    vec3 then = u_turn * vec3(pixel, 1.0) + u_shift * inverse_depth;
    return vec3(then.z > 1e-3 ? then.xy : vec2(-1.0), inverse_depth) / max(then.z, 1e-3);
}

// How many pixels apart two things that were at this pixel move, for each unit of inverse depth.
float parallax_at(vec2 pixel) {
    vec2 motion = abs(u_shift.xy - pixel * u_shift.z);
    return motion.x + motion.y;
}
