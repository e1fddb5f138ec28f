// A sampler of the shader library: each upright stripe shows up to three of its results.

#include "color/ramp.glsl"
#include "noise/cellular.glsl"
#include "noise/classic.glsl"
#include "noise/flow.glsl"
#include "noise/fractal.glsl"
#include "noise/gabor.glsl"
#include "noise/interpolation.glsl"
#include "noise/perlin.glsl"
#include "noise/perlin4.glsl"
#include "noise/simplex.glsl"
#include "noise/simplex4.glsl"
#include "noise/sparse.glsl"
#include "noise/spectral.glsl"
#include "noise/spot.glsl"
#include "noise/value.glsl"
#include "noise/value_gradient.glsl"
#include "noise/vector.glsl"
#include "noise/white.glsl"
#include "noise/worley.glsl"
#include "pattern/bond.glsl"
#include "pattern/cobbles.glsl"
#include "pattern/courses.glsl"
#include "pattern/drift.glsl"
#include "pattern/edge.glsl"
#include "pattern/field.glsl"
#include "pattern/figure.glsl"
#include "pattern/grain.glsl"
#include "pattern/grid.glsl"
#include "pattern/paving.glsl"
#include "pattern/pits.glsl"
#include "pattern/pulse.glsl"
#include "pattern/rust.glsl"
#include "pattern/scallops.glsl"
#include "pattern/speckle.glsl"
#include "pattern/stones.glsl"
#include "pattern/strew.glsl"
#include "pattern/strips.glsl"
#include "pattern/transpose.glsl"
#include "pattern/wobble.glsl"

const int STRIPES = 41;
const vec3 A = vec3(0.9, 0.1, 0.0), B = vec3(0.0, 0.8, 0.2), C = vec3(0.1, 0.0, 1.0);

void material(Point p, inout Surface s) {
    Domain2 d = cells(p.surface, 0.125);
    Domain3 solid = cells(p.solid, 0.125);
    Domain1 v = axis_v(d);
    Stones bricks = bond(p.surface, vec2(0.25, 0.125), 0.02, 0.01, 0.5);
    Stones blocks = courses(p.surface, vec2(0.25, 0.125), vec2(0.3), 0.02, 0.01);
    Stones pebbles = cobbles(p.surface, vec2(0.125), 0.02);
    Scallops tiles = scallops(p.surface, vec2(0.2, 0.125), 0.4, vec2(0.05, 0.1), 0.0);
    Pit pit = pits(p.surface, vec2(0.0625), vec2(0.3), 0.0);
    Field sum = plus(field(d), 0.5, fine_field(reseeded(d, 1)));
    Figure board = figure(p.surface, 0.05, 1.0);
    Cell cell = cellular(d, 0.8);
    Surface paved = s, rusted = s;
    pave(paved, p.surface, blocks, A, B, 0.5, 0.2);
    add_rust(rusted, p.surface, A, 0.6);
    Lattice4 endless = lattice(5u, vec4(0.0));
    vec4 far = vec4(7.0 * p.uv, 0.3, 0.6), slope4;
    vec2 slope2;
    float t = fract(2.0 * p.uv.y);

    vec3 shown[STRIPES];
    // Domains
    shown[0] = vec3(coordinate(shifted(d, vec2(0.3))), 0.0) * 0.05;
    shown[1] = vec3(footprint(scaled(p.surface, 8.0)), footprint(v));
    shown[2] = vec3(checks(warped(d, 0.2 * sin(6.2831853 * p.uv.yx), 0.3)));
    shown[3] = vec3(checks(rotated(d, 0.4)));
    shown[4] = vec3(white_noise(d), white_noise(reseeded(d, 7)), white_noise(solid));
    shown[5] = vec3(pulse(axis_u(d), 0.3), pulse(axis_of(solid, 1), 0.3), pulse(slanted(d, ivec2(1, 2)), 0.5));
    shown[6] = vec3(pulse(blurred(v, 0.3), 0.5));
    // Lines and grids
    shown[7] = vec3(filtered_step(1.3, v), filtered_band(0.5, 1.7, coordinate(v), 0.4), lines(v, 0.2));
    shown[8] = vec3(ridges(v, 0.5), sawtooth(v, 0.6), pulse(half_pixel(v, 1.0), 0.4));
    shown[9] = strip_tone(v);
    shown[10] = vec3(grid(d, vec2(0.2)), rectangles(d, vec2(0.7, 0.4)), checks(d));
    // Bricks, stones and tiles
    shown[11] = vec3(bricks.cover, bricks.crown, bricks.sharp);
    shown[12] = vec3(bricks.local, float(bricks.hash >> 24) / 255.0);
    shown[13] = stone_tint(bricks.tone, 0.7) - 1.0;
    shown[14] = vec3(blocks.cover, blocks.crown, blocks.tone.x);
    shown[15] = vec3(pebbles.cover, pebbles.crown, pebbles.tone.y);
    shown[16] = paved.albedo;
    shown[17] = vec3(tiles.tone.x, tiles.gap, tiles.height);
    shown[18] = vec3(pit.cover, pit.dome, strew(d, vec2(0.3, 0.0)).dice.x);
    // Noise as colour and relief
    shown[19] = mottle(p.surface, 0.1);
    shown[20] = speckle(p.surface, 0.1);
    shown[21] = add_speckle(s, p.surface, 0.1, 0.002);
    shown[22] = vec3(add_grain(s, p.surface, 0.1, 0.002), above(sum, 0.1, 0.2), veins(sum, 0.2, 0.2));
    shown[23] = vec3(board.late, board.streaks, board.pores);
    shown[24] = rusted.albedo;
    // Moving a pattern
    shown[25] = vec3(checks(wobbled(d, 1.0, 0.2)), checks(nudged(d, sin(p.uv), 0.2)), 0.0);
    shown[26] = vec3(white_noise(transposed(d)), white_noise(drifted(d, 0.4)), 0.0);
    // Noise
    shown[27] = vec3(value_noise(d), value_noise(d, INTERPOLATION_B_SPLINE), value_gradient(d, 0.4));
    shown[28] = vec3(perlin(d), classic_perlin(d), flow(d, 0.3));
    shown[29] = vec3(simplex(d), simplex(solid), simplex(7.0 * p.uv, lattice(3u, vec2(14.0)), slope2));
    shown[30] = vec3(perlin(far, endless, slope4), simplex(far, endless, slope4), 0.2 * slope2.x);
    shown[31] = vec3(cell.f1, cell.f2 - 0.5, cell.border);
    shown[32] = vec3(cell.tone.x, cell_joints(cell, 0.1), cell_spots(cell, 0.3));
    shown[33] = vec3(worley(d.centre, d.lattice, 1.0, METRIC_MANHATTAN, FEATURE_F1, slope2));
    shown[34] = vec3(sparse_noise(d, 1), spot_noise(d, 1, Spot(SPOT_RING, 2.0, 30.0, 10.0)), 0.0);
    shown[35] = vec3(gabor(d, 1, 1.0, 30.0, 10.0), spectral(d, 1, 1.0, 1.0), 0.0);
    shown[36] = vec3(fbm(d, 2, 0.5), turbulence(d, 2, 0.5), ridged(d, 2, 0.5));
    shown[37] = vec3(vector_noise(d), 0.2 * curl(d).x);
    shown[38] = vec3(checks(swirled(d, 1.0, 0.2)));
    // Colour
    shown[39] = ramp(t, A, B, C);
    shown[40] = bezier_ramp(t, A, B, C, B, A) * bezier_share(t, 1, 3);

    int stripe = int(mod(floor(p.uv.x / 0.05), float(STRIPES)));
    s.albedo = clamp(0.5 + 0.45 * shown[stripe], 0.0, 1.0);
}
