// A worn road: crushed stone in bitumen, with cracks, some of them sealed with tar.

#include "noise/cellular.glsl"
#include "pattern/facets.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #434344              Colour of the bitumen
uniform vec3 aggregate;  // = #706e6b              Colour of the stone in it
uniform float size;      // = 0.01 [0.003, 0.04]  Metres across the largest stones
uniform float wear;      // = 0.6 [0, 1]           From new and black to grey, with the stone bare
uniform float cracks;    // = 0.5 [0, 1]           How far it has cracked

const vec3 TAR = vec3(0.016);
const float SLAB = 1.1;  // metres between cracks

void material(Point p, inout Surface s) {
    vec3 traffic = speckle(p.surface, vec2(1.3, 4.0));
    vec3 blotches = mottle(p.surface, 0.42);
    vec3 patches = speckle(p.surface, 0.045);
    vec3 sand = add_speckle(s, p.surface, 0.22 * size, 0.05 * size);
    vec3 voids = add_speckle(s, p.surface, 0.7 * size, 0.09 * size);

    // Tyres rub the bitumen off the tops of the stones.
    vec3 binder = color * (0.4 + wear);
    float bare = wear * (1.1 + 0.3 * traffic.x + 0.25 * blotches.y + 0.3 * patches.y);
    s.albedo = binder * (1.0 + 0.6 * sand.x + 0.45 * voids.x);
    s.occlusion = 0.8 + 0.2 * voids.x;
    Domain2 rolled = nudged(nudged(p.surface, voids.yz, 0.2 * size), patches.yz, 1.1 * size);
    for (int layer = 0; layer < 2; layer++) {
        float width = layer == 0 ? 0.5 * size : size;
        Pebbles chips = pebbles(rolled, layer, width, layer == 0 ? 0.5 : 0.25);
        float pale = 0.8 * chips.tone.x + 0.3 * sand.y;
        vec3 stone = aggregate * (1.0 + pale + vec3(0.08, 0.0, -0.1) * chips.tone.y);
        lay_pebbles(s, chips, mix(binder, stone, bare), 0.0, 0.35 * width, 0.4);
    }
    s.albedo *= 1.0 + 0.2 * traffic.y + 0.1 * blotches.x + 0.07 * patches.x;
    s.roughness = 0.85 + 0.08 * traffic.z + 0.1 * sand.z;

    // Oil drips where cars stand.
    Field drips = plus(facets(cells(rolled, 0.5)), 0.45, facets(cells(rolled, 0.09)));
    s.albedo *= 1.0 - 0.4 * wear * above(drips, 0.75, 0.5);

    // Cracks wander round the stones, and die out.
    Domain2 split = nudged(nudged(p.surface, blotches.yz, 0.05), patches.yz, 0.011);
    Cell slab = cellular(cells(nudged(split, voids.yz, 0.0035), SLAB), 1.0);
    vec3 strain = speckle(p.surface, 1.9);
    float opened = clamp(2.0 * cracks - 0.55 + strain.x, 0.0, 1.0) * min(8.0 * cracks, 1.0);
    float crack = cell_joints(slab, opened * (0.008 + 0.006 * patches.x) / SLAB);
    float sealed = smoothstep(0.3, 0.4, strain.y) * min(4.0 * opened, 1.0);
    float tar = cell_joints(slab, sealed * (0.045 + 0.012 * patches.z) / SLAB);
    s.albedo *= (1.0 - 0.88 * crack) * (1.0 - 0.2 * cell_joints(slab, opened * 0.06));
    s.albedo = mix(s.albedo, TAR * (1.3 + 0.5 * sand.z), tar);
    s.height = mix(s.height - 0.004 * cell_joints(slab, opened * 0.013), 0.1 * size, 0.8 * tar);
    s.height += 0.002 * facets(cells(rolled, 0.5)).value;
    s.occlusion = mix(s.occlusion * (1.0 - 0.7 * crack), 1.0, tar);
    s.roughness = mix(s.roughness, 0.72, tar);
}
