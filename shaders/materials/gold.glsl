// Gold, beaten with a round hammer and polished, with hairline scratches.

#include "noise/cellular.glsl"
#include "pattern/round_edges.glsl"
#include "pattern/scratches.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #fedc8c             Colour of the metal
uniform float hammered;  // = 0.5 [0, 1]          Depth of the hammer marks; 0 for none
uniform float dent;      // = 0.019 [0.003, 0.1]  Metres across a hammer mark
uniform float polish;    // = 0.7 [0, 1]          From satin to a mirror
uniform float wear;      // = 0.4 [0, 1]          Scratches, and grime in the hollows

void material(Point p, inout Surface s) {
    // Each blow leaves a shallow bowl, and neighbouring bowls meet in a rounded ridge.
    vec3 blows = mottle(p.surface, 3.0 * dent);
    Domain2 grid = cells(nudged(p.surface, blows.yz, 0.25 * dent), dent);
    Cell mark = cellular(grid, 0.9);
    float kept = fade(grid, 0.7), depth = 0.34 * hammered;
    float ridge = max(0.2 - mark.sharp.z, 0.0);
    float bowl = kept * (dot(mark.offset, mark.offset) - 2.3 * ridge * ridge - 0.19);
    s.height = depth * dent * bowl;
    s.faded_slope = 0.8 * depth * depth * (1.0 - kept * kept);
    add_grain(s, reseeded(p.surface, 1), 0.2, 0.0005 + 0.016 * hammered);

    float scratched = wear * scratches(p.surface, 0.035, 0.0002);
    vec3 handled = mottle(reseeded(p.surface, 2), 0.21), pores = speckle(p.surface, 0.002);
    float hollow = 1.0 * (0.43 - mark.f1) + 0.2 * mark.tone.y;
    float grime = wear * (0.2 + 0.2 * handled.x + 0.05 * pores.x + hammered * hollow);
    s.albedo = color * (1.0 - grime * vec3(0.8, 1.0, 1.3));
    s.metallic = 1.0;
    s.roughness = mix(0.45, 0.12, polish) + 0.03 * mark.tone.x * hammered + 0.3 * grime + scratched;
    round_edges(s, p, 0.025);
}
