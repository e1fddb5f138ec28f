// Solid timber with its grain along Y: growth rings on the ends, flames and pores on the sides.

#include "material.glsl"
#include "noise/value.glsl"
#include "pattern/cell_tone.glsl"
#include "pattern/field.glsl"
#include "pattern/pulse.glsl"
#include "pattern/wear.glsl"

uniform vec3 color;       // = #b0804c              Colour of the spring wood
uniform vec3 latewood;    // = #5f3516              Colour of the rings
uniform float ring;       // = 0.011 [0.001, 0.1]   Metres of growth a year
uniform float board;      // = 0.45 [0.03, 10]      Metres across each piece that it is glued from
uniform float figure;     // = 0.5 [0, 1]           From straight grain to wild
uniform float roughness;  // = 0.42 [0, 1]          From varnished to sawn

// Wood darkens through the year and starts pale again. Its mean is a quarter.
float season(float age, float blur) {
    vec2 ends = fract(age) + vec2(0.5, -0.5) * blur;
    vec2 part = fract(ends) * fract(ends);
    vec2 sums = floor(ends) + part * part;
    return 0.25 * (sums.x - sums.y) / blur;
}

// A branch leaves the pith in each cell of `boards`. Returns the coverage of its knot, and how far
// the rings swell round it. `from_pith` is in boards.
float branch(Domain3 boards, vec2 from_pith, out Field swelling) {
    Lattice3 trunks = lattice(boards.lattice.seed, boards.lattice.period);
    vec3 dice = random_signed3(cell_hash(trunks, ivec3(floor(boards.centre))));
    vec2 along = normalize(dice.xz + 1e-4), across = vec2(-along.y, along.x);
    float up = fract(boards.centre.y) - 0.5, girth = 0.004 + 0.07 * abs(dot(from_pith, along));
    mat3x2 frame = mat3x2(across.x, 0.0, 0.0, 0.7, across.y, 0.0) / girth;
    vec2 away = frame * vec3(from_pith.x, up - 0.2 * dice.y, from_pith.y);
    mat2 pixel = frame * mat2x3(boards.dx, boards.dy);
    vec2 wide = away * vec2(0.5, 0.3);
    float bulge = 1.0 / (1.0 + dot(wide, wide)), reach = 90.0 * girth * (1.0 - 4.0 * up * up);
    vec2 slope = -2.0 * reach * bulge * bulge * wide * vec2(0.5, 0.3);
    swelling = Field(reach * bulge, slope * pixel, 0.0);
    float blur = 1.0 + 0.2 * (dot(pixel[0], pixel[0]) + dot(pixel[1], pixel[1]));
    return (1.0 - smoothstep(0.6, 1.2, dot(away, away) / blur)) / blur;
}

// Noise that is drawn out along the radius: `count` cells to a radian.
Field radial(Domain3 boards, vec2 from_pith, float count, uint salt) {
    float radius = length(from_pith) + 1e-4;
    vec2 outward = from_pith / radius, around = vec2(-outward.y, outward.x);
    vec2 turn = around * mat2(boards.dx.xz, boards.dy.xz) * (count / radius);
    Lattice2 endless = lattice(salt, vec2(0.0));
    vec2 place = outward * (count + 6.0 * radius);
    return field(Domain2(place, vec2(0.0), turn.x * around, turn.y * around, endless));
}

void material(Point p, inout Surface s) {
    // The odd shift keeps glue lines off the faces of models with round sizes.
    Domain3 boards = shifted(cells(p.solid, board), vec3(0.5137));
    Lattice2 ends = lattice(boards.lattice.seed, boards.lattice.period.xz);
    vec3 dice = random_signed3(cell_hash(ends, ivec2(floor(boards.centre.xz))));
    vec2 at = fract(boards.centre.xz) - 0.5;
    vec2 inside = clamp((0.5 - abs(at)) / (footprint(boards).xz + 1e-6) + 0.3, 0.0, 1.0);
    float own = inside.x * inside.y * fade(boards, 0.5);

    // The trunk wanders, and its rings are not quite round.
    vec3 bend_slope, wave_slope;
    Domain3 bends = reseeded(cells(p.solid, ring * vec3(30.0, 170.0, 30.0)), 1);
    Domain3 waves = reseeded(cells(p.solid, ring * vec3(5.0, 24.0, 5.0)), 2);
    float bend = simplex(bends, bend_slope), wave = simplex(waves, wave_slope);
    vec2 from_pith = (at - 0.25 * dice.xy) * (board / ring);
    float radius = length(from_pith);
    vec2 outward = from_pith * (board / ring / max(radius, 1e-6));
    float age = radius + figure * (7.0 * bend + 0.7 * wave);
    vec2 steps = outward * mat2(boards.dx.xz, boards.dy.xz)
        + figure * (7.0 * bend_slope * mat2x3(bends.dx, bends.dy))
        + figure * (0.7 * wave_slope * mat2x3(waves.dx, waves.dy));
    Field swelling;
    float knot = 0.0;
    if (PROCTEX_DETAIL == 1) {
        knot = branch(boards, at - 0.25 * dice.xy, swelling);
        age += swelling.value - 0.35 * figure * wave;
        steps += swelling.steps - 0.35 * figure * wave_slope * mat2x3(waves.dx, waves.dy);
    }

    // Good years and lean ones come in runs.
    float trend;
    Lattice1 calendar = lattice(ends.seed, 0.0);
    float climate = value_noise(
        Domain1(0.3 * age + 90.0 * dice.z, 0.0, 0.3 * steps.x, 0.3 * steps.y, calendar), trend
    );
    float late = season(age + 0.9 * climate, length(steps) * (1.0 + 0.27 * trend) + 0.06);
    late = mix(0.25, late + 0.13 * climate, own);

    float streaks = simplex(reseeded(cells(p.solid, ring * vec3(0.55, 22.0, 0.55)), 3));
    float pores = simplex(reseeded(cells(p.solid, ring * vec3(0.12, 1.6, 0.12)), 4));
    s.albedo = max(mix(color, latewood, 0.1 + late + 0.25 * streaks + 0.3 * pores), 0.0);
    s.albedo *= 1.0 + 0.16 * own * dice.z + 0.15 * bend;
    s.height = -ring * (0.005 * pores + 0.008 * streaks);
    s.roughness = roughness * (1.0 + 0.3 * pores - 0.15 * late);

    if (PROCTEX_DETAIL == 1) {
        // The log has checked along its rays as it dried. Hands have darkened it, and dented it.
        uint trunk = cell_hash(ends, ivec2(floor(boards.centre.xz)));
        Field rays = radial(boards, at - 0.25 * dice.xy, 45.0, trunk);
        Field cleft = plus(radial(boards, at - 0.25 * dice.xy, 1.1, trunk), 0.015, rays);
        float opened = max(0.011 + 0.02 * bend + 0.02 * wave, 0.0) * min(12.0 / radius, 1.5);
        float check = mix(0.015, veins(cleft, opened, 0.002), own * own);
        Field grime = field(reseeded(cells(p.solid, ring * vec3(9.0, 30.0, 9.0)), 5));
        Field fibres = field(reseeded(cells(p.solid, ring * vec3(0.2, 0.7, 0.2)), 6));
        float vessels = above(fibres, 0.35, 0.3);
        s.albedo *= 1.065 + 0.11 * own * rays.value - vec3(0.34, 0.28, 0.12) * grime.value
            - 0.48 * vessels;
        Domain2 plan = Domain2(boards.centre.xz, vec2(0.0), boards.dx.xz, boards.dy.xz, ends);
        vec3 pieces = cell_tone(plan);
        vec2 glue = vec2(lines(axis_of(boards, 0), 0.003), lines(axis_of(boards, 2), 0.003));
        s.albedo *= 1.0 - 0.7 * max(glue.x, glue.y) + vec3(0.16, 0.2, 0.28) * pieces.x;
        s.albedo *= (1.0 - own * knot * vec3(0.62, 0.72, 0.75)) * (1.0 - 0.75 * check);
        s.albedo *= 1.0 + vec3(0.2, 0.3, 0.45) * worn_edges(s, p, 0.006, wave + 0.3 * streaks);
        s.height += ring * (0.012 * grime.value - 0.004 * vessels);
        s.roughness = min(s.roughness * (1.0 + 0.4 * grime.value + check), 1.0);
    }
}
