// Sandstone that salt and wind have eaten into a honeycomb of hollows. It fills its shape.

#pragma volume

#include "noise/cellular.glsl"
#include "noise/fractal.glsl"

uniform vec3 color;     // = #b4946f          Colour of the stone
uniform float size;     // = 0.22 [0.02, 20]  Metres across a hollow
uniform float erosion;  // = 0.75 [0, 1]      How much has gone

// The lesser of two, with the corner between them worn round.
float worn_min(float a, float b, float radius) {
    float overlap = max(radius - abs(a - b), 0.0);
    return min(a, b) - 0.25 * overlap * overlap / radius;
}

// Soft and hard layers, which dip a little.
float beds(Point p) {
    Domain3 tilted = shifted(p.solid, vec3(0.0, 0.25 * p.solid.centre.x, 0.0));
    return fbm(reseeded(cells(tilted, size * vec3(5.0, 0.35, 5.0)), 3), 2, 0.7);
}

float density(Point p) {
    float depth = p.to_edge / size, weakness = simplex(cells(p.solid, 3.5 * size));
    // Hollows grow from scattered points, and break through to one another.
    Cell hollow = cellular(cells(p.solid, size), 0.85);
    float radius = 0.22 + 0.46 * erosion + 0.16 * weakness;
    float ribs = worn_min(hollow.f1, hollow.f2, 0.2) - radius;
    float pits = abs(simplex(reseeded(cells(p.solid, 0.4 * size), 1)));
    float grain = simplex(reseeded(cells(p.solid, 0.07 * size), 2));
    float within = worn_min(ribs, depth - 0.03, 0.12) - 0.03 * pits + 0.02 * beds(p);
    return 20000.0 / size * (within + 0.005 * grain);
}

void material(Point p, inout Surface s) {
    // The old skin is grey, and fresh stone shows in the hollows.
    vec3 skin = mix(vec3(0.8, 0.86, 0.92), vec3(1.1, 0.98, 0.82), min(4.0 * p.to_edge / size, 1.0));
    s.albedo = color * skin * (1.0 + beds(p) * vec3(0.3, 0.45, 0.6));
    s.roughness = 0.9;
}
