// Upholstery linen in a plain weave, with slubs in its threads, soft creases and stitched seams.

#include "pattern/blades.glsl"
#include "pattern/facets.glsl"
#include "pattern/grid.glsl"
#include "pattern/speckle.glsl"
#include "pattern/stitching.glsl"
#include "pattern/strips.glsl"
#include "pattern/transpose.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #70664b                Colour of the warp, which runs along v
uniform float heather;  // = 0.35 [0, 1]            How much paler the weft is
uniform float thread;   // = 0.0028 [0.0003, 0.01]  Metres from one thread to the next
uniform float creases;  // = 0.5 [0, 1]             From stretched tight to crumpled
uniform float sheen;    // = 0.4 [0, 1]             Light caught by loose fibres, seen from the side
uniform float panel;    // = 0.5 [0, 3]             Metres between seams; 0 for none

// How much thicker and paler than usual the threads are that run along u.
float slubs(Domain2 d) {
    return 0.3 * strip_tone(cells(axis_v(d), thread)).x
        + 0.7 * speckle(d, thread * vec2(14.0, 1.0)).x
        + 0.15 * speckle(reseeded(d, 1), thread * vec2(50.0, 2.0)).x;
}

void material(Point p, inout Surface s) {
    vec3 drape = mottle(p.surface, 0.13);
    Domain2 cloth = nudged(p.surface, drape.yz, 0.001);
    Domain2 weave = cells(cloth, 2.0 * thread), threads = scaled(weave, 2.0);
    weave.probe = threads.probe = vec2(0.0);
    float weft_over = checks(weave);
    float holes = rectangles(shifted(threads, vec2(0.2)), vec2(0.4));

    vec3 pale = mix(color, vec3(0.5, 0.49, 0.46), 0.5 * heather);
    vec3 warp = color * (1.0 + 0.7 * slubs(reseeded(transposed(cloth), 2)));
    vec3 weft = pale * (1.0 + 0.7 * slubs(cloth));
    vec3 fuzz = add_speckle(s, p.surface, 1.3 * thread, 0.1 * thread);
    vec3 woven = mix(warp, weft, weft_over) * (1.0 - 0.85 * holes);
    woven *= 1.0 + 0.2 * fuzz.x + 0.1 * drape.x;

    Stitching sewn = add_stitching(s, p, cloth, panel);
    Domain2 slack = nudged(reseeded(p.surface, 3), drape.xy, 0.014);
    add_grain(s, slack, vec2(0.4, 0.11), 0.009 * creases);
    // Linen keeps every fold as a sharp crease.
    Field folds = facets(cells(slack, vec2(0.17, 0.05))), crumples = facets(cells(slack, 0.045));
    s.height += creases * (0.006 * folds.value + 0.0014 * crumples.value);
    // Stray fibres lie on the weave.
    Blades fibres = blades(cells(nudged(cloth, fuzz.yz, 0.001), 0.018), 0, vec2(0.0), 0.012);
    woven = mix(woven, 2.0 * pale, fibres.cover);

    float grazing = 1.0 - abs(p.view.z);
    woven *= 1.0 + 0.25 * sewn.pull * (0.5 + drape.z);
    s.albedo = mix(woven, 2.2 * pale, sewn.thread) * (1.0 - 0.55 * sewn.seam);
    s.albedo = mix(s.albedo, sqrt(pale), 0.6 * sheen * grazing * grazing * grazing);
    s.roughness = 0.95;
}
