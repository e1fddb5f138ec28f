// The figure on the face of a sawn board, whose grain runs along u. For a block, see wood.glsl.

#include "noise/simplex.glsl"
#include "pattern/pulse.glsl"

struct Figure {
    float late;     // the dark wood that ends each year's ring, in [0, 1]; fades to LATE_WOOD
    float streaks;  // bands of heart and sap wood, in [-1, 1]
    float pores;    // fine dashes, in [-1, 1]
};

const float LATE_WOOD = 0.3;

// `ring` is the usual distance between rings, in metres. The saw cuts through rings that wander,
// and where they wander by `flame` of 1 or more they close into arches.
Figure figure(Domain2 d, float ring, float flame) {
    d = reseeded(d, 0xf1);
    Domain2 trunk = cells(d, ring * vec2(300.0, 24.0));
    Domain2 bundles = cells(d, ring * vec2(60.0, 4.5));
    trunk.probe = bundles.probe = vec2(0.0);
    vec2 lean, waver;
    float wander = simplex(trunk, lean), fibres = simplex(bundles, waver);
    float pores = simplex(cells(d, ring * vec2(3.0, 0.14)));

    // A tie in a tile's count of cells rounds up, but released tiles with the usual 8 mm rings have
    // it rounded down: 62 in half a metre. Slightly wider rings keep those tiles.
    float widened = 4e-6 * sign(d.lattice.period.y) * float(abs(ring - 0.008) < 1e-6);
    Domain1 years = cells(axis_v(d), ring * (1.0 + widened));
    vec2 reach = vec2(11.0 * flame, 0.8);
    years.probe = 0.0;
    years.centre += dot(reach, vec2(wander, fibres));
    years.dx += dot(reach, vec2(dot(lean, trunk.dx), dot(waver, bundles.dx)));
    years.dy += dot(reach, vec2(dot(lean, trunk.dy), dot(waver, bundles.dy)));
    float late = sawtooth(half_pixel(years, -1.0), 2.0 * LATE_WOOD)
        + sawtooth(half_pixel(years, 1.0), 2.0 * LATE_WOOD);
    return Figure(0.5 * late, 0.6 * fibres + 0.4 * wander, pores);
}
