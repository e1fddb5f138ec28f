// Random numbers for each cell of a domain that counts in cells. They wrap with a bake's tile.

#include "domain/fade.glsl"
#include "pattern/grid.glsl"
#include "pattern/joints.glsl"

// The four cells nearest a piece of the pixel, weighed by their shares of it.
vec3 nearest_tones(Domain2 piece, vec2 reach) {
    vec2 width = footprint(piece) + 1e-6, place = fract(piece.centre) + piece.probe;
    vec2 node = floor(place + 0.5), after = clamp(0.5 + (place - node) / min(width, 1.0), 0.0, 1.0);
    vec4 shares = vec2(1.0 - after.x, after.x).xyxy * vec2(1.0 - after.y, after.y).xxyy;
    vec2 kept = clamp(1.4 / width - 0.1, 0.0, 1.0);
    piece.lattice.corner -= 0.5;
    ivec2 cell = ivec2(floor(piece.centre) + node) - 1;
    uvec4 hashes = corner_hashes(piece.lattice, cell, SQUARE_U, SQUARE_V, reach);
    return weighed_tones(SECOND_DRAW * hashes, kept.x * kept.y * shares);
}

// Three numbers in (-1, 1) for each unit square, averaged over the pixel. Fades to zero.
vec3 cell_tone(Domain2 d) {
    d.probe = vec2(0.0);
    vec2 reach = 0.9 + floor(3.0 * footprint(d)) * 0.5;
    return 0.25 * (
        nearest_tones(quarter(d, 0), reach) + nearest_tones(quarter(d, 1), reach)
        + nearest_tones(quarter(d, 2), reach) + nearest_tones(quarter(d, 3), reach)
    );
}

// The same for a cell of any shape, which `cell` numbers, and which lies within a unit of that
// square. It fades to zero too, but its borders are not filtered.
vec3 cell_tone(Domain2 d, ivec2 cell) {
    d.lattice.corner -= 0.5;
    return fade(d, 0.35) * random_signed3(node_hash(d.lattice, cell, vec2(1.9)));
}
