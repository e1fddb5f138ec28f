// Filtered `Stones` from a layout: any function that returns the tile under a point of one repeat.
//
// The pixel is cut into quarters. Each integrates the joints of the tile under it analytically, and
// looks across the nearest for the neighbour's tone. GLSL cannot pass a function, hence the macros.

#include "domain/domain2.glsl"
#include "pattern/stones.glsl"
#include "pattern/tile.glsl"

// A tile is named by the node nearest its middle, of this many along each side of the repeat.
const float TILING_NODES = 251.0;

struct Tiling {
    Domain2 within;  // once laid: from the tile's middle, u along its first side, with its own seed
    // The rest is internal. Lengths are in the units of the domain.
    Domain2 grid;    // counts in repeats
    vec2 repeat;
    vec2 insets;     // from a tile's border to its edge, and to the top of its bevel
    mat2 quarter;    // the sides of a quarter of the pixel
    mat2 spacing;    // the quarters lie at the sum and difference of these, either way
    vec2 point;      // where the layout is asked next,
    vec2 whole;      // and in which repeat
    float beyond;    // the share of the last quarter that lies on its neighbour
    vec2 means;      // of cover and crown
    vec4 sums;       // of the tones, and of the cover less its mean
};

// `repeat` is the size of the rectangle that repeats. `joint` and `bevel` are widths.
Tiling tiling(Domain2 d, vec2 repeat, float joint, float bevel) {
    // A bake's border is made to cut through tiles, since a joint along it would look like a seam.
    Domain2 grid = cells(d, repeat);
    grid = shifted(grid, vec2(0.1371, 0.1913) * sign(grid.lattice.period));
    vec2 dx = grid.dx * repeat, dy = grid.dy * repeat;
    bvec2 wide = bvec2(dot(dx, dx) > dot(dy, dy));
    vec2 longer = mix(dy, dx, wide), shorter = mix(dx, dy, wide);
    float sliver = float(dot(longer, longer) > 4.0 * dot(shorter, shorter));
    mat2 quarter = mat2(longer * (0.5 - 0.25 * sliver), shorter * (0.5 + 0.5 * sliver));
    mat2 spacing = mat2(0.25 * longer, mix(0.25 * shorter, 0.125 * longer, sliver));
    vec2 insets = 0.5 * joint + vec2(0.0, bevel), none = vec2(0.0);
    return Tiling(d, grid, repeat, insets, quarter, spacing, none, none, 0.0, none, vec4(0.0));
}

vec2 point_in_repeat(inout Tiling t, vec2 repeats, vec2 offset) {
    vec2 place = repeats + offset / t.repeat, whole = floor(place);
    t.whole += whole;
    t.point = (place - whole) * t.repeat;
    return t.point;
}

// The centre of the quarter on these `sides`, each -1 or 1, or with 0 the pixel's.
vec2 point_in_pixel(inout Tiling t, vec2 sides) {
    t.whole = floor(t.grid.centre);
    return point_in_repeat(t, t.grid.centre - t.whole, t.spacing * sides);
}

uint tile_hash(Tiling t, Tile tile) {
    Lattice2 l = t.grid.lattice;
    l.period *= TILING_NODES;
    l.corner *= TILING_NODES;
    l.margin *= TILING_NODES;
    // Variants share the tiles that a border's texels feel. Only coarse texels add to the reach.
    float radius = 0.5 * length(tile.size), texel = length(footprint(t.grid) * t.repeat);
    float reach = radius * (1.317 + 0.3 * floor(4.3 * texel / radius));
    vec2 to_nodes = TILING_NODES / t.repeat;
    ivec2 node = ivec2(t.whole) * int(TILING_NODES) + ivec2(floor(tile.middle * to_nodes + 0.4142));
    return node_hash(l, node, reach * to_nodes);
}

vec4 side_distances(TileSides sides, vec2 from_middle) {
    return sides.offset + sides.x * from_middle.x + sides.y * from_middle.y;
}

// The width of `pixel` across each side.
vec4 side_widths(TileSides sides, mat2 pixel) {
    mat2x4 steps = mat2x4(sides.x, sides.y) * pixel;
    return sqrt(steps[0] * steps[0] + steps[1] * steps[1] + 1e-14);
}

float product_of(vec4 factors) {
    return (factors.x * factors.y) * (factors.z * factors.w);
}

float greatest_of(vec4 values) {
    return max(max(values.x, values.y), max(values.z, values.w));
}

// How many times the tile fits into `pixel`, the way that it fits most often.
float tiles_in_pixel(Tile tile, mat2 pixel) {
    return greatest_of(max(
        side_widths(tile.first, pixel) * tile.first.density,
        side_widths(tile.second, pixel) * tile.second.density
    ));
}

// Adds to the means of cover and crown, which follow from the areas of tiles.
float add_tile_means(inout Tiling t, Tile tile, float weight) {
    // The crown's hollow has the volume of a square one 8/15 as wide.
    vec2 inset = min(t.insets * vec2(1.0, 8.0 / 15.0), 0.5 * tile.outline.x / tile.outline.y);
    t.means += weight * max(1.0 - inset * (tile.outline.x - inset * tile.outline.y), 0.0);
    return weight;
}

// The shares of a quarter that lie clear of each side's joint, and that lie beyond it.
mat2x4 side_shares(Tiling t, Tile tile, TileSides sides) {
    vec4 away = side_distances(sides, t.point - tile.middle), width = side_widths(sides, t.quarter);
    vec4 beyond = clamp(0.5 - (away + t.insets.x) / width, 0.0, 1.0);
    vec4 joint = clamp(0.5 - (away - t.insets.x) / width, 0.0, 1.0) - beyond;
    // A side is taken for an endless line, which counts too much of it at an obtuse corner.
    joint /= max(1.0 + 0.25 * tile.flare * max(width - t.insets.x, 0.0), 0.5);
    return mat2x4(1.0 - joint, beyond);
}

// Adds a quarter's own tile. Returns a point on the neighbour that has most of the rest.
vec2 add_own_tile(inout Tiling t, Tile tile) {
    mat2x4 first = side_shares(t, tile, tile.first), second = side_shares(t, tile, tile.second);
    float cover = product_of(first[0] * second[0]), most = greatest_of(max(first[1], second[1]));
    float blur = tiles_in_pixel(tile, t.quarter);
    float kept = clamp(1.8 - blur, 0.0, 1.0), toned = clamp(1.2 / max(blur, 1.1) - 0.091, 0.0, 1.0);
    t.beyond = 0.25 * toned * most;
    t.sums.xyz += (0.25 * toned * cover - t.beyond) * random_signed3(tile_hash(t, tile));
    t.sums.w += 0.25 * kept * (cover - t.means.x);

    vec2 from_middle = t.point - tile.middle;
    float past = 0.01 * min(tile.size.x, tile.size.y), level = max(most, 1e-6);
    vec4 a = step(level, first[1]) * (side_distances(tile.first, from_middle) + past);
    vec4 b = step(level, second[1]) * (side_distances(tile.second, from_middle) + past);
    vec2 inward = a * mat2x4(tile.first.x, tile.first.y) + b * mat2x4(tile.second.x, tile.second.y);
    return point_in_repeat(t, t.point / t.repeat, -inward);
}

float add_next_tile(inout Tiling t, Tile tile) {
    t.sums.xyz += t.beyond * random_signed3(tile_hash(t, tile));
    return t.beyond;
}

// The crown between four sides, and how sharp it is at each. A wide pixel spreads a joint's hollow
// out and keeps its volume.
mat2x4 side_crowns(Tiling t, Tile tile, TileSides sides, mat2 pixel) {
    vec4 width = side_widths(sides, pixel);
    vec4 narrowness = inversesqrt(t.insets.y * t.insets.y + 0.45 * width * width);
    vec4 away = side_distances(sides, t.point - tile.middle + t.grid.probe * t.repeat) * narrowness;
    vec4 arch = max(1.0 - away * away, 0.0), sharp = t.insets.y * narrowness;
    vec4 depth = sharp / max(1.0 + 0.3 * tile.flare * (1.0 - sharp) / narrowness, 0.5);
    return mat2x4(1.0 - depth * arch * arch, sharp * sides.density);
}

// Completes the work with the tile under the pixel's centre.
Stones tiled_stones(inout Tiling t, Tile tile) {
    mat2 pixel = mat2(t.grid.dx * t.repeat, t.grid.dy * t.repeat);
    mat2x4 first = side_crowns(t, tile, tile.first, pixel);
    mat2x4 second = side_crowns(t, tile, tile.second, pixel);
    float kept = clamp(2.0 - 2.0 * tiles_in_pixel(tile, pixel), 0.0, 1.0);

    Stones s;
    s.cover = clamp(t.means.x + t.sums.w, 0.0, 1.0);
    s.tone = clamp(t.sums.xyz / (s.cover + 1e-3), -1.0, 1.0);
    s.crown = mix(t.means.y, product_of(first[0] * second[0]), kept);
    s.sharp = kept * dot(first[1] + second[1], vec4(1.0)) / tile.outline.x;
    s.hash = scramble(tile_hash(t, tile));
    mat2 turn = mat2(tile.along.x, -tile.along.y, tile.along.y, tile.along.x);
    t.within = Domain2(
        turn * (t.point - tile.middle), turn * (t.grid.probe * t.repeat),
        turn * pixel[0], turn * pixel[1], lattice(s.hash, vec2(0.0))
    );
    s.local = coordinate(t.within) / tile.size;
    return s;
}

// The comma operator orders the steps, each of which leaves the next one's `point`.
#define LAY_OWN(t, at, u, v) point_in_pixel(t, vec2(u, v)), add_own_tile(t, at(t.point))
#define LAY_QUARTER(t, at, u, v) LAY_OWN(t, at, u, v), add_next_tile(t, at(t.point))
#define LAY_HALF(t, at, u) LAY_QUARTER(t, at, u, -1.0), LAY_QUARTER(t, at, u, 1.0)
#define LAY_CENTRE(t, at) point_in_pixel(t, vec2(0.0)), tiled_stones(t, at(t.point))
#define LAY_PIXEL(t, at) LAY_HALF(t, at, -1.0), LAY_HALF(t, at, 1.0), LAY_CENTRE(t, at)

// Tiles of several shapes are weighed at fixed points of the R2 sequence, while compiling.
vec2 survey_point(Tiling t, float index) {
    return t.repeat * fract(0.5 + (index + 1.0) * vec2(0.7548777, 0.5698403));
}

#define SURVEY_1(t, at, i) add_tile_means(t, at(survey_point(t, i)), 1.0 / 12.0)
#define SURVEY_3(t, at, i) SURVEY_1(t, at, i), SURVEY_1(t, at, i + 1.0), SURVEY_1(t, at, i + 2.0)
#define SURVEY_6(t, at, i) SURVEY_3(t, at, i), SURVEY_3(t, at, i + 3.0)

// `Stones` from a `Tiling` variable, which is laid once, and a function `Tile at(vec2 point)`.
#define LAY_TILES(t, at) (SURVEY_6(t, at, 0.0), SURVEY_6(t, at, 6.0), LAY_PIXEL(t, at))

// The same, for tiles that all have one shape. It compiles sooner.
#define LAY_EQUAL_TILES(t, at) (add_tile_means(t, at(vec2(0.0)), 1.0), LAY_PIXEL(t, at))
