// Copper sheet with standing seams, from bright metal through brown to streaked verdigris.

#include "pattern/facets.glsl"
#include "pattern/octaves.glsl"
#include "pattern/pulse.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;          // = #f2a271      Colour of the bright metal
uniform vec3 tarnish_color;  // = #54392b      Colour of its first brown skin
uniform vec3 patina_color;   // = #567c6f      Colour of the verdigris
uniform float patina;        // = 0.8 [0, 1]   Age: 0 is bright, 0.4 brown and 1 green
uniform float sheet;         // = 0.55 [0, 5]  Metres between the seams along v; 0 for none

void material(Point p, inout Surface s) {
    // Strips run down the roof, each of sheets folded together end to end.
    float seamed = float(sheet > 0.0), width = max(sheet, 0.05);
    Domain2 sheets = shifted(cells(p.surface, width * vec2(1.0, 2.6)), vec2(0.5, 0.0));
    Domain1 across = axis_u(sheets);
    uint strip = node_hash(across.lattice, int(floor(across.centre)));
    Domain1 along = shifted(reseeded(axis_v(sheets), strip), random_unit(strip));
    float alone = seamed * clamp(1.5 - footprint(across), 0.0, 1.0);
    vec3 tone = 0.6 * (seamed * strip_tone(across) + alone * strip_tone(along));
    float seam = seamed * ridges(across, 0.05);
    float gutter = seamed * ridges(across, 0.2);
    float fold = mix(0.01 * seamed, sawtooth(along, 0.02), alone);

    // Verdigris follows the rain, in runs.
    vec2 blotches, drips, grit;
    Field damp = field(cells(reseeded(p.surface, 1), vec2(1.1, 2.3)), blotches);
    Field runs = field(cells(reseeded(p.surface, 2), vec2(0.09, 0.6)), drips);
    Field crust = field(cells(reseeded(p.surface, 3), vec2(0.013, 0.024)), grit);
    Field age = plus(plus(damp, 0.7, runs), 0.4, crust);
    age.value += 0.3 * tone.x;
    float brown = above(age, 2.2 - 10.0 * patina, 2.5);
    float green = above(age, 3.8 - 5.8 * patina, 2.2);
    float bloom = above(age, 0.1, 0.25) - 0.4, soot = 0.0;
    s.height = 0.012 * damp.value + 0.001 * runs.value;
    if (PROCTEX_DETAIL == 1) {
        // It is a crust, which flakes, and drips from each fold cut threads through it.
        Octaves o = octaves(p.surface, 0.0035);
        Field threads = field(cells(reseeded(p.surface, 4), vec2(0.019, 0.47)));
        age = plus(plus(damp, 0.45, runs), 0.3, threads);
        age = plus(age, 1.0, weighed(o, vec4(0.3, 0.35, 0.35, 0.35)));
        age.value += 0.3 * tone.x;
        green = 0.5 * (above(age, 4.15 - 5.8 * patina, 0.5) + above(age, 3.45 - 5.8 * patina, 1.1));
        Field chalk = plus(field(cells(reseeded(p.surface, 6), vec2(0.17, 0.41))), 0.55, crust);
        chalk = plus(chalk, 1.0, weighed(o, vec4(0.4, -0.35, 0.0, 0.3)));
        bloom = 1.1 * (above(chalk, -0.2, 0.1) + above(chalk, 0.35, 0.1) - 0.95);
        bloom += 2.4 * o.fine.value + 2.5 * above(plus(o.small, -0.8, o.medium), 0.75, 0.1);
        float drained = mix(0.25, sawtooth(along, 0.5), alone) + 0.7 * gutter;
        Field dirt = plus(plus(weighed(o, vec4(-0.2, 0.2, 0.3, 0.3)), 0.5, threads), -0.9, runs);
        soot = above(dirt, 0.7 - 0.7 * drained, 0.9) - 0.2 + 0.12 * tone.z;
        seam = seamed * ridges(across, 0.06);
        // The pans have buckled with the heat.
        s.height = 0.012 * damp.value + 0.00015 * green * o.small.value
            + 0.011 * simplex(cells(reseeded(p.surface, 5), vec2(0.43, 0.31)))
            + 0.003 * facets(cells(p.surface, vec2(0.21, 0.12))).value;
    } else {
        s.height += 0.0002 * green * crust.value;
    }

    // With age the brown skin turns to black sulphide.
    vec3 skin = tarnish_color * mix(vec3(1.0), vec3(0.7, 0.95, 1.1), smoothstep(0.5, 0.8, patina));
    vec3 metal = mix(color, skin, brown) * (1.0 + 0.2 * tone.y + 0.03 * drips.x);
    float chalky = 0.9 * tone.y + 0.7 * bloom + 0.2 * blotches.x + 0.16 * drips.x + 0.08 * grit.y;
    vec3 verdigris = patina_color * (1.0 + vec3(0.34, 0.24, 0.28) * chalky);
    verdigris *= 1.0 - vec3(0.45, 0.6, 0.58) * soot;
    s.occlusion = 1.0 - 0.56 * (gutter - seam) - 0.7 * fold;
    s.albedo = mix(metal, verdigris, green) * s.occlusion;
    if (PROCTEX_DETAIL == 1) {
        s.albedo *= 1.0 + 0.45 * seam;  // the rain washes it clean
    }
    s.metallic = (0.88 - 0.33 * brown) * (1.0 - green);
    s.roughness = 0.3 + 0.12 * brown + 0.07 * green + 0.02 * crust.value;
    s.height += width * (0.021 * seam - 0.004 * fold);
}
