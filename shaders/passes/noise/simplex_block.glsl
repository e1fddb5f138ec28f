// 2D simplex noise for a block of neighbouring points, which share one lookup of the lattice.
//
// The field is evaluated at the block's middle each time, so the compiler finds and hashes the
// triangle once. A point beyond its side misses one kernel, which is under 5e-6 there as long as
// the point is within 0.0075 of a cell from the middle along each axis.

#include "noise/simplex.glsl"

vec2 from_middle;  // in cells

float basis(vec2 p, Lattice2 l, out vec2 gradient) {
    Triangle c = triangle_around(p, l);
    vec3 slope_x = 9.23 * HASH_TO_SIGNED * vec3(ivec3(c.hash));
    vec3 slope_y = 9.23 * HASH_TO_SIGNED * vec3(ivec3(c.hash * SECOND_DRAW));
    // Each term is shared by a column or by a row of the block.
    vec3 x = c.x + from_middle.x, y = c.y + from_middle.y * c.squeeze;
    vec3 t = max(0.8 - y * y - x * x, 0.0);
    t *= t;
    gradient = vec2(0.0);
    return dot(t * t, slope_x * x + slope_y * y);
}
