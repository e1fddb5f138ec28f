// A ball of burning fuel, which fills its shape: rolling flames that cool to soot as they rise.

#pragma volume

#include "noise/simplex.glsl"

uniform float size;        // = 0.55 [0.05, 50]  Metres across the largest billows
uniform float brightness;  // = 9 [0, 50]        Of the hottest flame
uniform float soot;        // = 0.5 [0, 1]       How much of it has burnt out

// Billows that rise, the small ones faster, so that they seem to roll.
float billow(Point p, float scale, float speed) {
    Domain3 rising = shifted(cells(p.solid, size * scale), vec3(0.0, -speed * p.time, 0.0));
    return abs(simplex(reseeded(rising, int(100.0 * scale)))) - 0.25;
}

float large_billows(Point p) {
    return 0.42 * billow(p, 1.3, 0.3) + 0.22 * billow(p, 0.55, 0.9);
}

float small_billows(Point p) {
    return 0.09 * billow(p, 0.22, 2.2) + 0.045 * billow(p, 0.09, 5.0);
}

// In billows, under the front of the flame.
float within(Point p) {
    return p.to_edge / size - 0.3 + large_billows(p) + small_billows(p);
}

float density(Point p) {
    return min(260.0 * within(p), 22.0) / size;
}

void material(Point p, inout Surface s) {
    // The lobes' crests have cooled, and the fire shows in the creases between them.
    float crests = 2.2 * large_billows(p) + 5.0 * small_billows(p);
    float heat = 0.72 - 0.5 * soot + 1.2 * within(p) - 1.15 * crests - 0.27 * p.position.y / size;
    heat = clamp(heat, 0.0, 1.5);
    // Wien's law: blue light needs far more heat than red does.
    vec3 glow = exp(vec3(2.2, 3.4, 5.0) * (1.0 - 1.0 / max(heat, 0.02)));
    s.emission = brightness * vec3(1.0, 0.58, 0.12) * glow;
    s.albedo = vec3(0.16, 0.135, 0.115) * (1.0 - min(heat, 1.0));
    s.roughness = 1.0;
}
