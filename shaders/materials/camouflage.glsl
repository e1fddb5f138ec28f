// Woodland camouflage: three inks printed over khaki ripstop cloth.

#include "material.glsl"
#include "pattern/facets.glsl"
#include "pattern/pulse.glsl"
#include "pattern/stitching.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;    // = #4d5c38               The first ink
uniform vec3 earth;    // = #5c4530               The second ink
uniform vec3 branch;   // = #22221f               The last ink
uniform vec3 cloth;    // = #968a64               Colour of the cloth
uniform float size;    // = 0.25 [0.02, 5]        Metres: the length of a blotch
uniform float thread;  // = 0.001 [0.0002, 0.01]  Metres from one thread to the next

// Octaves weighted 5, 2, 2 and 1. The inks share the last two, which only ruffle their outlines.
Field blotches(Domain2 d, int ink, float ruffling, Field ruffle) {
    Field broad = field(reseeded(cells(d, size * vec2(1.5, 0.8)), ink));
    Field lobes = field(reseeded(cells(d, size * vec2(0.6, 0.35)), ink + 3));
    return plus(plus(broad, 0.4, lobes), ruffling, ruffle);
}

void material(Point p, inout Surface s) {
    Field ruffle = fine_field(reseeded(cells(p.surface, size * vec2(0.36, 0.22)), 6));
    ruffle = plus(ruffle, 0.5, fine_field(reseeded(cells(p.surface, 0.14 * size), 7)));
    float near = 1.0 - smoothstep(0.04, 0.08, min(length(p.surface.dx), length(p.surface.dy)));
    if (PROCTEX_DETAIL == 1) {
        // The ink wicks along the threads.
        Field wicking = fine_field(reseeded(cells(p.surface, 3.0 * thread), 10));
        ruffle = plus(ruffle, 0.17 * near, wicking);
    }
    vec3 print = mix(cloth, color, above(blotches(p.surface, 0, 0.4, ruffle), -0.1, 0.01));
    print = mix(print, earth, above(blotches(p.surface, 1, 0.3, ruffle), 0.17, 0.01));
    print = mix(print, branch, above(blotches(p.surface, 2, -0.4, ruffle), 0.38, 0.01));

    // A twill, with every seventh thread doubled against tearing.
    float twill = pulse(blurred(slanted(cells(p.surface, 2.0 * thread), ivec2(1)), 0.4), 0.5) - 0.5;
    Domain2 squares = cells(p.surface, 7.0 * thread);
    float ripstop = lines(blurred(axis_u(squares), 0.12), 0.16)
        + lines(blurred(axis_v(squares), 0.12), 0.16) - 0.32;
    float slubs = simplex(reseeded(cells(p.surface, thread * vec2(5.0, 1.2)), 8));
    float creases = simplex(reseeded(cells(p.surface, vec2(0.16, 0.5)), 9));

    s.albedo = print * (1.0 + 0.2 * twill + 0.12 * ripstop + 0.22 * slubs + 0.1 * creases);
    s.height = thread * (0.15 * twill + 0.2 * ripstop) + 0.008 * creases;
    s.roughness = 0.9;
    if (PROCTEX_DETAIL == 1) {
        // The cloth is crumpled, and washing has faded the inks on its ridges and along its seams.
        Domain2 slack = wobbled(p.surface, 0.13, 0.006);
        float crumples = facets(cells(slack, vec2(0.09, 0.21))).value;
        float wrinkles = facets(cells(reseeded(slack, 11), vec2(0.06, 0.027))).value;
        float fuzz = simplex(reseeded(cells(p.surface, 2.6 * thread), 12));
        s.height += 0.012 * crumples + 0.002 * wrinkles - 0.16 * thread * ripstop;
        Stitching sewn = add_stitching(s, p, slack, 0.55);
        float faded = 0.1 * crumples + 0.08 * wrinkles + 0.14 * fuzz + 0.15 * sewn.pull;
        s.albedo += near * (faded * (0.5 * cloth - 0.3 * print) + 0.35 * fuzz * print);
        s.albedo = max(mix(s.albedo, 0.5 * cloth, near * sewn.thread), 0.0);
        s.albedo *= 1.0 - 0.4 * near * sewn.seam;
    }
}
