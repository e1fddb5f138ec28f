// Brain coral: winding ridges, which reaction-diffusion grows much as the polyps do.

#include "pattern/grain.glsl"
#include "pattern/table.glsl"
#include "pattern/wobble.glsl"

uniform sampler2D maze;  // = reaction_diffusion(preset=maze, frequency=12, steps=2500)  The ridges
uniform vec3 color;      // = #c2a06a          Colour of the ridges
uniform vec3 valleys;    // = #4f6b52          Colour of the valleys
uniform float size;      // = 0.75 [0.05, 10]  Metres from one copy of the table to the next

void material(Point p, inout Surface s) {
    Domain2 grown = wobbled(p.surface, 0.6 * size, 0.05 * size);
    float ridge = table_b_spline(maze, cells(grown, size)).r;
    vec3 blotches = mottle(p.surface, 0.4 * size);
    s.albedo = mix(valleys, color * (1.0 + 0.25 * blotches.x), 0.15 + 0.85 * ridge);
    s.height = 0.022 * size * ridge * (2.0 - ridge);
    s.albedo *= 1.0 + 0.2 * add_grain(s, p.surface, 0.012 * size, 0.0012 * size);
    s.occlusion = mix(0.5, 1.0, ridge);
    s.roughness = 0.6;
}
