// Lime render: floated by hand, limewashed, and streaked by the rain.

#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #c9bea8       Colour of the limewash
uniform float weathering;  // = 0.7 [0, 1]    Stains, streaks under sills, and splashes
uniform float relief;      // = 1.4 [0, 3]    How rough the float left it
uniform float cracks;      // = 0.5 [0, 1]    Hairline cracks
uniform float damp;        // = 0 [0, 5]      Metres that damp has risen above the object's origin

const vec3 GRIME = vec3(0.11, 0.098, 0.08);

void material(Point p, inout Surface s) {
    // The float pressed some places smooth, and left the sand open in others.
    float lumps = speckle(p.surface, 0.014).x;
    vec3 strokes = add_speckle(s, p.surface, 0.105, 0.0022 * relief);
    float open = clamp(0.65 + 0.45 * strokes.y + 0.45 * lumps, 0.3, 1.0);
    float sand = open * add_grain(s, p.surface, 0.0042, 0.00036 * relief * open);

    // The finer fields fray the edges of the stains, and the rain draws them downward.
    vec3 stains = speckle(nudged(p.surface, strokes.xy, 0.07), vec2(0.72, 1.3));
    float runs = value_noise(cells(axis_u(p.surface), 0.06));
    float stain = stains.x + 0.15 * strokes.x + 0.2 * lumps + runs * (0.08 + 0.25 * stains.y);
    float tide = clamp(0.5 + 5.0 * stain, 0.0, 1.0);
    float dirt = weathering * ((0.15 + 0.22 * tide) * stain + 0.1 * tide + 0.27 * open);

    // A crack wanders along a contour of the stains, and dies away.
    if (PROCTEX_DETAIL == 1) {
        float pixel = dot(p.surface.dx, p.surface.dx) + dot(p.surface.dy, p.surface.dy);
        float fineness = inversesqrt(2e-6 + 0.5 * pixel);
        float crack = clamp(1.0 - abs(stains.y + 0.009 * lumps) * fineness, 0.0, 1.0) * fineness;
        dirt += 0.004 * cracks * crack * tide;
    }

    // Under a sill, too little rain arrives to wash off what drips from it. Indoors there is none.
    float dripped = 4.0 * p.shelter * p.shelter * (1.0 - p.shelter);
    dirt += weathering * dripped * (0.5 + 0.7 * runs + 0.35 * stains.y);
    // Rain splashes back up from the ground.
    float splashed = clamp(1.0 + 0.3 * strokes.y - 2.0 * p.above_ground, 0.0, 1.0);
    dirt += weathering * splashed * (1.0 - p.shelter * p.shelter) * (0.42 + 0.3 * lumps);

    // A tile has no ground for damp to rise from.
    float rise = p.solid.lattice.period.y > 0.0 ? 0.0 : damp;
    float wet = clamp(1.0 + 0.4 * stain - p.position.y / max(rise, 1e-3), 0.0, 1.0);
    dirt += min(rise, 1.0) * (0.25 * wet + 0.08 * clamp(12.0 * wet, 0.0, 1.0));

    // Dirt settles in the pits, and pulls any colour toward the same grey brown.
    s.albedo = mix(color, GRIME, clamp(dirt - 0.4 * sand, -0.25, 1.0));
    s.roughness = 0.88;
}
