// Dug garden soil: clods lying on crumbs, paler where they have dried, with stones and old stalks.

#include "pattern/edge.glsl"
#include "pattern/facets.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;    // = #4b3f35             Colour of the soil
uniform float size;    // = 0.06 [0.01, 0.3]    Metres across the largest clods
uniform float clods;   // = 0.5 [0, 1]          From a fine tilth to freshly dug
uniform float damp;    // = 0.4 [0, 1]          From dry and pale to wet and dark
uniform float litter;  // = 0.4 [0, 1]          Stones and bits of straw

const vec3 STRAW = vec3(0.3, 0.23, 0.13);
const vec3 STONE = vec3(0.24, 0.22, 0.19);

void lay_clods(inout Surface s, Pebbles layer, vec3 earth, float foot, float width) {
    lay_pebbles(s, layer, earth * (1.0 + 0.2 * layer.tone.x), foot, width, 0.5);
}

void material(Point p, inout Surface s) {
    vec3 beds = mottle(p.surface, 1.4), heaps = mottle(p.surface, 4.5 * size);
    vec3 lumps = speckle(p.surface, 0.3 * size), crumbs = speckle(p.surface, 0.09 * size);
    Domain2 broken = nudged(nudged(p.surface, lumps.yz, 0.09 * size), crumbs.yz, 0.035 * size);

    // The higher a clod lies, the drier it is.
    vec3 earth = color * (1.4 - damp) * (1.0 + 0.2 * beds.x + 0.12 * heaps.x);
    float coarse = clods * (1.0 + 0.8 * heaps.y + 0.5 * beds.y);
    s.albedo = 0.9 * earth;
    s.occlusion = 0.6;
    lay_clods(s, pebbles(broken, 0, 0.14 * size, 0.5), earth, 0.0, 0.15 * size);
    lay_clods(s, pebbles(broken, 1, 0.3 * size, 0.4), earth, 0.02 * size, 0.35 * size);

    Pebbles stones = pebbles(broken, 2, 0.25 * size, 0.03 * litter);
    lay_pebbles(s, stones, STONE * (1.0 + 0.5 * stones.tone.x), 0.05 * size, 0.25 * size, 0.5);
    Domain2 strewn = cells(nudged(p.surface, heaps.yz, 0.01), 0.05);
    Scattered stalk = scattered(strewn, 3, vec2(0.0));
    vec2 at = own_frame(stalk, stalk.place - 0.1 * stalk.more.xy);
    float blur = sqrt(0.5 * stalk.spread) + 1e-4, width = 0.032, share = 0.4 * litter;
    float straw = filtered_band(0.0, width, at.y + 0.5 * stalk.more.z * at.x * at.x, blur)
        * filtered_band(-0.25, 0.25, at.x / (1.0 + 0.5 * stalk.dice.x), blur)
        * step(0.5 + 0.5 * stalk.dice.y, share);
    straw = mix(0.5 * width * share, straw, fade_by_spread(stalk.spread, 1.0));
    s.albedo = mix(s.albedo, STRAW, straw);

    earth *= 1.15;
    lay_clods(s, pebbles(broken, 4, 0.55 * size, 0.4 * coarse), earth, 0.05 * size, 0.7 * size);
    lay_clods(s, pebbles(broken, 5, size, 0.3 * coarse), earth, 0.08 * size, 1.3 * size);

    // A clod is itself made of crumbs.
    add_speckle(s, p.surface, 0.09 * size, 0.02 * size);
    vec3 grit = add_speckle(s, p.surface, 0.002, 0.0005);
    s.height += 0.05 * size * facets(cells(broken, 0.3 * size)).value;
    s.height += 0.4 * size * facets(cells(broken, 3.3 * size)).value;
    add_grain(s, p.surface, 1.4, 0.05);
    s.albedo *= 1.0 + 0.3 * crumbs.x + 0.35 * grit.x;
    s.roughness = 1.0 - 0.3 * damp * damp + 0.05 * grit.y;
}
