// Four octaves of simplex noise, kept apart so that a material can weigh them afresh for its
// colour, its relief and the borders of its stains. Octaves that are left unread cost nothing.

#include "pattern/field.glsl"

struct Octaves {
    Field fine;
    Field small;
    Field medium;
    Field large;
};

// The finest is `size` across, and the others about 3, 8 and 22 times that.
Octaves octaves(Domain2 d, float size) {
    return Octaves(
        fine_field(cells(reseeded(d, 0x0a), size)), field(cells(reseeded(d, 0x0b), 2.83 * size)),
        field(cells(reseeded(d, 0x0c), 7.9 * size)), field(cells(reseeded(d, 0x0d), 22.3 * size))
    );
}

// Their sum, with `weights` from fine to large.
Field weighed(Octaves o, vec4 weights) {
    Field sum = plus(Field(0.0, vec2(0.0), 0.0), weights.x, o.fine);
    return plus(plus(plus(sum, weights.y, o.small), weights.z, o.medium), weights.w, o.large);
}

// `f` with `amount` of them all added, which makes its contours ragged at every scale.
Field frayed(Field f, float amount, Octaves o) {
    return plus(f, amount, weighed(o, vec4(0.7, 0.8, 0.9, 1.0)));
}
