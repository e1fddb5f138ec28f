// Open sea seen from afar: a long swell and a chop, with slicks where the wind has dropped.

#include "noise/flow.glsl"
#include "noise/value.glsl"

uniform vec3 color;  // = #05426a  Colour of the deep

void material(Point p, inout Surface s) {
    float wind = value_noise(cells(p.surface, vec2(420.0, 130.0)))
        + 0.5 * value_noise(cells(p.surface, vec2(110.0, 35.0)));
    float swell = flow(cells(p.surface, vec2(26.0, 11.0)), 0.08 * p.time);
    float chop = flow(cells(p.surface, vec2(3.0, 4.5)), 0.2 * p.time);
    s.albedo = color * (1.0 + 0.2 * wind + 0.15 * swell);
    s.height = (0.17 * swell + 0.07 * chop) * (1.0 + 0.5 * wind);
    // The waves too small to draw.
    s.roughness = 0.17 + 0.04 * wind;
}
