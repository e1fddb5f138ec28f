// A layer of loose stones, crumbs or grains, each a rounded hexagon with uneven sides.

#include "material.glsl"
#include "pattern/scatter.glsl"

struct Pebbles {
    float cover;   // the share of the pixel that is stone; fades to its mean
    vec3 tone;     // three random numbers in (-1, 1) for each stone; fades to zero
    float dome;    // the top's height over the stone's width, where there is cover
    float shadow;  // the contact shadow on what lies around, from 0 to 1; fades to its mean
    float sharp;   // 1 while the pixel resolves the stones, 0 once they have faded
};

// What such a layer comes to from afar, at no cost. The means are measured.
Pebbles faded_pebbles(float fill) {
    return Pebbles(0.475 * fill, vec3(0.0), 0.1, fill * (0.285 - 0.075 * fill), 0.0);
}

// The largest stones are about `size` across, in the units of `d`. At a `fill` of 1 all are that
// large; toward 0.5 they come in every size, and below it more and more are missing.
Pebbles pebbles(Domain2 d, int layer, float size, float fill) {
    fill = clamp(fill, 0.0, 1.0);
    Domain2 grid = cells(d, 1.15 * size);
    Scattered stone = scattered(grid, layer, vec2(0.0));
    float thinning = max(0.5 / max(fill, 1e-4), 1.0) * min(2.0 - 2.0 * fill, 1.0);
    float area = max(1.0 - thinning * (0.5 + 0.5 * stone.dice.z), 1e-6);
    float inverse = inversesqrt(area), radius = area * inverse;
    vec2 place = stone.place - 0.46 * (1.0 - radius) * stone.more.xy;

    // The distance from the middle is the 8-norm over three pairs of sides.
    vec2 a = stone.axis, b = 0.5 * a, c = 0.866 * vec2(-a.y, a.x);
    mat3x2 normals = mat3x2(a, b + c, b - c);
    vec3 sides = place * normals;
    vec3 lopsided = stone.more.zxy * vec3(0.1, 0.5, 0.5);
    vec3 reach = vec3(2.25, 2.85, 2.85) + mix(-lopsided, lopsided, greaterThan(sides, vec3(0.0)));
    reach *= inverse;
    sides *= reach;
    float longest = max(max(abs(sides.x), abs(sides.y)), abs(sides.z)) + 1e-6;
    sides /= longest;
    vec3 cubed = sides * sides * sides, pull = cubed * cubed * sides;
    float sum = dot(pull, sides) + 1e-6, out_by = longest * (0.895 + 0.105 * sum);
    vec2 outward = normals * (pull * reach) / sum;

    // A stone smaller than the pixel is spread over it, and dimmed.
    float width = length(outward * mat2(grid.dx, grid.dy)) + 1e-4;
    vec2 past = vec2(-outward.y, outward.x) * mat2(grid.dx, grid.dy);
    float dimmed = inversesqrt(max(0.405 * dot(past, past), 1.0));
    float cover = dimmed * clamp(min(0.5 * width + 1.0 - out_by, 2.0) / width, 0.0, 1.0);
    float room = 0.5 - max(abs(stone.place.x), abs(stone.place.y));
    float shadow = dimmed * clamp(2.9 - 1.9 * out_by, 0.0, 1.0) * min(14.0 * room, 1.0);

    float kept = fade_by_spread(stone.spread, 0.5), sharp = area / (area + 2.0 * stone.spread);
    Pebbles found = faded_pebbles(fill);
    // A wide pixel also takes in the stones of the next cells.
    float others = found.cover * clamp(0.25 * stone.spread - 0.13, 0.0, 0.7);
    found.cover = mix(found.cover, cover + others, kept);
    found.shadow = mix(found.shadow, max(shadow - cover * (0.35 + 0.65 * shadow), 0.0), kept);
    float own = kept * cover / max(found.cover, 1e-6);
    found.tone = own * vec3(stone.dice.xy, stone.more.z);
    float rim = min(out_by, 1.0), cube = rim * rim * rim;
    vec2 tilt = 0.3 * stone.more.yz;
    vec2 slope = tilt - 0.2 * radius * (0.5 * rim + 3.0 * cube) * outward;
    float dome = 0.2 * radius * (1.0 - 0.25 * rim * rim - 0.75 * cube * rim) + dot(tilt, place);
    found.dome = mix(found.dome, dome, own) + kept * sharp * dot(slope, grid.probe);
    found.sharp = kept * sharp;
    return found;
}

// The same, as detail that may be left out.
Pebbles fine_pebbles(Domain2 d, int layer, float size, float fill) {
#if PROCTEX_DETAIL
    return pebbles(d, layer, size, fill);
#else
    return faded_pebbles(fill);
#endif
}

// Lays them on the surface. `width` is a stone's in metres, or less for flatter stones, and `foot`
// the height at which they lie. `shade` is how dark the contact shadows are, from 0 to 1.
void lay_pebbles(
    inout Surface s, Pebbles stones, vec3 color, float foot, float width, float shade
) {
    s.albedo = s.albedo * (1.0 - stones.cover - shade * stones.shadow) + color * stones.cover;
    s.occlusion = s.occlusion * (1.0 - stones.cover - 0.6 * stones.shadow) + stones.cover;
    s.height = mix(s.height, foot + width * stones.dome, stones.cover);
    s.faded_slope = mix(s.faded_slope, 0.25 * (1.0 - stones.sharp), stones.cover);
}
