// Gold, planished with a broad hammer and polished, with hairline scratches.

#include "pattern/field.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/scatter.glsl"
#include "pattern/scratches.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #ffd880             Colour of the metal
uniform float hammered;  // = 0.5 [0, 1]          Depth of the hammer marks; 0 for none
uniform float dent;      // = 0.06 [0.003, 0.1]   Metres across a hammer mark
uniform float polish;    // = 0.9 [0, 1]          From satin to a mirror
uniform float wear;      // = 0.4 [0, 1]          Scratches, and the haze of handling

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
    vec3 blows = mottle(p.surface, 2.6 * dent), buckles = mottle(reseeded(p.surface, 1), 0.45);
    Domain2 grid = cells(nudged(p.surface, blows.yz, 0.12 * dent), 1.2 * dent);
    float kept = fade(grid, 1.0), depth = 0.1 * hammered;
    vec3 marks = kept * (hammer_marks(grid) - vec3(0.0, 0.0, MEAN_DEPTH));
    s.height = -depth * dent * (marks.z + dot(marks.xy, grid.probe));
    s.faded_slope = 2.0 * depth * depth * (1.0 - kept * kept);
    add_grain(s, p.surface, 2.6 * dent, 0.1 * hammered * dent);
    add_grain(s, reseeded(p.surface, 1), 0.45, 0.0005 + 0.034 * hammered);

    // Gold does not tarnish, but handling leaves a haze on it.
    float scratched = scratches(p.surface, 0.035, 0.0002) + scratches(p.surface, 0.11, 0.0003);
    Field film = plus(field(cells(p.surface, 0.3)), 0.5, field(cells(p.surface, 0.05)));
    float haze = wear * above(film, 0.25, 0.8);
    // What slopes away from the eye mirrors the metal itself, and each bounce deepens the colour.
    float away = dot(1.7 * buckles.yz + 0.2 * blows.yz - 0.06 * marks.xy, p.view.xy);
    away += 0.5 * marks.z - 0.3 * blows.x;
    float bounced = min(2.0 * hammered, 1.0) * clamp(0.3 + 0.55 * away, 0.0, 0.9);
    float buffed = simplex(cells(p.surface, vec2(0.012, 0.0008)));
    s.albedo = color * (1.0 - bounced * vec3(0.78, 0.87, 0.97));
    s.albedo = min(s.albedo * (1.0 + wear * (0.55 * buffed - 0.5 * scratched)), 1.0);
    s.metallic = 1.0;
    s.roughness = mix(0.48, 0.11, polish) + 0.15 * haze + wear * scratched;
    round_edges(s, p, 0.012);
}
