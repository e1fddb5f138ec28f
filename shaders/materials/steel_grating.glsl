// Galvanised walkway grating: flat bearing bars, with serrated cross bars pressed into them.

#include "pattern/bars.glsl"
#include "pattern/grain.glsl"
#include "pattern/rust.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;       // = #a3a7ac             Colour of the zinc
uniform vec3 rust_color;  // = #7a5a42             Colour of the rust
uniform float pitch;      // = 0.04 [0.005, 0.5]   Metres from one bar to the next
uniform float bar;        // = 0.0075 [0.001, 0.1] Metres: the width of a bar
uniform float rust;       // = 0.05 [0, 1]         From new to rusted through
uniform float depth;      // = 0.022 [0, 0.1]      Metres: how deep the bearing bars are

void material(Point p, inout Surface s) {
    Domain2 mesh = cells(p.surface, pitch);
    Domain1 bars = axis_u(mesh), rods = axis_v(reseeded(mesh, 1));
    float width = min(bar / pitch, 1.0);
    vec2 sunk = sunk_by(p, 1.0 / pitch) * vec2(depth, 0.5 * depth), gap = vec2(1.0 - width);
    Domain2 gaps = shifted(mesh, vec2(-0.5 * width));
    vec3 open = vec3(rectangles(gaps, gap), holes(gaps, gap, 0.4 * sunk), holes(gaps, gap, sunk));

    // Where the two cross, the bar is on top.
    float on_bar = min(lines(bars, width) / max(1.0 - open.x, 1e-3), 1.0);
    float tone = mix(strip_tone(shifted(rods, 0.5)).x, strip_tone(shifted(bars, 0.5)).x, on_bar);
    float twist = ridges(slanted(mesh, ivec2(4, 5)), 1.0) - 2.0 / 3.0;
    float spangle = value_noise(cells(p.surface, 0.006));
    s.albedo = color * (0.92 + 0.06 * tone + 0.03 * twist * (1.0 - on_bar));
    // Boots polish some places, and leave mud in others.
    vec3 trodden = mottle(p.surface, 0.4) + 0.4 * mottle(p.surface, 0.035);
    s.albedo *= 1.0 + vec3(0.26, 0.3, 0.36) * trodden.x;
    s.metallic = 0.55 + 0.3 * trodden.x;
    s.roughness = 0.48 + 0.1 * spangle - 0.15 * trodden.x;

    float flat_top = lines(blurred(bars, 0.3 * width), 0.75 * width);
    float rod = ridges(rods, width) * (0.3 + 0.15 * twist);
    float faded = min(0.5 * length(footprint(mesh)) / width, 1.0);
    s.height = (1.0 - faded * faded) * 0.6 * bar * (mix(rod, 0.4, flat_top) - 0.3);
    s.faded_slope = 0.1 * faded;
    if (PROCTEX_DETAIL == 1) {
        // Sheared bars have flat tops. Where two panels meet, their banding bars leave a slit.
        s.height *= 0.3;
        Domain2 panels = scaled(mesh, 1.0 / vec2(15.0, 25.0));
        weather_zinc(s, p.surface, panels);
        float slit = grid(panels, 0.6 * width / vec2(15.0, 25.0));
        s.height -= 0.005 * slit;
    }
    add_rust(s, p.surface, rust_color, rust);
    shade_sides(s, p, open, 2.0 * p.view.xy);
}
