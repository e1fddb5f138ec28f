// Loop-pile wool carpet in rows along u, flecked with darker yarn, and shaded where it is trodden.

#include "pattern/bond.glsl"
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
    Domain2 pile = nudged(nudged(p.surface, lean.yz, 0.22 * loop), fuzz.yz, 0.1 * loop);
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
    vec3 yarn = mix(color, fleck, dark) * (1.0 + 0.2 * fuzz.x + 0.1 * lot);

    // Every third row is pulled lower, which leaves ribs.
    float low = pulse(cells(axis_v(stone_grid(rows, vec2(1.0), 2)), 3.0), 1.0 / 3.0);
    yarn *= 1.0 - 0.5 * ribs * low;

    vec3 trodden = mottle(nudged(reseeded(p.surface, 5), stretch.xy, 0.06), vec2(0.55, 0.9));
    yarn *= 1.0 + shading * (0.16 * trodden.x + 0.12 * stretch.x);
    // From the side one sees the loops' bright tips, and not the gaps between them.
    float grazing = 1.0 - abs(p.view.z);
    s.albedo = yarn * (0.76 + 0.85 * hump + 0.2 * grazing * grazing * grazing);

    s.height = loop * ((0.13 + 0.04 * loops.tone.z) * kept * hump + 0.012 * plies);
    s.occlusion = 0.77 + 0.29 * hump;
    s.roughness = 1.0;
}
