// Filtered sums of simplex octaves, each twice as fine as the last and `gain` times as strong,
// divided by their weights. `octaves` should be a constant; more than eight count as eight.

#include "noise/simplex.glsl"

// Mesa unrolls a long loop only if it fills a whole array that is read afterwards, as those below
// do. Left rolled, they would be run again for each probe of the bump.
const int MOST_OCTAVES = 8;

// The means of turbulence and of ridged noise, and the waves a cell in either.
const vec2 FOLDED_MEANS = vec2(0.2674, 0.5728);
const vec2 FOLDED3_MEANS = vec2(0.2478, 0.5966);
const float FOLDED_FREQUENCY = 1.12;
const float FOLDED3_FREQUENCY = 1.5;

float weigh_octaves(float terms[MOST_OCTAVES], int octaves, float gain) {
    float squared = gain * gain;
    vec4 first = vec4(1.0, gain, squared, squared * gain), last = first * squared * squared;
    float total = dot(first, vec4(lessThan(ivec4(0, 1, 2, 3), ivec4(octaves))))
        + dot(last, vec4(lessThan(ivec4(4, 5, 6, 7), ivec4(octaves))));
    float sum = dot(first, vec4(terms[0], terms[1], terms[2], terms[3]))
        + dot(last, vec4(terms[4], terms[5], terms[6], terms[7]));
    return sum / total;
}

// Doubling needs no snapping. The shift keeps the octaves' nodes, where each is zero, apart.
Domain2 next_octave(Domain2 d) {
    const vec2 shift = vec2(0.37, 0.61);
    Lattice2 l = d.lattice;
    l = Lattice2(
        l.seed + 0x3c6ef372u, 2.0 * l.period, l.variant, 2.0 * l.corner + shift, 2.0 * l.margin
    );
    return Domain2(2.0 * d.centre + shift, 2.0 * d.probe, 2.0 * d.dx, 2.0 * d.dy, l);
}

Domain3 next_octave(Domain3 d) {
    const vec3 shift = vec3(0.37, 0.61, 0.23);
    Lattice3 l = d.lattice;
    l = Lattice3(
        l.seed + 0x3c6ef372u, 2.0 * l.period, l.variant, 2.0 * l.corner + shift, 2.0 * l.margin
    );
    return Domain3(2.0 * d.centre + shift, 2.0 * d.probe, 2.0 * d.dx, 2.0 * d.dy, l);
}

vec2 folds_of(float noise) {
    float size = abs(noise);
    return vec2(size, (1.0 - size) * (1.0 - size));
}

// One octave of the plain sum, of turbulence and of ridged noise.
vec3 octave_forms(Domain2 d) {
    vec2 gradient;
    float noise = simplex(d.centre, d.lattice, gradient);
    noise += dot(gradient, d.probe);
    vec2 folded = mix(FOLDED_MEANS, folds_of(noise), fade(d, FOLDED_FREQUENCY));
    return vec3(simplex(d), folded);
}

vec3 octave_forms(Domain3 d) {
    vec3 gradient;
    float noise = simplex(d.centre, d.lattice, gradient);
    noise += dot(gradient, d.probe);
    vec2 folded = mix(FOLDED3_MEANS, folds_of(noise), fade(d, FOLDED3_FREQUENCY));
    return vec3(simplex(d), folded);
}

float sum_of_form(Domain2 d, int form, int octaves, float gain) {
    float terms[MOST_OCTAVES];
    for (int octave = 0; octave < MOST_OCTAVES; octave++) {
        terms[octave] = 0.0;
        if (octave < octaves) {
            terms[octave] = octave_forms(d)[form];
            d = next_octave(d);
        }
    }
    return weigh_octaves(terms, octaves, gain);
}

float sum_of_form(Domain3 d, int form, int octaves, float gain) {
    float terms[MOST_OCTAVES];
    for (int octave = 0; octave < MOST_OCTAVES; octave++) {
        terms[octave] = 0.0;
        if (octave < octaves) {
            terms[octave] = octave_forms(d)[form];
            d = next_octave(d);
        }
    }
    return weigh_octaves(terms, octaves, gain);
}

// In [-1, 1]; fades to 0.
float fbm(Domain2 d, int octaves, float gain) {
    return sum_of_form(d, 0, octaves, gain);
}

float fbm(Domain3 d, int octaves, float gain) {
    return sum_of_form(d, 0, octaves, gain);
}

// The sum of absolute values: billows with creases between them. In [0, 1]; fades to its mean.
float turbulence(Domain2 d, int octaves, float gain) {
    return sum_of_form(d, 1, octaves, gain);
}

float turbulence(Domain3 d, int octaves, float gain) {
    return sum_of_form(d, 1, octaves, gain);
}

// The sum of (1 - |noise|)^2: sharp crests. In [0, 1]; fades to its mean.
float ridged(Domain2 d, int octaves, float gain) {
    return sum_of_form(d, 2, octaves, gain);
}

float ridged(Domain3 d, int octaves, float gain) {
    return sum_of_form(d, 2, octaves, gain);
}
