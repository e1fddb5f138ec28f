// One thing in each cell of a grid, turned its own way. A layer of them costs one hash, and a few
// layers laid over one another hide the grid: the "dead leaves" model. Layers are independent, so
// if each fades to its mean, so does the pile.

#include "domain/fade.glsl"
#include "noise/corners.glsl"

struct Scattered {
    vec2 place;    // of the pixel's centre, in cells from the middle of its cell
    vec2 axis;     // the unit vector along which the thing points
    vec3 dice;     // three random numbers in (-1, 1)
    vec3 more;     // and three more
    float spread;  // the sum of the squares of the pixel's two sides, in cells
};

// Things point along `bias` plus a random vector about 1 long. Each `layer` is unrelated to the
// others. The domain counts in cells. Layers 0 and 1, 2 and 3 and so on are pairs: at one size,
// each fills the gaps between the other's rows.
Scattered scattered(Domain2 d, int layer, vec2 bias) {
    d = shifted(d, fract(float(layer >> 1) * vec2(0.7549, 0.5698)) + 0.5 * float(layer & 1));
    d.lattice.seed += uint(layer) * 0x3c6ef372u;
    // Each row slides by a random amount, and every other pair's rows run the other way.
    bool upright = (layer & 2) == 2;
    float period = upright ? d.lattice.period.x : d.lattice.period.y;
    int row = int(floor(upright ? d.centre.x : d.centre.y));
    float slide = random_signed(corner_hashes(lattice(d.lattice.seed, period), row, ivec4(0)).x);
    d = shifted(d, upright ? vec2(0.0, slide) : vec2(slide, 0.0));
    vec2 cell = floor(d.centre);
    uint hash = cell_hash(d.lattice, ivec2(cell));
    vec3 dice = HASH_TO_SIGNED * vec3(ivec3(uvec3(hash) << uvec3(0, 7, 14)));
    uvec4 others = uvec4(hash * SECOND_DRAW) << uvec4(0, 6, 12, 18);
    vec4 more = HASH_TO_SIGNED * vec4(ivec4(others));
    vec2 axis = bias + vec2(more.w, HASH_TO_SIGNED * float(int(hash << 21)) + 1e-4);
    axis *= inversesqrt(dot(axis, axis) + 1e-12);
    float spread = dot(d.dx, d.dx) + dot(d.dy, d.dy);
    return Scattered(d.centre - cell - 0.5, axis, dice, more.xyz, spread);
}

// A vector of the grid in the thing's own frame: along it, and across.
vec2 own_frame(Scattered thing, vec2 v) {
    return vec2(dot(thing.axis, v), thing.axis.x * v.y - thing.axis.y * v.x);
}
