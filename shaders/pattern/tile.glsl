// The shape of one tile in a layout: a convex polygon, held as the half-planes of its sides.

// Four sides. One that is not used has no normal and lies far away, and the compiler drops it.
struct TileSides {
    vec4 x, y;     // the unit normals, pointing inward
    vec4 offset;   // from the tile's middle
    vec4 density;  // the side's length over the tile's area
};

struct Tile {
    vec2 middle;
    vec2 along;    // the direction of its first side
    vec2 size;     // along that, and across it
    TileSides first, second;
    vec2 outline;  // inset by w, it keeps 1 - w * outline.x + w * w * outline.y of its area
    float flare;   // how fast the strips square to its sides outgrow them, going inward
};

const float UNUSED_SIDE = 1e9;
const TileSides NO_SIDES = TileSides(vec4(0.0), vec4(0.0), vec4(UNUSED_SIDE), vec4(0.0));

// A rectangle whose first side points `along`, a unit vector.
Tile turned_tile(vec2 middle, vec2 size, vec2 along) {
    vec4 x = vec4(along.x, -along.x, -along.y, along.y), y = vec4(along.y, -along.y, x.xy);
    TileSides sides = TileSides(x, y, 0.5 * size.xxyy, 1.0 / size.xxyy);
    vec2 outline = vec2(2.0 * (size.x + size.y), 4.0) / (size.x * size.y);
    return Tile(middle, along, size, sides, NO_SIDES, outline, 0.0);
}

// An upright rectangle, from its least corner. Its longer side counts as the first.
Tile rectangle_tile(vec2 corner, vec2 size) {
    float upright = float(size.y > size.x);
    vec2 lengthwise = vec2(max(size.x, size.y), min(size.x, size.y));
    return turned_tile(corner + 0.5 * size, lengthwise, vec2(1.0 - upright, upright));
}

// The sides from corners `a` to `b`, which are followed by `c`; the columns are x and y. Adds to
// `sums` their lengths, twice the signed area under them, and two cotangents of each corner.
TileSides tile_sides(mat2x4 a, mat2x4 b, mat2x4 c, vec4 used, inout vec4 sums) {
    mat2x4 side = b - a, next = c - b;
    vec4 lengths = sqrt(side[0] * side[0] + side[1] * side[1]) + 1e-12;
    vec4 both = lengths * sqrt(next[0] * next[0] + next[1] * next[1]) + 1e-12;
    vec4 cosine = (side[0] * next[0] + side[1] * next[1]) / both;
    vec4 sine = max(abs(side[0] * next[1] - side[1] * next[0]) / both, 0.05);
    vec4 swept = a[0] * b[1] - a[1] * b[0];
    sums += used * mat4(lengths, swept, sine / (1.0 + cosine), cosine / sine);
    vec4 inward = used * sign(swept) / lengths;
    vec4 offset = mix(vec4(UNUSED_SIDE), abs(swept) / lengths, bvec4(used));
    return TileSides(-side[1] * inward, side[0] * inward, offset, used * lengths);
}

// The first `count` of `c` are the corners, and the rest go round again.
Tile ring_tile(vec2 origin, vec2 c[10], int count) {
    vec4 first = step(vec4(1, 2, 3, 4), vec4(count)), second = step(vec4(5, 6, 7, 8), vec4(count));
    mat4x2 early = mat4x2(c[0], c[1], c[2], c[3]), late = mat4x2(c[4], c[5], c[6], c[7]);
    vec2 middle = (early * first + late * second) / float(count);
    mat2x4 to_middle = mat2x4(vec4(middle.x), vec4(middle.y));
    mat2x4 a = transpose(early) - to_middle, b = transpose(late) - to_middle;

    Tile t;
    vec4 sums = vec4(0.0);
    t.first = tile_sides(
        a, transpose(mat4x2(c[1], c[2], c[3], c[4])) - to_middle,
        transpose(mat4x2(c[2], c[3], c[4], c[5])) - to_middle, first, sums
    );
    t.second = tile_sides(
        b, transpose(mat4x2(c[5], c[6], c[7], c[8])) - to_middle,
        transpose(mat4x2(c[6], c[7], c[8], c[9])) - to_middle, second, sums
    );
    float area = 0.5 * abs(sums.y);
    t.first.density /= area;
    t.second.density /= area;
    t.outline = sums.xz / area;
    t.flare = 2.0 * sums.w / sums.x;
    t.middle = origin + middle;
    t.along = normalize(c[1] - c[0]);
    mat2 axes = mat2(t.along, -t.along.y, t.along.x);
    mat2x4 p = a * axes, q = b * axes;
    vec4 u = max(abs(p[0]), abs(q[0])), v = max(abs(p[1]), abs(q[1]));
    vec4 reach = max(vec4(u.xy, v.xy), vec4(u.zw, v.zw));
    t.size = 2.0 * max(reach.xz, reach.yw);
    return t;
}

// `polygon_tile(origin, corners)`: a convex polygon of 3 to 8 corners, which are measured from
// `origin` and listed in order, either way round.
#define TILE_RING(c, n) c[3 % n], c[4 % n], c[5 % n], c[6 % n], c[7 % n], c[8 % n], c[9 % n]
#define TILE_OF_RING(c, n) ring_tile(origin, vec2[10](c[0], c[1], c[2], TILE_RING(c, n)), n)
Tile polygon_tile(vec2 origin, vec2 corners[3]) { return TILE_OF_RING(corners, 3); }
Tile polygon_tile(vec2 origin, vec2 corners[4]) { return TILE_OF_RING(corners, 4); }
Tile polygon_tile(vec2 origin, vec2 corners[5]) { return TILE_OF_RING(corners, 5); }
Tile polygon_tile(vec2 origin, vec2 corners[6]) { return TILE_OF_RING(corners, 6); }
Tile polygon_tile(vec2 origin, vec2 corners[7]) { return TILE_OF_RING(corners, 7); }
Tile polygon_tile(vec2 origin, vec2 corners[8]) { return TILE_OF_RING(corners, 8); }
