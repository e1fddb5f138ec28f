// Gold, beaten with a round hammer and polished, with hairline scratches.

#include "pattern/field.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/scatter.glsl"
#include "pattern/scratches.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #fcdf98             Colour of the metal
uniform float hammered;  // = 0.5 [0, 1]          Depth of the hammer marks; 0 for none
uniform float dent;      // = 0.019 [0.003, 0.1]  Metres across a hammer mark
uniform float polish;    // = 0.7 [0, 1]          From satin to a mirror
uniform float wear;      // = 0.4 [0, 1]          Scratches, and grime in the hollows

const float MEAN_DEPTH = 0.89;

// Each blow leaves a round bowl, and neighbouring bowls meet in a smooth ridge. Gives the slope
// and, last, the depth, from 0 to about 1.
vec3 hammer_marks(Domain2 grid) {
    vec3 sum = vec3(0.0, 0.0, 1e-4);
    for (int layer = 0; layer < 6; layer++) {
        Scattered blow = scattered(grid, layer, vec2(0.0));
        float force = 1.0 + 0.2 * blow.dice.y;
        float bowl = force * max(1.0 - 4.0 * dot(blow.place, blow.place), 0.0);
        float cube = bowl * bowl * bowl;
        sum += cube * cube * bowl * vec3(-8.0 * force * blow.place, bowl);
    }
    // The 8-norm is a smooth maximum.
    return sum * pow(sum.z, -0.875);
}

void material(Point p, inout Surface s) {
    vec3 blows = mottle(p.surface, 2.6 * dent), buckles = mottle(reseeded(p.surface, 1), 0.33);
    Domain2 grid = cells(nudged(p.surface, blows.yz, 0.2 * dent), 1.2 * dent);
    float kept = fade(grid, 1.0), depth = 0.62 * hammered;
    vec3 marks = kept * (hammer_marks(grid) - vec3(0.0, 0.0, MEAN_DEPTH));
    s.height = -depth * dent * (marks.z + dot(marks.xy, grid.probe));
    s.faded_slope = 2.0 * depth * depth * (1.0 - kept * kept);
    add_grain(s, p.surface, 2.6 * dent, 0.22 * hammered * dent);
    add_grain(s, reseeded(p.surface, 1), 0.33, 0.0005 + 0.05 * hammered);

    // Tarnish stays in the hollows, and wherever no hand rubs it off.
    float scratched = wear * scratches(p.surface, 0.035, 0.0002);
    vec3 pores = add_speckle(s, p.surface, 0.0012, 0.00002 * wear);
    Field film = plus(field(cells(p.surface, 0.3)), 0.5, field(cells(p.surface, 0.05)));
    float grime = 0.1 + 0.6 * above(film, 0.3 - 0.2 * pores.y, 0.7) + 0.16 * pores.x;
    grime = wear * (grime + hammered * marks.z) * smoothstep(-0.01, 0.03, p.to_edge);
    s.albedo = color * clamp(1.0 - grime * vec3(1.15, 1.35, 1.6), 0.05, 1.0);
    // What slopes away from the eye mirrors the metal itself, and so is darker and yellower.
    float facing = hammered * dot(0.22 * marks.xy - 1.3 * buckles.yz - 0.4 * blows.yz, p.view.xy);
    s.albedo *= clamp(0.82 + facing * vec3(0.9, 1.05, 1.25), 0.1, 1.0 / max(color.r, 0.5));
    s.metallic = 1.0;
    s.roughness = mix(0.48, 0.13, polish) + 0.15 * grime + scratched;
    round_edges(s, p, 0.008);
}
