// Granite, solid: interlocking crystals of feldspar, glassy quartz and black mica.

#include "material.glsl"
#include "noise/value.glsl"
#include "pattern/facets.glsl"

uniform vec3 color;    // = #a48d80               Colour of the large feldspar crystals
uniform vec3 matrix;   // = #a5a29c               Colour of the small ones between them
uniform float size;    // = 0.009 [0.002, 0.08]   Metres across a large crystal
uniform float mica;    // = 0.5 [0, 1]            From pale to peppered with black
uniform float polish;  // = 0.85 [0, 1]           From split to polished

const vec3 QUARTZ = vec3(0.15, 0.148, 0.15);
const vec3 BIOTITE = vec3(0.016, 0.016, 0.018);

void material(Point p, inout Surface s) {
    vec3 flow, bends, cleavage, lustre;
    Domain3 melt = p.solid;
    melt.probe = vec3(0.0);
    float clouds = simplex(cells(melt, 22.0 * size), flow);
    float seams = value_noise(cells(melt, size * vec3(160.0, 60.0, 110.0)));
    simplex(cells(melt, 3.1 * size), bends);
    melt = nudged(p.solid, bends, 0.07 * size);

    // The minerals set in turn, each filling what room the last has left.
    Field fine = facets(cells(melt, 0.27 * size));
    Field feldspar = facets(cells(melt, 1.25 * size), cleavage);
    Field quartz = facets(cells(reseeded(melt, 1), 0.75 * size), lustre);
    Field flakes = facets(cells(reseeded(melt, 2), 0.55 * size));
    float dust = value_noise(cells(p.solid, 0.09 * size));
    float large = above(plus(feldspar, 0.35, fine), 0.1 + 0.06 * flow.x, 0.15);
    float glassy = above(plus(quartz, -0.3, fine), 0.05, 0.3);
    float black = above(plus(flakes, 0.7, fine), 0.7 - 0.9 * mica + 0.2 * clouds, 0.12);
    black *= (1.0 - 0.6 * large) * min(10.0 * mica, 1.0);

    s.albedo = mix(matrix, QUARTZ * (1.0 + 0.3 * lustre.x), glassy);
    s.albedo = mix(s.albedo, color * (1.0 + vec3(0.1, 0.16, 0.2) * cleavage.y), large);
    s.albedo = mix(s.albedo * (1.0 + 0.35 * dust + 0.04 * flow.y + 0.12 * seams), BIOTITE, black);

    // Mica is soft, and takes no polish.
    float split = (1.0 - polish) * (1.0 - polish);
    s.height = split * size * (0.2 * feldspar.value + 0.1 * quartz.value + 0.04 * fine.value);
    s.roughness = mix(0.75 - 0.25 * glassy, 0.06 + 0.12 * black, polish);
    s.faded_slope = split * (feldspar.lost + fine.lost);
}
