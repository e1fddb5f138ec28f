// A pane that shows what is behind it, through its tint, and mirrors what is in front.

#pragma transmissive

#include "material.glsl"
#include "noise/value.glsl"

uniform vec3 color;       // = #f4faf7       What white looks like through it
uniform float waviness;   // = 0.1 [0, 1]    From float glass to old, drawn glass
uniform float roughness;  // = 0.02 [0, 1]   Blurs what it mirrors, but not what is behind it
uniform float opacity;    // = 0.004 [0, 1]  Share of the light that it scatters: dust, or frosting

void material(Point p, inout Surface s) {
    s.albedo = color;
    s.opacity = opacity;
    s.roughness = roughness;
    // The rollers of the furnace leave long, level waves.
    s.height = 0.004 * waviness * value_noise(cells(p.surface, vec2(0.7, 0.33)));
}
