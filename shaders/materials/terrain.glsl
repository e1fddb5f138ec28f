// A landscape: turf and scrub where the ground is gentle and crags where it is steep, with a shore
// and snow if their heights are given.

#include "pattern/facets.glsl"
#include "pattern/speckle.glsl"
#include "pattern/strata.glsl"
#include "pattern/strips.glsl"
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

    // The rock's forms are solid, so that cliffs do not stretch them. Gullies run downhill.
    vec3 tufts = speckle(p.surface, 0.0045 * span), sprigs = vec3(0.0), lean = vec3(0.0);
    vec3 region = mottle(p.surface, 5.0 * span), slopes = mottle(p.surface, 0.9 * span);
    Field crags = Field(0.0, vec2(0.0), FACET_VARIANCES.y), blocks = crags, chips = crags;
    Domain3 bent = p.solid;
    if (PROCTEX_DETAIL == 1) {
        Domain3 still = p.solid;
        still.probe = vec3(0.0);
        vec3 bends;
        simplex(cells(still, span * vec3(0.1, 0.22, 0.1)), bends);
        bent = nudged(p.solid, bends, 0.005 * span);
        crags = facets(cells(bent, span * vec3(0.15, 0.24, 0.15)), lean);
        blocks = facets(cells(bent, span * vec3(0.05, 0.07, 0.05)));
        chips = facets(cells(p.solid, span * vec3(0.017, 0.014, 0.017)));
    }
    Field spurs = facets(cells(bent, span * vec3(0.5, 1.1, 0.5)));
    Field copses = facets(cells(p.surface, 0.12 * span));
    Field crowns = Field(0.0, vec2(0.0), SIMPLEX_VARIANCES.x);
    vec3 beds = vec3(0.0), country = speckle(nudged(p.surface, region.yz, 2.0 * span), 29.0 * span);
    if (PROCTEX_DETAIL == 1) {
        crowns = field(cells(nudged(p.surface, tufts.yz, 0.005 * span), 0.04 * span));
        sprigs = speckle(p.surface, 0.0017 * span);
        // Beds dip gently, and step where the crags are faulted.
        Field fold = plus(plus(Field(0.0, vec2(0.0), 0.0), 0.07 * span, spurs), 0.02 * span, crags);
        fold.value += span * (0.5 * region.x + 0.008 * blocks.value);
        beds = strip_tone(blurred(strata(p.solid, 0.032 * span, fold, 0.0), 0.25));
    }
    Field ragged = plus(plus(plus(crags, 0.8, blocks), 0.6, chips), 0.5, copses);

    // Soil slides off what is steep, and off the crests. Scree gathers just below.
    float steepness = sqrt(max(1.0 - p.normal.y * p.normal.y, 0.0)) - sin(radians(slope));
    Field exposure = plus(ragged, 0.8, spurs);
    exposure.value += max(6.5 * steepness, 0.9 * steepness - 0.7) - 0.3;
    exposure.value += 0.4 * region.x - 0.3 * lean.y + 0.25 * beds.y;
    float bare = above(exposure, 0.0, 0.12), rugged = smoothstep(-0.35, 0.05, steepness);
    float hilly = 0.25 + 0.75 * smoothstep(0.0, 0.06, 1.0 - abs(p.normal.y));
    float rocky = above(exposure, 0.0, 1.0);
    Field chutes = plus(plus(spurs, -0.2, blocks), -0.2, crags);
    float scree = rugged * (1.0 - above(chutes, 0.25 * tufts.z - 0.2, 0.4));

    // Streams wind through the low ground, which is greener beside them.
    Domain2 meanders = nudged(nudged(p.surface, region.yz, 1.3 * span), slopes.yz, 0.13 * span);
    Field valleys = field(cells(meanders, 31.0 * span));
    float moist = veins(valleys, 0.02, 0.05);
    float dry = 0.47 + 0.12 * region.y + 0.4 * country.x + 0.07 * slopes.x;
    dry += 0.25 * hilly * spurs.value + 0.24 * ragged.value + 0.3 * tufts.y - 0.4 * moist;
    s.albedo = mix(color, heath, clamp(dry, 0.0, 1.0));
    s.albedo *= 1.0 + 0.35 * (tufts.x + sprigs.x) - 0.25 * blocks.value + 0.2 * country.z;
    if (PROCTEX_DETAIL == 1) {
        s.albedo *= 1.0 + 0.6 * sward(p.surface, min(0.09, 0.1 * span), p.view, 3, sprigs.y).light;
    }
    vec3 rubble = mix(rock, heath, 0.3) * (1.3 + 0.7 * tufts.z + 0.5 * sprigs.z);
    s.albedo = mix(s.albedo, rubble, 0.85 * scree);

    // Bushes keep to the lush ground, in thickets that fray into single plants.
    Field woods = field(cells(meanders, 9.0 * span));
    Field growth = plus(plus(plus(crowns, 0.8, copses), -0.9 * hilly, spurs), -0.5, crags);
    growth = plus(plus(growth, 0.4, chips), 1.1, woods);
    float lush = 0.5 * country.y + scree - 1.2 * moist;
    float level = 1.4 - 3.0 * scrub + lush, wooded = min(10.0 * scrub, 1.0);
    float bushes = wooded * above(growth, level, 0.25);
    float canopy = wooded * above(growth, level + 0.2, 1.0);
    vec3 leaves = color * BUSH_TINT * (1.0 + vec3(0.5, 0.3, 0.1) * slopes.y + 0.5 * slopes.z);
    leaves *= 1.0 + 0.7 * crowns.value - 0.18 * (1.0 - crowns.lost / SIMPLEX_VARIANCES.x);
    s.albedo = mix(s.albedo, leaves * (1.0 + 0.9 * tufts.x) * (1.0 + 0.8 * sprigs.x), bushes);
    s.height = canopy * (0.008 + 0.011 * crowns.value + 0.005 * chips.value) + 0.001 * chips.value;
    s.height *= span * (1.0 - rocky);

    // The rock is split along its beds and joints.
    float joints = above(plus(plus(crags, 0.6, blocks), 0.35, chips), 0.3 + 0.2 * beds.x, 0.6);
    float clefts = veins(plus(plus(spurs, 0.5, crags), 0.12, blocks), 0.012, 0.04);
    vec3 stone = rock * (1.0 + vec3(0.36, 0.3, 0.2) * (spurs.value + region.z + 0.8 * beds.z));
    stone *= 1.0 + 0.14 * beds.x + 0.15 * chips.value + 0.3 * tufts.x + 0.45 * sprigs.x;
    stone *= (1.0 - 0.45 * joints - 0.15 * lean.y) * (1.0 - 0.6 * clefts);
    s.albedo = mix(s.albedo, stone, bare);
    s.height += span * rocky * (0.002 * beds.x - 0.011 * blocks.value - 0.0036 * chips.value);
    s.height += span * mix(0.25 * hilly, 1.0, rugged) * (0.15 * spurs.value + 0.065 * crags.value);
    add_speckle(s, p.surface, 0.0045 * span, 0.0008 * span);
    s.occlusion = mix(0.9 - 0.25 * bushes, 0.9 - 0.4 * joints, bare);
    s.roughness = 0.97 - 0.1 * bare;
    if (tile == 0.0) {
        add_altitude(p, s, ragged, exposure, mix(SAND, stone, rugged));
    }
}
