// A landscape: turf and scrub where the ground is gentle and crags where it is steep, with a shore
// and snow if their heights are given.

#include "noise/value.glsl"
#include "pattern/facets.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/sward.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;       // = #4d5731                 Colour of the grass
uniform vec3 heath;       // = #6d6245                 Colour of dry grass and heather
uniform vec3 rock;        // = #6b6965                 Colour of the rock
uniform float slope;      // = 42 [5, 80]              Degrees past which rock shows
uniform float size;       // = 8 [0.1, 500]            Metres across the largest crags
uniform float scrub;      // = 0.35 [0, 1]             How much of the turf bushes have taken
uniform float waterline;  // = -10000 [-10000, 10000]  Metres: the shore's height in the object
uniform float snowline;   // = 10000 [-10000, 10000]   Metres: the height where snow begins

const vec3 SAND = vec3(0.42, 0.37, 0.27);
const vec3 SNOW = vec3(0.8, 0.82, 0.86);
const vec3 BUSH_TINT = vec3(0.38, 0.47, 0.45);
const vec3 EARTH_TINT = vec3(0.9, 0.82, 0.9);  // of the heath's colour

// Sand by the water and snow on the heights. `ragged` frays the shore; `exposure` sheds the snow.
void add_altitude(Point p, inout Surface s, Field ragged, Field exposure, vec3 shore) {
    Field level = Field(p.solid.centre.y / size, vec2(p.solid.dx.y, p.solid.dy.y) / size, 0.0);
    float inland = above(plus(level, 0.018, ragged), waterline / size + 0.03, 0.02);
    float dried = above(level, waterline / size + 0.01, 0.02);
    s.albedo = mix(shore * mix(0.4, 1.0, dried), s.albedo, inland);
    // The higher, the steeper the ground that snow clings to.
    float cold = above(plus(level, 0.3, ragged), snowline / size, 0.15);
    float clinging = clamp(0.5 * (level.value - snowline / size) - 0.1, -1.0, 0.8);
    s.albedo = mix(s.albedo, SNOW, cold * (1.0 - above(exposure, clinging, 0.1)));
}

void material(Point p, inout Surface s) {
    // A baked tile holds no crag larger than itself, and lies at no height in particular.
    float tile = min(p.solid.lattice.period.x, p.solid.lattice.period.y);
    float span = tile > 0.0 ? min(size, 0.5 * tile) : size;

    // The larger forms are solid, so that cliffs do not stretch them. Gullies run downhill.
    vec3 bends, lean;
    Domain3 still = p.solid;
    still.probe = vec3(0.0);
    float streaks = simplex(cells(still, span * vec3(0.13, 0.4, 0.13)), bends);
    Domain3 bent = nudged(p.solid, bends, 0.005 * span);
    Field spurs = facets(cells(bent, span * vec3(0.6, 1.3, 0.6)));
    Field crags = facets(cells(bent, span * vec3(0.22, 0.3, 0.22)), lean);
    Field ledges = facets(cells(bent, span * vec3(0.1, 0.055, 0.1)));
    vec3 tufts = speckle(p.surface, 0.0045 * span), region = mottle(p.surface, 3.7 * span);
    region = 0.7 * region + 0.5 * speckle(nudged(p.surface, region.yz, 2.0 * span), 17.0 * span);
    vec3 sprigs = speckle(p.surface, 0.0013 * span), grain = vec3(0.0);
    if (PROCTEX_DETAIL == 1) {
        grain = speckle(p.surface, 0.0005 * span);
    }
    Domain2 ground = nudged(p.surface, tufts.yz + 0.4 * sprigs.yz, 0.0016 * span);
    Field blocks = facets(cells(ground, 0.031 * span)), chips = facets(cells(ground, 0.011 * span));
    Field rubble = plus(blocks, 0.7, chips);
    Field ragged = plus(plus(crags, 0.85, ledges), 0.7, rubble);

    // Soil slides off what is steep, and off the crests.
    float steepness = sqrt(max(1.0 - p.normal.y * p.normal.y, 0.0)) - sin(radians(slope));
    Field exposure = plus(ragged, 0.8, spurs);
    exposure.value += max(6.5 * steepness, 0.9 * steepness - 0.5) - 0.25;
    exposure.value += 0.5 * region.x - 0.25 * lean.y;
    float bare = above(exposure, 0.0, 0.12), thin = above(exposure, -0.45, 0.9);
    float rugged = smoothstep(-0.3, 0.1, steepness);

    // The turf dries out as the soil thins, and wears through to earth.
    float dry = 0.38 + 0.4 * region.y + 0.25 * spurs.value + 0.14 * ragged.value + 0.15 * tufts.y;
    s.albedo = mix(color, heath, clamp(dry, 0.0, 1.0));
    s.albedo *= 1.0 + 0.3 * tufts.x - 0.25 * rubble.value + 0.12 * region.z;
    if (PROCTEX_DETAIL == 1) {
        Sward blades = sward(p.surface, min(0.09, 0.1 * span), p.view, 6);
        s.albedo = max(s.albedo + 0.3 * blades.dead * heath, 0.0) * (1.0 + 0.7 * blades.light);
    }
    s.albedo = mix(s.albedo, heath * EARTH_TINT * (1.0 + 0.5 * (tufts.z + sprigs.z)), 0.55 * thin);
    s.height = span * (0.0025 * blocks.value + 0.001 * chips.value);

    // Boulders lie below the crags, and bushes keep to the lush ground.
    Pebbles boulders = fine_pebbles(ground, 0, 0.022 * span, 0.02 + 0.25 * rugged);
    vec3 boulder = rock * (1.2 + 0.45 * (boulders.tone.x + sprigs.x + grain.x));
    lay_pebbles(s, boulders, boulder, 0.0, 0.025 * span, 0.6);
    float lush = 3.0 * scrub - 0.85 - 1.3 * region.y - 1.1 * spurs.value - 0.6 * crags.value;
    lush = clamp(lush - 0.7 * rugged, 0.03, 0.7) * min(10.0 * scrub, 1.0);
    vec2 twigs = tufts.yz + 0.7 * sprigs.yz + 0.4 * grain.yz + 0.6 * vec2(chips.value);
    Domain2 leafy = nudged(nudged(p.surface, 0.27 * bends.xz, 0.008 * span), twigs, 0.004 * span);
    vec3 leaves = color * BUSH_TINT * (1.0 + 0.6 * tufts.x);
    leaves *= (1.0 + 0.95 * sprigs.x) * (1.0 + 0.8 * grain.x);
    Pebbles low = fine_pebbles(leafy, 2, 0.028 * span, lush);
    Pebbles tall = pebbles(leafy, 4, 0.047 * span, 0.6 * lush);
    lay_pebbles(s, low, leaves * (1.15 + 0.45 * low.tone.x), 0.0, 0.035 * span, 0.65);
    leaves *= 1.0 + vec3(0.55, 0.4, 0.2) * tall.tone.x;
    lay_pebbles(s, tall, leaves, 0.0, 0.065 * span, 0.65);

    // The rock is split along its joints, and streaked by the water that runs down it.
    float joints = above(plus(plus(rubble, 0.6, ledges), 0.4, crags), 0.5, 0.6);
    vec3 stone = rock * (1.0 + vec3(0.34, 0.3, 0.24) * (spurs.value + region.z) + 0.2 * streaks);
    stone *= (1.0 + 0.15 * rubble.value + 0.3 * (tufts.x + sprigs.x + grain.x));
    s.albedo = mix(s.albedo, stone * (1.1 - 0.5 * joints - 0.1 * lean.y), bare);
    s.height = mix(s.height, span * (0.009 * blocks.value + 0.0035 * chips.value), bare);
    float relief = 0.13 * spurs.value + 0.07 * crags.value + 0.022 * ledges.value;
    s.height += span * mix(0.25, 1.0, rugged) * relief;
    add_speckle(s, p.surface, 0.0045 * span, 0.0007 * span);
    add_speckle(s, p.surface, 0.0013 * span, 0.0003 * span);
    s.occlusion = mix(0.9 * s.occlusion, 0.9 - 0.4 * joints, bare);
    s.roughness = 0.97 - 0.1 * bare;
    if (tile == 0.0) {
        add_altitude(p, s, ragged, exposure, mix(SAND, stone, rugged));
    }
}
