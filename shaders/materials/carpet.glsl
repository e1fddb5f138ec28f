// Loop-pile wool carpet in rows along u, flecked with darker yarn, and shaded where it is trodden.

#include "pattern/blades.glsl"
#include "pattern/bond.glsl"
#include "pattern/facets.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #9c958b               Colour of the yarn
uniform vec3 fleck;     // = #45423f               Colour of the flecks
uniform float loop;     // = 0.0105 [0.002, 0.03]  Metres from one row of loops to the next
uniform float flecks;   // = 0.5 [0, 1]            How much of the darker yarn is spun in
uniform float ribs;     // = 0.5 [0, 1]            From level loops to deep ribs
uniform float shading;  // = 0.5 [0, 1]            Marks where feet have flattened the pile

const float MEAN_CROWN = 0.218;

void material(Point p, inout Surface s) {
    vec3 fuzz = speckle(p.surface, 0.17 * loop), lean = mottle(p.surface, 1.3 * loop);
    vec3 stretch = mottle(reseeded(p.surface, 1), 0.12);
    Domain2 pile = nudged(nudged(p.surface, lean.yz, 0.34 * loop), fuzz.yz, 0.2 * loop);
    pile = nudged(pile, stretch.yz, 0.0015);
    Domain2 rows = scaled(pile, 1.0 / (loop * vec2(0.85, 1.0)), ivec2(1, 6));
    Stones loops = bond(rows, vec2(1.0), 0.0, 0.5, 0.5);
    // Rows as regular as these would beat with the pixels, so they are faded early.
    float kept = fade(cells(p.surface, loop), 0.85), hump = kept * (loops.crown - MEAN_CROWN);

    // Each loop is of two plies twisted together, and a fleck runs on for a loop or two.
    float plies = speckle(reseeded(pile, 2), loop * vec2(0.25, 0.7)).x;
    vec3 spun = speckle(reseeded(pile, 3), loop * vec2(1.7, 0.8));
    float dark = flecks * (0.42 + 0.55 * loops.tone.x + 0.5 * spun.x + 0.3 * plies);
    float lot = speckle(reseeded(p.surface, 4), vec2(0.5, 1.5 * loop)).x;
    vec3 yarn = mix(color, fleck, dark) * (1.0 + 0.45 * fuzz.x + 0.17 * lot + 0.2 * lean.x);

    // Every third row is pulled lower, which leaves ribs.
    float low = pulse(cells(axis_v(stone_grid(rows, vec2(1.0), 2)), 3.0), 1.0 / 3.0);
    yarn *= 1.0 - 0.5 * ribs * low;

    // Loose fibres make a haze over the loops.
    Blades fibres = blades(cells(pile, 1.3 * loop), 0, vec2(0.0), 0.05);
    hump *= 1.0 - fibres.cover;
    yarn = mix(yarn, 1.15 * color, fibres.cover) + 0.5 * color * fibres.tone.x;

    // The pile is lighter or darker by which way it was last pushed, and traffic soils it.
    Domain2 swept = nudged(nudged(p.surface, stretch.yz, 0.025), lean.yz, 0.012);
    Field pushed = plus(facets(cells(swept, vec2(0.3, 0.7))), 0.5, facets(cells(swept, 0.17)));
    float soiled = mottle(reseeded(swept, 5), vec2(1.7, 2.9)).x;
    yarn *= 1.0 + shading * (0.36 * (above(pushed, 0.0, 0.5) - 0.5) + 0.14 * stretch.x);
    yarn *= 1.0 + shading * soiled * vec3(0.3, 0.34, 0.4);
    // From the side one sees the loops' bright tips, and not the gaps between them.
    float grazing = 1.0 - abs(p.view.z);
    s.albedo = yarn * (0.76 + 0.75 * hump + 0.2 * grazing * grazing * grazing);

    s.height = loop * ((0.08 + 0.04 * loops.tone.z) * kept * hump + 0.02 * plies);
    s.occlusion = 0.77 + 0.29 * hump;
    s.roughness = 1.0;
}
