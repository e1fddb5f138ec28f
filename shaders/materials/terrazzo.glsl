// Chips of marble in cement, ground flat and polished, in bays divided by brass strips.

#include "pattern/cell_tone.glsl"
#include "pattern/chips.glsl"
#include "pattern/speckle.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;   // = #a8a49b             Colour of the cement
uniform vec3 light;   // = #dcd8cd             Colour of the palest chips
uniform vec3 dark;    // = #3d3d3c             Colour of the darkest chips
uniform vec3 accent;  // = #94705a             Colour of the rest
uniform float chip;   // = 0.028 [0.003, 0.1]  Metres across the largest chips
uniform float bay;    // = 1.2 [0, 5]          Metres between the strips; 0 for none
uniform float gloss;  // = 0.8 [0, 1]          From honed to polished

// Lays one grade of chips over `under`.
vec3 with_chips(vec3 under, Domain2 d, int grade, float size, float veining) {
    Chip c = chips(reseeded(d, grade), 1.7 * size);
    vec3 grey = 0.5 * (dark + color), cream = 0.5 * (accent + light);
    vec4 kind = step(vec4(-0.2, 0.2, 0.5, 0.72), c.dice.xxxx);
    mat4x3 changes = mat4x3(grey - light, cream - grey, accent - cream, dark - accent);
    vec3 stone = (light + changes * kind) * (1.0 + 0.2 * c.dice.y + veining * c.dice.z);
    vec3 mean = light + changes * vec4(0.6, 0.4, 0.25, 0.14);
    return mix(mix(under, mean, CHIP_COVER), mix(under, stone, c.cover), c.kept);
}

void material(Point p, inout Surface s) {
    vec3 veins = speckle(p.surface, 0.3 * chip);
    vec3 sand = speckle(reseeded(p.surface, 1), 0.06 * chip);
    Domain2 d = nudged(p.surface, veins.yz, 0.04 * chip);
    vec3 mixture = color * (1.0 + 0.22 * sand.x);
    mixture = with_chips(mixture, d, 2, 0.12 * chip, 0.0);
    mixture = with_chips(mixture, d, 3, 0.23 * chip, 0.0);
    mixture = with_chips(mixture, d, 4, 0.47 * chip, 0.25 * veins.x + 0.15 * sand.y);
    mixture = with_chips(mixture, d, 6, chip, 0.45 * veins.x + 0.25 * sand.y);

    // Each bay was poured from another batch, and years of mopping have yellowed it unevenly.
    float divided = float(bay > 0.0), side = max(bay, 0.1);
    Domain2 bays = shifted(cells(p.surface, side), vec2(0.31, 0.23));
    float strip = divided * grid(bays, vec2(0.004 / side));
    vec3 clouds = mottle(p.surface, 0.6);
    mixture *= 1.0 + 0.09 * divided * cell_tone(bays).x + vec3(0.06, 0.07, 0.1) * clouds.x;
    s.albedo = mix(mixture, vec3(0.2, 0.15, 0.075), strip);
    s.roughness = mix(0.6, 0.08, gloss) + 0.06 * clouds.y + 0.03 * sand.z;
    add_grain(s, p.surface, 0.25, 0.0002);
}
