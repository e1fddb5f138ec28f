// A fair-weather cloud, which fills its shape: heaped billows above, and a flat, ragged base.

#pragma volume

#include "noise/simplex.glsl"

uniform vec3 color;       // = #fdfdfd          Colour of the droplets
uniform float size;       // = 0.9 [0.05, 500]  Metres across the largest billows
uniform float thickness;  // = 1 [0.05, 4]      How quickly it stops light
uniform float base;       // = -0.3 [-2, 0]     Where it condenses, in billows above the centre

// Round lobes with creases between them, as on a cauliflower.
float billow(Point p, float scale, int salt) {
    return abs(simplex(reseeded(cells(p.solid, size * scale), salt))) - 0.25;
}

float density(Point p) {
    float heaps = simplex(cells(p.solid, 1.5 * size));
    float billows = 0.42 * billow(p, 1.2, 1) + 0.2 * billow(p, 0.5, 2);
    float curds = 0.085 * billow(p, 0.2, 3) + 0.04 * billow(p, 0.08, 4);
    float within = p.to_edge / size - 0.36 + 0.2 * heaps + billows + curds;
    float above_base = p.position.y / size - base + 0.25 * billows + 1.2 * curds;
    return thickness / size * min(min(450.0 * within, 70.0 * above_base), 30.0);
}

void material(Point p, inout Surface s) {
    s.albedo = color;
    s.roughness = 1.0;
}
