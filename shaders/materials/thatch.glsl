// A thatched roof: bundles of straw in ragged courses, golden when new and grey with age.

#include "noise/corners.glsl"
#include "pattern/blades.glsl"
#include "pattern/edge.glsl"
#include "pattern/field.glsl"
#include "pattern/pulse.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;        // = #8a785b               Colour of new straw
uniform float stem;        // = 0.005 [0.002, 0.03]   Metres: the thickness of a stem
uniform float course;      // = 0.34 [0.08, 1.5]      Metres from one course to the next
uniform float weathering;  // = 0.6 [0, 1]            From new to grey and mossy

const vec3 GREY = vec3(0.15, 0.135, 0.115);
const vec3 MOSS = vec3(0.055, 0.058, 0.028);
const vec3 BROWNING = vec3(0.1, 0.0, -0.16);
const float FILL = 0.55;   // of its lane that a stem takes
const float REACH = 0.82;  // of a course that shows of a stem

// Along a stem: the share of the pixel in which it shows, and that share dimmed by the shade.
vec2 shown(float up, float width) {
    float share = pulse(up, width, REACH);
    return vec2(share, share - 0.65 * sawtooth(up + 1.0 - REACH, width, REACH));
}

// Lays stems side by side, each from its cut end up into the shade of the next course. `ragged` is
// how far the ends stray, in courses. The albedo holds only light and shade as yet.
void lay_stems(inout Surface s, Domain2 d, float ragged, float light) {
    Domain2 grid = cells(d, vec2(stem * (1.9 - 0.65 * light) / FILL, course));
    vec2 pixel = footprint(grid) + 1e-4;

    // The stems in the two nearest lanes are integrated over the pixel.
    float border = floor(grid.centre.x + 0.5), place = grid.centre.x - border;
    uvec4 lanes = corner_hashes(axis_u(grid).lattice, int(border), SQUARE_U - 1);
    vec2 up = grid.centre.y + ragged * HASH_TO_SIGNED * vec2(ivec2(lanes.xy)), rows = floor(up);
    ivec2 first = ivec2(border, rows.x);
    ivec4 row_steps = SQUARE_U * int(rows.y - rows.x);
    uvec2 hashes = corner_hashes(grid.lattice, first, SQUARE_U - 1, row_steps, vec2(2.0)).xy;
    up -= rows;
    vec2 tone = HASH_TO_SIGNED * vec2(ivec2(hashes));
    vec2 girth = HASH_TO_SIGNED * vec2(ivec2(hashes << 6));
    vec2 slant = HASH_TO_SIGNED * vec2(ivec2(hashes << 12));
    vec2 radius = 0.5 * FILL * (1.0 + 0.6 * girth);
    vec2 across = place - vec2(-0.5, 0.5) - (1.0 - 2.0 * radius) * slant * (up - 0.5);
    vec2 cover = clamp(0.5 + (across + radius) / pixel.x, 0.0, 1.0)
        - clamp(0.5 + (across - radius) / pixel.x, 0.0, 1.0);
    vec2 left = shown(up.x, pixel.y), right = shown(up.y, pixel.y);
    vec2 lit = cover * vec2(left.y, right.y), own = lit * clamp(1.5 - pixel.y, 0.0, 1.0);
    cover *= vec2(left.x, right.x);

    // Farther stems count as average ones.
    float farther = FILL * (1.0 - filtered_band(-1.0, 1.0, place, pixel.x));
    vec2 rest = farther * shown(fract(grid.centre.y), length(vec2(pixel.y, 2.0 * ragged)));
    float hidden = cover.x + cover.y + rest.x;
    vec3 tint = lit.x + lit.y + rest.y + 0.55 * dot(own, tone) + BROWNING * dot(own, slant);
    s.albedo = s.albedo * (1.0 - hidden) + light * tint;

    vec2 side = clamp(across / radius, -1.0, 1.0) * clamp(1.2 - 2.0 * pixel.x, 0.0, 1.0);
    float rounding = 0.5 * dot(cover, side * (side + grid.probe.x * 1.5 / radius));
    s.height = mix(s.height, 0.6 * stem * light, hidden) - 0.5 * stem * rounding;
}

void material(Point p, inout Surface s) {
    // Each bundle fans out its own way, and ends at its own height.
    vec3 sag = mottle(p.surface, vec2(1.3, 1.7));
    vec3 bundles = speckle(p.surface, vec2(0.11, 0.8 * course));
    vec3 wisps = speckle(nudged(p.surface, vec2(bundles.y, 0.0), 0.02), vec2(0.019, 0.7 * course));
    float droop = 0.22 * course * (sag.y + 0.7 * bundles.x + 0.08 * wisps.y);
    Domain2 laid = warped(p.surface, vec2(0.0, droop), 0.5 * course);

    s.albedo = vec3(0.4 + 0.3 * wisps.z);
    lay_stems(s, warped(reseeded(laid, 1), vec2(0.018 * bundles.z, 0.0), 0.04), 0.35, 0.85);
    lay_stems(s, warped(reseeded(laid, 2), vec2(-0.016 * bundles.y, 0.0), 0.04), 0.15, 1.25);
    lay_stems(s, warped(reseeded(laid, 3), vec2(0.02 * bundles.y, 0.0), 0.04), 0.27, 1.6);

    // Each course is a thick lip, with a dark hollow under it wherever it has lifted.
    Domain1 courses = cells(axis_v(laid), course);
    float under = sawtooth(blurred(shifted(courses, 0.03), 0.12), 0.4) - 0.2;
    s.albedo *= 1.0 - under * (0.8 + 0.7 * bundles.z);
    s.height += 0.07 * course * (0.5 - sawtooth(blurred(courses, 0.25), 1.0));

    // Broken stems have worked loose, and lie across the rest.
    for (int layer = 0; layer < 3; layer++) {
        float reach = stem * (44.0 - 13.0 * float(layer));
        vec2 lean = vec2(0.0, 1.6 + 1.0 * float(layer));
        Blades loose = blades(cells(p.surface, reach), 2 * layer, lean, 0.8 * stem / reach);
        s.albedo = s.albedo * (1.0 - loose.cover) + 1.15 * loose.cover + 0.7 * loose.tone.x;
    }
    s.occlusion = min(0.45 + 0.5 * s.albedo.g, 1.0);
    add_grain(s, p.surface, vec2(0.16, 0.5), 0.009);

    vec3 rain = speckle(p.surface, vec2(0.5, 2.4));
    float soaked = 1.5 * rain.x + 0.6 * bundles.z + sag.x;
    float age = weathering + weathering * (1.0 - weathering) * soaked;
    Field damp = plus(field(cells(p.surface, 1.4)), 0.7, fine_field(cells(laid, vec2(0.05, 0.09))));
    float mossy = min(1.5 * weathering, 0.85) * above(damp, 1.1 - weathering, 0.5);
    vec3 straw = mix(mix(color, GREY, age), MOSS, mossy);
    float strands = speckle(nudged(p.surface, vec2(bundles.z, 0.0), 0.02), vec2(2.0 * stem, 0.1)).x;
    s.albedo *= straw * (1.15 + 0.4 * strands + 0.45 * wisps.x + 0.3 * sag.z);
    s.roughness = 0.65 + 0.3 * age;
    s.faded_slope += 0.15;
}
