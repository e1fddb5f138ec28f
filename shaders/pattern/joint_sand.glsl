// What lies between paving stones, seen from close by: sand, grit, and cushions of moss.

#include "pattern/octaves.glsl"
#include "pattern/pebbles.glsl"
#include "pattern/stones.glsl"

// Returns the colour, and sets the height of what stands on the sand, in metres. `stone` is the
// colour of the grit, and `damp` is in ±1.
vec3 joint_sand(
    Domain2 d, Octaves o, vec3 sand, vec3 stone, float moss, float damp, out float top
) {
    const vec3 MOSS = vec3(0.04, 0.062, 0.014);
    Field drift = field(cells(reseeded(d, 0x51), 0.23));
    vec3 filling = sand * (1.15 + weighed(o, vec4(1.2, 0.7, 0.4, 0.4)).value - 0.6 * drift.value);

    Pebbles grit = pebbles(d, 0, 0.0055, 0.6), gravel = pebbles(d, 3, 0.012, 0.25);
    filling = filling * (1.0 - grit.cover - 0.5 * grit.shadow)
        + stone * stone_tint(grit.tone, 1.0) * (0.8 * grit.cover);
    filling = filling * (1.0 - gravel.cover - 0.7 * gravel.shadow)
        + stone * stone_tint(gravel.tone, 1.0) * gravel.cover;

    float green = above(frayed(drift, 0.45, o), 0.75 - 1.3 * moss - 0.4 * damp, 0.2);
    green *= min(8.0 * moss, 0.92);
    top = 0.0025 * gravel.cover + 0.0008 * o.small.value;
    return mix(filling, MOSS * (1.0 + 1.4 * o.fine.value), green);
}
