// Upholstery: square panels, sewn together with a row of stitches on either side of each seam.

#include "pattern/edge.glsl"
#include "pattern/grain.glsl"
#include "pattern/pulse.glsl"
#include "pattern/round_edges.glsl"

struct Stitching {
    float seam;    // the fold between two panels, in [0, 1]
    float thread;  // the coverage of the stitches
    float pull;    // in [0, 1]: 1 at a seam, and 0 a hand's width away
};

Stitching seam_across(Domain1 across, Domain1 along, float panel) {
    float rows = lines(across, 0.016 / panel) - lines(across, 0.012 / panel);
    float pull = 0.5 * (ridges(across, min(0.12 / panel, 1.0)) + ridges(across, 0.05 / panel));
    return Stitching(ridges(across, 0.005 / panel), rows * pulse(cells(along, 0.007), 0.72), pull);
}

// Adds the relief of seams in `d`, and of one along each of the model's edges. `panel` is in metres,
// and 0 gives no seams.
Stitching add_stitching(inout Surface s, Point p, Domain2 d, float panel) {
    float sewn = float(panel > 0.0), side = max(panel, 0.05);
    Domain2 panels = shifted(cells(d, side), vec2(0.37, 0.29));
    Stitching u = seam_across(axis_u(panels), axis_v(d), side);
    Stitching v = seam_across(axis_v(panels), axis_u(d), side);
    vec3 a = vec3(u.seam, u.thread, u.pull), b = vec3(v.seam, v.thread, v.pull);
    vec3 both = sewn * (a + b - a * b);
    round_edges(s, p, 0.028);
    float pixel = length(footprint(d)) * 0.7, near = max(1.0 - p.to_edge / 0.06, 0.0);
    float stitches = pulse(slanted(cells(d, 0.007), ivec2(1, 1)), 0.72);
    vec3 edge = sewn * vec3(
        0.6 * filtered_band(0.004, 0.0065, p.to_edge, pixel),
        stitches * filtered_band(0.0102, 0.0122, p.to_edge, pixel), near * near
    );
    // The padding swells between the seams.
    vec2 across = 2.0 * fract(coordinate(panels)) - 1.0, wide = footprint(panels);
    vec2 dip = mix(across * across * across * across, vec2(0.2), min(4.0 * wide, 1.0));
    s.height += 0.0003 * both.y - 0.0007 * both.x - sewn * 0.03 * side * (dip.x + dip.y);
    // The thread gathers the cover into puckers, which run square to the seam.
    float puckers = u.pull * simplex(cells(d, vec2(0.13, 0.024)));
    puckers += v.pull * simplex(cells(d, vec2(0.024, 0.13)));
    s.height += sewn * 0.0022 * puckers;
    both = max(both, edge);
    s.occlusion *= 1.0 - 0.5 * both.x;
    return Stitching(both.x, both.y, both.z);
}
