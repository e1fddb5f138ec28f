// Shades a model's sharp convex edges as if they were rounded off. The outline stays as it is.

#include "material.glsl"

// Tilts the normal by up to 45 degrees within `radius` metres of an edge. Only the bump's probe
// feels this, so parallax and a bake's height do not.
void round_edges(inout Surface s, Point p, float radius) {
    vec2 dx = p.surface.dx, dy = p.surface.dy;
    vec2 inward = mat2(dy.y, -dy.x, -dx.y, dx.x) * proctex_edge_steps;
    inward *= sign(dx.x * dy.y - dx.y * dy.x) * inversesqrt(dot(inward, inward) + 1e-36);
    // A rounding narrower than the pixel is spread over it.
    float pixel = length(inward * mat2(dx, dy));
    float tilt = max(1.0 - p.to_edge / (radius + 0.5 * pixel), 0.0) * radius / (radius + pixel);
    s.height += tilt * dot(inward, p.surface.probe);
}
