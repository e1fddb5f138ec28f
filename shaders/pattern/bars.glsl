// Bars with depth. A ray passes a hole only if it clears both its top and its bottom, and where two
// rectangles overlap is a rectangle, so the sides of the bars are filtered as exactly as their tops.

#include "material.glsl"
#include "pattern/grid.glsl"
#include "pattern/octaves.glsl"
#include "pattern/strips.glsl"

// How far the eye's ray moves along the surface as it sinks by `depth`.
vec2 sunk_by(Point p, float depth) {
    return -depth * p.view.xy / max(p.view.z, 0.05);
}

// As `rectangles`, for holes through which the ray moves by `sunk`, in cells.
float holes(Domain2 d, vec2 duty, vec2 sunk) {
    return rectangles(shifted(d, min(sunk, 0.0)), max(duty - abs(sunk), 0.0));
}

// Galvanised panels, each a cell of `panels`, dull at their own pace. The zinc is lumpy
// from the dip, and mud dries on it.
void weather_zinc(inout Surface s, Domain2 d, Domain2 panels) {
    Octaves o = octaves(d, 0.0034);
    Field trodden = field(cells(reseeded(d, 7), 0.45));
    float mud = above(plus(weighed(o, vec4(0.0, 0.0, 0.2, 0.5)), 0.8, trodden), 0.35, 1.1);
    float age = strip_tone(axis_u(panels)).x + strip_tone(axis_v(reseeded(panels, 8))).x;
    s.albedo *= 1.07 + 0.05 * age;
    s.albedo *= 1.0 - vec3(0.3, 0.39, 0.5) * mud;
    s.metallic *= (1.0 - mud) * (1.0 + 0.9 * o.small.value);
    s.roughness = mix(s.roughness + 0.15 * o.medium.value, 0.9, mud);
    s.height += 0.0003 * o.small.value + 0.0004 * o.medium.value;
}

// Darkens the sides of the bars, and turns them toward `facing`. The shares of the pixel that are
// open are given at the top, half way down and at the bottom.
void shade_sides(inout Surface s, Point p, vec3 open, vec2 facing) {
    s.opacity = 1.0 - open.z;
    vec2 sides = max(open.xy - open.yz, 0.0) / max(s.opacity, 1e-3);
    s.albedo *= 1.0 - dot(sides, vec2(0.35, 0.68));
    s.occlusion *= 1.0 - dot(sides, vec2(0.3, 0.6));
    s.metallic *= 1.0 - 0.6 * (sides.x + sides.y);
    s.height = mix(s.height, -dot(facing, p.surface.probe), sides.x + sides.y);
}
