// Fair-weather clouds in a blue sky, solid throughout: white on top and grey where they are thick.

#include "material.glsl"
#include "pattern/field.glsl"
#include "pattern/wear.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;      // = #3a69ab          Colour of the sky
uniform vec3 cloud;      // = #f2f1ee          Colour of sunlit cloud
uniform vec3 shadow;     // = #8e99ad          Colour of the clouds' undersides
uniform float size;      // = 0.7 [0.02, 500]  Metres across a cloud
uniform float cover;     // = 0.47 [0, 1]      From clear to overcast
uniform float softness;  // = 0.3 [0, 1]       From crisp heaps to mist

// Off the lattice's planes, where 3D noise is weakest, and where floors and bakes would cut it.
Domain3 octave(Point p, vec3 share, int salt) {
    return reseeded(shifted(cells(p.solid, share * size), vec3(0.125)), salt);
}

void material(Point p, inout Surface s) {
    vec3 heap_slope, puff_slope;
    Field heaps = field(octave(p, vec3(1.4, 0.85, 1.4), 0), heap_slope);
    Field puffs = field(octave(p, vec3(0.45), 1), puff_slope);
    Field curls = fine_field(octave(p, vec3(0.19), 2));
    Field wisps = fine_field(octave(p, vec3(0.08), 3));
    Field shreds = fine_field(octave(p, vec3(0.033), 4));
    Field motes = fine_field(octave(p, vec3(0.011), 5));
    Field detail = plus(plus(curls, 0.55, wisps), 0.32, plus(shreds, 0.6, motes));
    Field vapour = plus(plus(heaps, 0.45, puffs), 0.24, detail);

    // As paint, they are laid on in curved strokes, whose bristles drag one colour into the next.
    Field strokes = Field(0.0, vec2(0.0), 0.0), bristles = strokes;
    if (PROCTEX_DETAIL == 1) {
        Domain2 sweep = wobbled(p.surface, 0.3 * size, 0.018 * size);
        strokes = field(cells(sweep, size * vec2(0.11, 0.028)));
        bristles = field(cells(reseeded(sweep, 1), size * vec2(0.06, 0.005)));
        vapour = plus(plus(vapour, 0.1, strokes), 0.04, bristles);
    }

    float dew_point = 1.0 - 2.0 * cover;
    float formed = above(vapour, dew_point, 0.06 + 0.9 * softness);
    float haze = above(vapour, dew_point - 0.1, 1.0);
    float thick = above(vapour, dew_point + 0.3, 0.9);
    // Where the vapour thickens upward, there is cloud between here and the sun.
    float overhang = 0.12 * heap_slope.y + 0.07 * puff_slope.y - 0.08 * detail.value;
    float shaded = formed * (0.3 + clamp(overhang, -0.3, 0.3)) + 0.3 * thick;
    if (PROCTEX_DETAIL == 1) {
        // Each billow is lit on top, and shades the one below it.
        vec3 curl_slope;
        field(octave(p, vec3(0.19), 2), curl_slope);
        shaded += formed * clamp(0.07 * (puff_slope.y + curl_slope.y), -0.2, 0.2);
        haze += (1.0 - formed) * (0.22 * strokes.value + 0.45 * bristles.value);
    }
    s.albedo = mix(color, cloud, 0.15 * haze + 0.85 * formed);
    s.albedo += (shadow - cloud) * shaded;
    s.height = 0.005 * size * puffs.value;
    s.roughness = 1.0;
    if (PROCTEX_DETAIL == 1) {
        s.height += size * (0.0013 * strokes.value + 0.0003 * bristles.value);
        s.roughness = 0.6 + 0.15 * strokes.value;
        float chipped = worn_edges(s, p, 0.008, 2.0 * detail.value - 0.3);
        s.albedo = clamp(mix(s.albedo, vec3(0.45, 0.4, 0.33), 0.8 * chipped), 0.0, 1.0);
    }
}
