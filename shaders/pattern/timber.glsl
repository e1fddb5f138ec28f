// The face of one board, as a plane cut through the growth rings of a log. The grain runs along u.

#include "noise/value.glsl"
#include "pattern/field.glsl"
#include "pattern/pulse.glsl"

// All but the knot have a mean of zero, and fade to it.
struct Timber {
    float rings;    // the dark line of each year
    float streaks;  // bands of colour that follow the rings
    float pores;    // fine dashes, mostly along those lines
    float knot;     // in [0, 1]
};

// `years` counts rings. Good and bad years make them uneven, and stain them in bands.
Timber growth_rings(Domain1 years, float pores, float knot) {
    Domain1 decades = scaled(years, 0.23);
    float slope, climate = value_noise(decades, slope), stretch = 1.0 + 0.3 * slope;
    years = Domain1(
        years.centre + 1.3 * climate, 0.0, stretch * years.dx, stretch * years.dy, years.lattice
    );
    float late = 0.5 * sawtooth(half_pixel(years, -1.0), 0.6)
        + 0.5 * sawtooth(half_pixel(years, 1.0), 0.6);
    float season = value_noise(reseeded(years, 1));
    float stain = value_noise(reseeded(scaled(years, 0.09), 2));
    return Timber(
        (late - 0.3) * (1.0 + 0.6 * season), 0.35 * season + 0.5 * climate + 0.35 * stain,
        pores * (0.45 + 1.8 * late), knot
    );
}

// A knot of `radius` at `place`: its core, and the swelling that bends the rings round it.
float knot_at(Domain2 d, vec2 place, vec2 radius, out Field swelling) {
    vec2 away = (d.centre - place) / radius, wide = away * vec2(0.2, 0.38);
    mat2 pixel = mat2(d.dx / radius, d.dy / radius);
    float bulge = 1.0 / (1.0 + dot(wide, wide));
    swelling = Field(bulge, -2.0 * bulge * bulge * (wide * vec2(0.2, 0.38)) * pixel, 0.0);
    vec2 narrowing = inversesqrt(1.0 + 0.2 * (pixel[0] * pixel[0] + pixel[1] * pixel[1]));
    float squared = dot(away * narrowing, away * narrowing);
    return narrowing.x * narrowing.y / (1.0 + squared * squared * (1.0 + 0.1 * squared));
}

// `d` is in metres from the board's middle, with the board's own seed and no period. `ring` is the
// usual width of a year's growth, and `knots` the fraction of boards that have one.
Timber timber(Domain2 d, vec2 size, float ring, float knots) {
    d.probe = vec2(0.0);
    vec3 saw = random_signed3(mix_seed(d.lattice.seed, 1u));
    vec3 branch = random_signed3(mix_seed(d.lattice.seed, 2u));
    Field sway = field(cells(d, vec2(0.7, 0.17)));
    Field waver = field(cells(reseeded(d, 3), vec2(0.13, 0.022)));
    Field fibres = field(cells(reseeded(d, 4), vec2(0.035, 0.0035)));

    // Sawn above the pith, a board shows arches. Sawn beside it, it shows straight lines.
    vec2 taper = vec2(0.035 * sign(saw.z) + 0.02 * saw.z, 0.05 * branch.y);
    vec2 from_pith = vec2(0.09 + 0.04 * saw.y, size.y * saw.x * (0.3 + 0.9 * saw.x * saw.x))
        + taper * d.centre.x + vec2(0.0, d.centre.y);
    float radius = length(from_pith);
    vec2 outward = vec2(dot(from_pith, taper), from_pith.y) / max(radius, 1e-6);
    Field age = Field(radius, outward * mat2(d.dx, d.dy), 0.0);

    float knotted = step(0.5 + 0.5 * branch.z, knots), girth = 0.008 + 0.004 * saw.y;
    Field swelling;
    float knot = knot_at(d, 0.36 * size * branch.xy, girth * vec2(1.3, 1.0), swelling);
    age = plus(plus(plus(age, 0.0045, sway), 0.0009, waver), 0.0005, fibres);
    age = plus(age, 1.8 * girth * knotted, swelling);

    Domain1 years = Domain1(age.value, 0.0, age.steps.x, age.steps.y, lattice(d.lattice.seed, 0.0));
    float pores = simplex(cells(reseeded(d, 5), vec2(0.014, 0.0013))) + 0.5 * fibres.value;
    knot *= knotted * (1.0 + 0.5 * fibres.value);
    Timber t = growth_rings(cells(years, ring * (1.0 + 0.35 * branch.x)), pores, knot);
    t.streaks += 0.5 * waver.value + 0.3 * sway.value + 1.2 * knotted * (swelling.value - 0.06);
    return t;
}

// What to multiply a wood's colour by. Darker wood is also redder.
vec3 timber_tint(Timber t, float contrast) {
    float dark = contrast * (0.42 * t.rings + 0.26 * t.streaks + 0.3 * t.pores);
    return max(1.0 - dark * vec3(0.88, 1.05, 1.2), 0.1) * (1.0 - t.knot * vec3(0.72, 0.79, 0.82));
}
