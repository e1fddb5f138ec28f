// A chequerboard, for judging mappings and filtering. With wear, a floor of polished tiles.

#include "pattern/cell_tone.glsl"
#include "pattern/field.glsl"
#include "pattern/strips.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;   // = #cfcbc1           Colour of the light squares
uniform vec3 second;  // = #2b2b2d           Colour of the dark squares
uniform float size;   // = 0.25 [0.001, 100] Metres: the side of a square
uniform float warp;   // = 0 [0, 1]          How far noise bends the squares
uniform float wear;   // = 0.5 [0, 1]        Joints, veins and scuffs; 0 for the bare pattern

void material(Point p, inout Surface s) {
    // The origin is in the middle of a light square.
    Domain2 board = shifted(cells(p.surface, 2.0 * size), vec2(0.25));
    Domain2 bends = scaled(board, 0.4);
    bends.probe = vec2(0.0);
    vec2 bend = vec2(simplex(reseeded(bends, 1)), simplex(reseeded(bends, 2)));
    board = warped(board, 0.35 * warp * bend, 0.35 * warp);
    Domain2 squares = scaled(board, 2.0);

    float speckle = simplex(scaled(reseeded(squares, 3), 45.0));
    float clouding = simplex(scaled(reseeded(squares, 4), vec2(2.0, 3.0)));
    float scuffs = simplex(scaled(reseeded(squares, 5), 0.15));
    float tone = strip_tone(axis_u(squares)).x * strip_tone(axis_v(reseeded(squares, 6))).x;
    s.albedo = mix(second, color, checks(board));
    s.albedo *= 1.0 + wear * (0.12 * speckle + 0.14 * clouding + 0.14 * scuffs + 0.25 * tone);

    if (PROCTEX_DETAIL == 1) {
        // Each tile was cut from its own place in the marble, and is veined with the other colour.
        vec3 dice = cell_tone(squares);
        Domain2 slab = nudged(squares, dice.yz, 0.4);
        Field beds = field(scaled(reseeded(slab, 7), vec2(0.6, 1.3)));
        beds = plus(beds, 0.25, field(scaled(slab, 4.0)));
        beds = plus(beds, 0.04, fine_field(scaled(slab, 17.0)));
        float vein = 0.8 * veins(beds, 0.014, 0.06) * (0.8 + dice.y) + 0.5 * veins(beds, 0.12, 0.5);
        s.albedo = mix(s.albedo, mix(color, second, 0.62), wear * 0.75 * vein);
        s.albedo *= 1.0 + wear * (0.16 * dice.x + vec3(0.0, 0.03, 0.09) * dice.y);
        s.height = 0.012 * wear * size * dot(dice.yz, squares.probe);
    }

    float joints = ridges(axis_u(squares), 0.03) + ridges(axis_v(squares), 0.03);
    s.albedo *= 1.0 - 0.9 * wear * min(joints, 1.0) * (0.75 + 0.6 * clouding);
    s.height -= 0.008 * wear * size * min(joints, 1.0);
    s.occlusion = 1.0 - wear * min(joints, 1.0);
    s.roughness = 0.4 + wear * (0.3 * scuffs + 0.12 * clouding + 0.9 * joints - 0.36);
}
