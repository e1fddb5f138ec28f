// Painted ironwork: brush marks over a pitted casting, and rust where the paint has failed.

#include "noise/value.glsl"
#include "pattern/octaves.glsl"
#include "pattern/rust.glsl"
#include "pattern/scratches.glsl"
#include "pattern/wear.glsl"

uniform vec3 color;       // = #2f3134      Colour of the paint
uniform vec3 rust_color;  // = #523829      Colour of the rust
uniform float rust;       // = 0.25 [0, 1]  From sound paint to nearly none
uniform float gloss;      // = 0.6 [0, 1]   From matt to freshly enamelled

// Paint blisters and flakes off, first at the edges. Rust bleeds down over what is left.
void corrode(inout Surface s, Point p) {
    Octaves o = octaves(p.surface, 0.0021);
    // The patches are those of `add_rust`, so that they stay put when the camera stops.
    Domain2 d = reseeded(p.surface, 0xfe);
    Field damp = field(cells(d, vec2(0.75, 1.4)));
    Field patches = plus(damp, 0.9, field(cells(d, vec2(0.12, 0.19))));
    Field decay = plus(patches, 0.5, field(cells(d, 0.023)));
    decay = plus(decay, 1.0, weighed(o, vec4(0.2, 0.35, 0.2, 0.0)));
    float knocked = 1.5 * o.large.value + 0.6 * o.medium.value + patches.value;
    decay.value += 0.6 * worn_edges(s, p, 0.014, knocked);
    float level = mix(1.15, -1.0, rust), onset = min(8.0 * rust, 1.0);
    float bare = onset * above(decay, level, 0.1), blistered = above(decay, level - 0.2, 0.2);
    // Each run starts at a patch higher up.
    Field source = plus(damp, 0.9, field(cells(shifted(d, vec2(0.0, 0.08)), vec2(0.12, 0.19))));
    Field runs = plus(source, 0.7, field(cells(reseeded(p.surface, 3), vec2(0.011, 0.33))));
    float stain = onset * above(plus(runs, 0.2, o.fine), level - 0.2, 1.1);
    float pitted = above(plus(o.small, 0.5, o.medium), 0.5, 0.25);

    // Sand from the mould shows through the paint, and dust and scuffs dull it.
    float scuffs = scratches(p.surface, 0.09, 0.0006) + scratches(p.surface, 0.037, 0.0004);
    float dust = above(weighed(o, vec4(1.0, -0.4, -0.5, 0.6)), 0.1, 0.8);
    s.albedo = 0.9 * s.albedo + vec3(0.018, 0.019, 0.02) * (0.85 * dust + 2.0 * scuffs);
    s.albedo *= 1.0 + 0.6 * o.fine.value;
    s.roughness += 0.14 * dust + 0.3 * stain - 0.22;
    s.height = 0.6 * s.height + 0.00006 * o.small.value + 0.00025 * o.medium.value;
    s.height -= 0.0002 * pitted;
    s.height += 0.0008 * o.large.value + 0.0004 * onset * blistered - 0.0003 * bare;

    // Fresh rust is orange, and old scale nearly black.
    float old = above(weighed(o, vec4(0.9, -0.7, 0.35, 0.6)), -0.1, 1.1);
    vec3 scale = rust_color * mix(vec3(1.15, 1.1, 0.9), vec3(0.25, 0.33, 0.5), old);
    s.albedo = mix(s.albedo, rust_color * vec3(0.7, 0.72, 0.6), 0.65 * stain);
    s.albedo = mix(s.albedo, scale, bare);
    s.height += bare * (0.0002 * o.fine.value - 0.0004 * o.small.value);
    s.roughness = mix(s.roughness, 0.92, bare);
}

void material(Point p, inout Surface s) {
    float brush = value_noise(cells(p.surface, vec2(0.0016, 0.04)));
    s.height = 0.00004 * brush;
    // Sun and rain turn the paint to chalk, in runs.
    float chalk = 0.5 + 0.35 * value_noise(cells(p.surface, vec2(0.06, 0.5)));
    s.albedo = color * (0.85 + 0.3 * chalk + 0.1 * brush) + 0.012 * chalk;
    s.roughness = mix(0.7, 0.15, gloss) + 0.14 * chalk;
    if (PROCTEX_DETAIL == 1) {
        corrode(s, p);
    } else {
        add_rust(s, p.surface, rust_color, rust);
    }
}
