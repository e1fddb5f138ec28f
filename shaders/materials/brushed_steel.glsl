// Stainless steel, brushed along u, with stray scratches and smudges.

#include "pattern/field.glsl"
#include "pattern/grain.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/scratches.glsl"
#include "pattern/speckle.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;    // = #b2b5b9                Colour of the metal
uniform float grit;    // = 0.001 [0.0002, 0.005]  Metres between the finest lines
uniform float polish;  // = 0.55 [0, 1]            From coarsely ground to almost a mirror
uniform float wear;    // = 0.35 [0, 1]            Scratches and smudges

// Lines `pitch` apart, each of which comes and goes along its length. The mean is zero.
float grooves(Domain2 d, float pitch) {
    d = reseeded(d, int(pitch / grit));
    return dot(strip_tone(cells(axis_v(d), pitch)), speckle(d, pitch * vec2(70.0, 5.0)));
}

void material(Point p, inout Surface s) {
    // The grooves tilt the surface across the grain only, which draws reflections out that way.
    float tilt = 0.05 - 0.04 * polish;
    add_grain(s, p.surface, grit * vec2(90.0, 1.6), 1.2 * tilt * grit);
    float fine = grooves(p.surface, 0.8 * grit), coarse = grooves(p.surface, 2.1 * grit);
    float belt = grooves(p.surface, 7.0 * grit);

    float scratched = wear * scratches(p.surface, 0.15, 0.0002);
    // Hands leave grease, which darkens it.
    Field grease = plus(field(cells(p.surface, 0.2)), 0.5, field(cells(p.surface, 0.028)));
    float smudged = wear * above(plus(grease, 0.2, field(cells(p.surface, 0.003))), 0.45, 0.4);
    // No sheet is quite flat, and each ripple shows as a band of sheen across the grain.
    vec3 ripples = mottle(reseeded(p.surface, 4), vec2(0.45, 3.5));
    s.height += 0.17 * ripples.y * p.surface.probe.x;
    float lines = 0.27 * fine + 0.07 * coarse + 0.015 * belt;
    s.albedo = color * (1.0 + 0.85 * ripples.x) * (1.0 + lines + 1.5 * scratched - 0.6 * smudged);
    s.metallic = 1.0;
    s.roughness = mix(0.5, 0.16, polish) + 0.05 * coarse + scratched + 0.25 * smudged;
    // Reflections are stretched across the grain by bending the normal toward the eye that way.
    s.height -= 0.6 * p.view.y / max(abs(p.view.z), 0.6) * p.surface.probe.y;
    round_edges(s, p, 0.009);
}
