// Dry sand, which the wind has blown into ripples that fork and die out.

#include "pattern/pebbles.glsl"
#include "pattern/speckle.glsl"
#include "pattern/stones.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #b4a085            Colour of the sand
uniform float size;     // = 0.095 [0.02, 1]    Metres from one ripple to the next
uniform float ripples;  // = 0.7 [0, 1]         From trodden and lumpy to deeply rippled
uniform float debris;   // = 0.3 [0, 1]         Grit and bits of shell

const float TURN = 6.2831853;

// Phasor noise: a slanting wave whose phase is the angle of two noises. Where both are zero, a
// crest forks. Gives the wave's cosine and sine, and those of its second harmonic.
vec4 ripple_wave(Domain2 d) {
    Domain2 slow = cells(d, size * 7.0);
    vec2 phasor = vec2(simplex(slow) + 0.3, simplex(shifted(reseeded(slow, 1), vec2(0.3, 0.45))));
    phasor *= inversesqrt(dot(phasor, phasor) + 0.012);
    Domain1 along = slanted(cells(d, size * vec2(1.67, 1.25)), ivec2(1, 1));
    float angle = TURN * fract(along.centre);
    vec2 carrier = vec2(cos(angle), sin(angle));
    carrier += TURN * along.probe * vec2(-carrier.y, carrier.x);
    vec2 wave = mat2(phasor, -phasor.y, phasor.x) * carrier;
    vec2 second = vec2(wave.x * wave.x - wave.y * wave.y, 2.0 * wave.x * wave.y);
    return vec4(fade(along, 0.75) * wave, fade(along, 1.5) * second);
}

void material(Point p, inout Surface s) {
    vec3 dunes = mottle(p.surface, 2.3);
    add_grain(s, p.surface, 2.3, 0.05);
    vec3 bends = mottle(p.surface, 2.2 * size);
    vec3 crumbs = add_speckle(s, p.surface, 0.013, 0.0003);
    vec3 coarse = add_speckle(s, p.surface, 0.0032, 0.00035);
    vec3 grains = add_speckle(s, p.surface, 0.0011, 0.00018);

    // A ripple rises gently to windward, and drops steeply in its lee.
    Domain2 blown = nudged(nudged(p.surface, dunes.yz, 1.6 * size), bends.yz, 0.14 * size);
    vec4 wave = ripple_wave(nudged(blown, crumbs.yz, 0.0016));
    float depth = ripples * clamp(1.0 + 0.6 * dunes.z, 0.3, 1.3);
    s.height += 0.075 * size * depth * (wave.x + 0.14 * wave.z + 0.2 * wave.w);
    add_grain(s, p.surface, 2.2 * size, 0.1 * size * max(0.85 - depth, 0.1));
    add_grain(s, p.surface, 0.05, 0.003 * max(0.8 - depth, 0.1));

    // The wind sorts the grains: heavy, dark ones stay near the crests.
    s.albedo = color * (1.0 - depth * vec3(0.04, 0.055, 0.07) * (wave.x + wave.y));
    s.albedo *= 1.0 + 0.4 * grains.y + 0.2 * coarse.y + 0.04 * crumbs.x + 0.07 * dunes.y;
    s.albedo *= 1.0 + vec3(0.06, 0.0, -0.08) * (grains.z + coarse.z) + 0.04 * bends.x;
    s.occlusion = 0.94 + 0.05 * depth * wave.x;
    Pebbles bits = pebbles(p.surface, 0, 0.007, debris * (0.05 + 0.06 * bends.z));
    vec3 bit = mix(color, vec3(0.4), 0.5) * stone_tint(bits.tone, 1.4);
    lay_pebbles(s, bits, bit, s.height, 0.006, 0.4);
    s.roughness = 0.9 + 0.08 * grains.z;
}
