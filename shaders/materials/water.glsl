// Rippling water, with light dancing on its bed. With foam and a current, a jet or a fall.

#include "material.glsl"
#include "noise/flow.glsl"
#include "pattern/drift.glsl"
#include "pattern/field.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #0d2a30            Colour of deep water
uniform vec3 bed;       // = #757060            Colour of the bed
uniform float depth;    // = 0.6 [0, 10]        Metres down to the bed
uniform float ripple;   // = 0.25 [0.02, 20]    Metres from one ripple to the next
uniform float swell;    // = 0.5 [0, 1]         From a mirror to choppy
uniform float current;  // = 0 [0, 10]          Metres a second, downhill
uniform float foam;     // = 0 [0, 1]           Share of the surface that is white
uniform float opacity;  // = 1 [0, 1]           Share of the light behind that it hides
uniform float shingle;  // = 0.06 [0, 0.5]     Metres across the stones on the bed; 0 for none

const vec3 ABSORPTION = vec3(2.3, 1.25, 1.2);  // per metre, down and up again
const vec3 FROTH = vec3(0.85, 0.88, 0.9);
const float FLOW_VARIANCE = 0.21;

// Turns a second. As on real water, long waves are slow.
float pace(float wavelength) {
    return 0.3 * inversesqrt(wavelength);
}

Field waves(Point p, float wavelength, int salt, out vec2 slope) {
    // A current draws the ripples out.
    vec2 size = wavelength * vec2(1.0, 1.0 + current);
    Domain2 d = reseeded(cells(p.surface, size), salt);
    if (current > 0.0) {
        d = drifted(d, p.time * (current / size.y));
    }
    float value = flow(d, p.time * pace(wavelength), slope);
    float lost = lost_variance(fade(d, SIMPLEX_FREQUENCY), FLOW_VARIANCE);
    return Field(value, slope * mat2(d.dx, d.dy), lost);
}

vec3 displace(vec3 position, vec3 normal, float time) {
    float wavelength = 4.0 * ripple;
    float rise = flow(position.xz / wavelength, time * pace(wavelength));
    // Straight up: along the normal, faces would part at their edges.
    return vec3(0.0, 0.015 * swell * wavelength * rise, 0.0);
}

// The stones of the bed, as a factor for its colour whose mean is 1.
vec3 stony_bed(Domain2 d) {
    vec3 silt = speckle(d, 1.9 * shingle);
    d = nudged(d, silt.yz, 0.3 * shingle);
    // No light is computed on the bed, so the probe finds each stone's lit side for its colour.
    d.probe = shingle * vec2(-0.22, 0.15);
    Surface stones = default_surface();
    stones.albedo = vec3(0.45);
    Surface mean = stones;
    for (int layer = 0; layer < 3; layer++) {
        float rank = float(layer), fill = 0.85 - 0.32 * rank, light = 0.8 + 0.25 * rank;
        Pebbles each = pebbles(d, layer, shingle * (0.45 + 0.6 * rank), fill);
        vec3 stone = (1.0 + 0.6 * each.tone.x) * (1.0 + vec3(0.33, 0.06, -0.12) * each.tone.y);
        stone *= 1.0 + 2.3 * (each.dome - 0.1) + 0.035 * each.sharp;
        lay_pebbles(stones, each, light * stone, 0.0, 0.0, 0.6);
        lay_pebbles(mean, faded_pebbles(fill), vec3(light), 0.0, 0.0, 0.6);
    }
    // Silt has buried them in places.
    vec3 banks = speckle(d, 11.0 * shingle);
    float grain = 0.2 * silt.x + 0.25 * speckle(d, 0.17 * shingle).x;
    grain += 0.65 * speckle(d, 0.035 * shingle).x;
    vec3 algae = vec3(0.3, 0.2, 0.05) * banks.y;
    return mix(stones.albedo / mean.albedo, vec3(1.0), 0.2 + 0.2 * banks.x) * (1.0 + grain + algae);
}

void material(Point p, inout Surface s) {
    vec2 long_slope, slope, short_slope;
    Field rollers = waves(p, 2.9 * ripple, 0, long_slope);
    Point bent = p;
    bent.surface.centre += 0.05 * ripple * long_slope;
    bent.surface.lattice.margin += 0.3 * ripple;
    Field ripples = waves(bent, ripple, 1, slope);
    bent.surface.centre += 0.025 * ripple * slope;
    bent.surface.lattice.margin += 0.15 * ripple;
    Field wavelets = waves(bent, 0.33 * ripple, 2, short_slope);
    s.height = 0.09 * rollers.value + 0.06 * ripples.value + 0.02 * wavelets.value;
    s.height *= swell * ripple;
    s.faded_slope = 0.015 * swell * swell * (rollers.lost + ripples.lost + wavelets.lost);

    // Ripples are lenses, which gather the sun into a net of bright lines.
    float net = veins(plus(ripples, 0.6, wavelets), 0.05, 0.2);
    net *= 1.0 + 0.2 * short_slope.x + 0.8 * rollers.value - 0.65 * ripples.lost;
    vec3 floor_color = bed * (0.65 + 4.0 * swell * net);
    if (PROCTEX_DETAIL == 1) {
        // Gusts ruffle the surface in patches.
        vec2 fine_slope;
        Field ruffles = waves(bent, 0.13 * ripple, 3, fine_slope);
        s.height += 0.006 * swell * ripple * ruffles.value * (1.0 + 0.3 * long_slope.x);
        s.height += 0.035 * swell * ripple * ripples.value;
        // Some of the net is out of focus.
        float glow = veins(plus(ripples, 0.6, wavelets), 0.15, 0.5) * 0.36;
        float lace = veins(plus(wavelets, 0.35, ruffles), 0.08, 0.3) - 0.123;
        floor_color += swell * bed * (0.6 * (glow - net) + 2.6 * lace);
        if (shingle > 0.0) {
            // Refraction shifts the bed, and makes it waver.
            vec2 tilt = swell * (0.031 * long_slope + 0.05 * slope + 0.02 * short_slope);
            vec2 ray = 0.75 * p.view.xy;
            ray *= inversesqrt(1.0 - dot(ray, ray));
            Domain2 seen = shifted(p.surface, -min(depth, 1.0) * ray);
            seen = nudged(seen, tilt, 0.36 * min(depth, 1.0));
            // Only level water has a bed.
            floor_color *= mix(vec3(1.0), stony_bed(seen), smoothstep(0.6, 0.95, p.normal.y));
        }
    }
    // A wall of water, such as a jet, has the sky behind it and not the bed.
    vec3 behind = bed * vec3(0.6, 1.1, 2.0) * (0.7 + net);
    floor_color = mix(behind, floor_color, p.normal.y * p.normal.y);
    vec3 body = mix(color, floor_color, exp(-ABSORPTION * depth) * (1.0 + 0.08 * slope.y));

    float white = above(plus(plus(rollers, 0.8, ripples), 0.6, wavelets), 1.8 - 3.6 * foam, 2.0);
    white *= min(10.0 * foam, 1.0);
    s.albedo = mix(body, FROTH, white);
    s.opacity = mix(opacity, 1.0, white);
    s.roughness = 0.05 + 0.5 * white;
}
