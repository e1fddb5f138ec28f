// Cross-bedded sandstone, solid: sets of thin, sloping layers, each set cut off by the next.

#include "material.glsl"
#include "noise/perlin.glsl"
#include "noise/value.glsl"
#include "pattern/facets.glsl"
#include "pattern/pulse.glsl"
#include "pattern/strata.glsl"

uniform vec3 color;     // = #b89c7b           Colour of the sand
uniform vec3 stain;     // = #94694a           Colour of the layers that are rich in iron
uniform float size;     // = 0.55 [0.05, 10]   Metres: the thickness of a set of layers
uniform float banding;  // = 0.6 [0, 1]        How strongly the layers show
uniform float erosion;  // = 0.6 [0, 1]        From sawn flat to deeply weathered

void material(Point p, inout Surface s) {
    vec3 lean, bends, kinks;
    Domain3 still = p.solid;
    still.probe = vec3(0.0);
    float blotches = simplex(cells(still, 0.3 * size), bends);
    Field pits = field(cells(p.solid, size * vec3(0.04, 0.025, 0.04)), kinks);
    Domain3 bent = nudged(nudged(p.solid, bends, 0.012 * size), kinks, 0.002 * size);
    Field blocks = facets(cells(bent, size * vec3(1.1, 0.5, 1.1)), lean);
    Field chips = facets(cells(bent, size * vec3(0.26, 0.1, 0.26)));
    float grains = value_noise(cells(p.solid, 0.0022));

    // Each set is what remains of a dune, whose slopes the layers keep.
    float climb, dip_climb;
    Field fold = folding(p.solid, size * vec3(11.0, 2.4, 11.0), 0.5 * size, climb);
    fold.value += 0.015 * size * blotches;
    Domain1 sets = shifted(strata(p.solid, size, fold, climb), 0.5);
    uint dune = node_hash(sets.lattice, int(floor(sets.centre)));
    Field dip = folding(reseeded(p.solid, dune), size * vec3(8.0, 6.0, 8.0), 1.1 * size, dip_climb);
    float parting = lines(sets, 0.012), recess = ridges(blurred(sets, 0.02), 0.14);
    // The layers end at the parting, so they fade in the pixels that span it.
    float within = 1.0 - lines(sets, min(footprint(sets), 1.0));
    float broad = within * perlin(reseeded(strata(p.solid, 0.22 * size, dip, dip_climb), dune));
    float thin = within * perlin(strata(p.solid, 0.055 * size, dip, dip_climb));
    float fine = within * value_noise(strata(p.solid, 0.011 * size, dip, dip_climb));

    float iron = 0.4 * within * dip.value / size + 0.45 * broad + 0.3 * thin + 0.16 * fine;
    s.albedo = mix(color, stain, 0.35 + banding * iron + 0.2 * blocks.value);
    float varnish = value_noise(cells(p.solid, size * vec3(0.22, 3.0, 0.22)));
    s.albedo *= 1.0 + 0.5 * grains + 0.14 * pits.value + 0.1 * chips.value;
    s.albedo *= 1.0 + 0.25 * erosion * varnish;

    // Soft layers wear back, and scales fall off the face.
    Field scales = plus(plus(blocks, 0.4, chips), 0.06, pits);
    float skin = above(scales, -0.1, 0.05), holes = above(plus(pits, 0.7, chips), 0.75, 0.3);
    float open = clamp(0.6 + 0.5 * lean.x, 0.0, 1.0);
    float relief = 0.09 * blocks.value + 0.015 * chips.value + 0.012 * skin + 0.0014 * pits.value
        + 0.016 * broad + 0.005 * thin + 0.0011 * fine - 0.004 * holes
        - 0.02 * recess * (1.0 + blotches);
    s.height = erosion * size * relief + 0.00025 * grains;
    s.albedo *= 1.0 - erosion * (0.7 * open * parting + 0.14 * skin + 0.3 * holes);

    // Upright joints, each confined to its set.
    Field joints = facets(cells(reseeded(bent, dune), size * vec3(2.2, 9.0, 2.2)));
    float joint = within * veins(plus(joints, 0.02, chips), 0.005 * open * (1.0 + blotches), 0.006);
    s.albedo *= 1.0 - 0.8 * erosion * joint;
    s.occlusion = 0.95 - erosion * (0.4 * recess + 0.4 * holes - 0.08 * thin);
    s.roughness = 0.92 + 0.05 * thin;
}
