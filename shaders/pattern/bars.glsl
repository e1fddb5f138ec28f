// Bars with depth. A ray passes a hole only if it clears both its top and its bottom, and where two
// rectangles overlap is a rectangle, so the sides of the bars are filtered as exactly as their tops.

#include "material.glsl"
#include "pattern/grid.glsl"

// How far the eye's ray moves along the surface as it sinks by `depth`.
vec2 sunk_by(Point p, float depth) {
    return -depth * p.view.xy / max(p.view.z, 0.05);
}

// As `rectangles`, for holes through which the ray moves by `sunk`, in cells.
float holes(Domain2 d, vec2 duty, vec2 sunk) {
    return rectangles(shifted(d, min(sunk, 0.0)), max(duty - abs(sunk), 0.0));
}

// Darkens the sides of the bars, and turns them toward `facing`. The shares of the pixel that are
// open are given at the top, half way down and at the bottom.
void shade_sides(inout Surface s, Point p, vec3 open, vec2 facing) {
    s.opacity = 1.0 - open.z;
    vec2 sides = max(open.xy - open.yz, 0.0) / max(s.opacity, 1e-3);
    s.albedo *= 1.0 - dot(sides, vec2(0.35, 0.68));
    s.occlusion *= 1.0 - dot(sides, vec2(0.3, 0.6));
    s.metallic *= 1.0 - 0.6 * (sides.x + sides.y);
    s.height = s.height * (1.0 - sides.x - sides.y) - (sides.x + sides.y) * dot(facing, p.surface.probe);
}
