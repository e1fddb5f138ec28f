// Opal glass with a lamp behind it, which burns from dusk to dawn.

#include "light/time_of_day.glsl"

uniform vec3 color;  // = #ffd9a0    Colour of the light
uniform float glow;  // = 2 [0, 10]  1 is as bright as white paper in the sun

void material(Point p, inout Surface s) {
    s.albedo = vec3(0.78, 0.77, 0.73);
    s.roughness = 0.35;
    s.emission = lamps_on() * glow * color * (0.35 + 0.65 * p.view.z * p.view.z);
}
