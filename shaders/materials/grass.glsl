// A lawn: tufts of blades over dark thatch, in lush and dry patches.

#include "pattern/pulse.glsl"
#include "pattern/speckle.glsl"
#include "pattern/strew.glsl"
#include "pattern/sward.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #465b2b           Colour of the lawn
uniform vec3 straw;     // = #7a7346           Colour of dry grass
uniform float blade;    // = 0.1 [0.02, 0.5]  Metres: the length of a blade
uniform float dryness;  // = 0.22 [0, 1]       Share of the grass that has dried
uniform float patches;  // = 2.5 [0.5, 200]    Metres across a lush or a dry patch
uniform float stripes;  // = 0 [0, 1]          How plainly a mower has left its stripes

const vec3 TIPS = vec3(1.55, 1.45, 1.5);     // paler and yellower than the roots
const vec3 GLOW = vec3(0.12, 0.05, -0.4);    // light that has come through a blade
const vec3 HAY = vec3(1.0, 0.92, 0.5);
const vec3 CLOVER = vec3(0.13, 0.08, 0.04);  // darker and bluer
const float MOWER = 0.8;                     // metres
const float BLADES_A_CELL = 4.6;
// The mean light of the blades when sharp and when blurred.
const vec2 MEAN_LIGHT = vec2(0.41, 0.31);

// Fans of pointed blades, dark at the root. The brightest is the highest, and hides the others.
// Gives their light, less its mean.
float fans(Domain2 d, vec2 lean) {
    Strewn tuft = strew(d, lean);
    // Wherever the pixel's width and height differ much, the blades point up the screen.
    float blur = BLADES_A_CELL * sqrt(0.72 * dot(d.dx, d.dx) + 0.07 * dot(d.dy, d.dy)) + 1e-4;
    float kept = clamp(1.3 - 0.8 * blur, 0.0, 1.0);

    vec3 lane = tuft.across * (BLADES_A_CELL - 0.35 * BLADES_A_CELL * tuft.along) + tuft.dice;
    vec3 index = floor(lane);
    vec3 dice = (index + 9.0) * (index + 9.0) * (tuft.dice + 3.0);
    dice = kept * (dice - floor(dice) - 0.5);
    vec3 room = 0.62 - tuft.x * tuft.x - tuft.y * tuft.y + 0.3 * dice;
    vec3 half_width = min(0.6 * room, 0.24);
    vec3 off_rib = abs(lane - index - 0.5 - dice * tuft.along);
    vec3 cover = (2.0 - 2.0 * kept) * half_width + (half_width - off_rib) * (kept / blur);
    cover = clamp(cover + 0.5 * kept, 0.0, 1.0);
    vec3 light = cover * (0.45 + 0.4 * tuft.dice + 0.55 * tuft.along + 1.1 * dice);
    float mean = mix(MEAN_LIGHT.y, MEAN_LIGHT.x, kept);
    return (max(max(light.x, light.y), light.z) - mean) * fade(d, 0.55);
}

void material(Point p, inout Surface s) {
    vec2 hummock;
    float clumps = simplex(cells(p.surface, 3.4 * blade), hummock);
    Domain2 turf = p.surface;
    turf.centre += 0.1 * blade * hummock;
    turf.lattice.margin += 0.6 * blade;
    vec3 growth = speckle(turf, patches);
    float lie = value_noise(cells(turf, 5.3 * patches));
    // Clover and coarser grasses spread in patches with ragged borders.
    float clover = clamp(2.5 * growth.y + 1.5 * clumps + lie, -1.0, 1.0);

    float dry = 0.3 * growth.x + 0.3 * lie + 0.05 * hummock.y, light, tussocks;
    Sward near = Sward(0.0, 0.0, 0.0);
    s.height = 0.1 * blade * clumps;
    if (PROCTEX_DETAIL == 1) {
        vec3 tufts = speckle(turf, 0.8 * blade), swathes = mottle(turf, 4.3 * blade);
        vec3 thatch = speckle(turf, 0.05 * blade), tips = speckle(turf, 0.17 * blade);
        Domain2 bent = nudged(p.surface, tufts.yz, 0.06 * blade);
        near = sward(bent, blade, p.view, 6, 1.3 * thatch.x);
        // Too far off to show as blades, grass is still a fine, harsh grain.
        float far = 1.0 - fade(cells(turf, blade), 7.0);
        light = 0.64 * near.light;
        tussocks = (0.4 + 1.1 * far) * tips.x + 0.85 * tufts.x + 0.6 * swathes.x;
        dry += 0.15 * tufts.y + 0.2 * far * tips.y + 0.1 * thatch.y;
        // The thatch shows in worn spots.
        dry += (swathes.z + 0.5 * tufts.z) * (0.25 - 0.2 * near.light);
        s.height *= 0.5;
    } else {
        light = fans(cells(turf, 0.55 * blade), -2.4 * p.view.xy);
        tussocks = speckle(turf, 0.45 * blade).x;
    }
    dry = dryness + dry * (0.1 + 2.4 * dryness * (1.0 - dryness));
    s.albedo = mix(color, straw, dry) * (1.0 + TIPS * light) + color * GLOW * near.hue;
    s.albedo = max(s.albedo + near.dead * (0.3 * dot(straw, vec3(1.0)) * HAY - 0.45 * color), 0.0);
    s.albedo *= 1.0 + 0.33 * tussocks + 0.2 * clumps - CLOVER * clover;
    if (stripes > 0.0) {
        s.albedo *= 1.0 + 0.3 * stripes * (pulse(cells(axis_u(turf), 2.0 * MOWER), 0.5) - 0.5);
    }
    s.occlusion = 0.85 + 0.35 * light;
    s.roughness = 0.9;
}
