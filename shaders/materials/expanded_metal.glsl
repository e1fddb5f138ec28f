// Sheet steel, slit and stretched into diamonds twice as wide as high, which tilts every strand.

#include "pattern/bars.glsl"
#include "pattern/grain.glsl"
#include "pattern/rust.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;       // = #a3a7ac            Colour of the metal
uniform vec3 rust_color;  // = #7a5a42            Colour of the rust
uniform float pitch;      // = 0.04 [0.005, 0.5]  Metres: the height of a diamond
uniform float bar;        // = 0.008 [0.001, 0.1] Metres: the width of a strand
uniform float rust;       // = 0.04 [0, 1]        From new to rusted through
uniform float depth;      // = 0.005 [0, 0.05]    Metres: how far the tilted strands stand out

const mat2 SHEAR = mat2(1.0, -1.0, 1.0, 1.0);

// The same cells, measured across the two families of strands.
Domain2 on_the_bias(Domain2 d) {
    Lattice2 endless = lattice(d.lattice.seed, vec2(0.0));
    return Domain2(SHEAR * d.centre, SHEAR * d.probe, SHEAR * d.dx, SHEAR * d.dy, endless);
}

// Low along a strand's upper edge, and proud along its lower one.
float tilted(Domain1 across, float width) {
    Domain1 soft = blurred(shifted(across, -0.5 * width), 0.25 * width);
    return lines(blurred(across, 0.25 * width), 0.8 * width) - 0.6 * sawtooth(soft, width);
}

void material(Point p, inout Surface s) {
    Domain2 diamonds = cells(p.surface, pitch * vec2(2.0, 1.0));
    Domain2 strands = on_the_bias(diamonds);
    // Strands are 2 / √5 of the pitch apart.
    float width = min(1.118 * bar / pitch, 1.0);
    vec2 sunk = SHEAR * (sunk_by(p, depth / pitch) * vec2(0.5, 1.0)), gap = vec2(1.0 - width);
    Domain2 gaps = shifted(strands, vec2(-0.5 * width));
    vec3 open = vec3(rectangles(gaps, gap), holes(gaps, gap, 0.5 * sunk), holes(gaps, gap, sunk));

    // The press cuts a row at a stroke, and no two strokes are quite alike.
    vec3 stroke = strip_tone(scaled(axis_v(diamonds), 2.0));
    float spangle = value_noise(cells(p.surface, 0.006));
    s.albedo = color * (0.92 + 0.03 * stroke.x);
    vec3 dulled = mottle(p.surface, 0.5) + 0.2 * mottle(p.surface, 0.03);
    s.albedo *= 1.0 + vec3(0.15, 0.17, 0.2) * dulled.x;
    s.metallic = 0.6 + 0.25 * dulled.x;
    s.roughness = 0.45 + 0.05 * stroke.y + 0.08 * spangle;
    float proud = max(tilted(axis_u(strands), width), tilted(axis_v(strands), width));
    float faded = min(0.5 * length(footprint(strands)) / width, 1.0);
    s.height = (1.0 - faded * faded) * 0.3 * bar * proud;
    s.faded_slope = 0.1 * faded;
    if (PROCTEX_DETAIL == 1) {
        // Strands are flat ribbons, which twist from one bond to the next, with a square cut edge.
        Domain1 rising = axis_u(strands), falling = axis_v(strands);
        vec2 on = vec2(lines(rising, width), lines(falling, width));
        vec2 cut = vec2(
            lines(shifted(rising, 0.36 * width), 0.28 * width),
            lines(shifted(falling, 0.36 * width), 0.28 * width)
        );
        float covered = max(on.x + on.y - on.x * on.y, 1e-3);
        float edge = dot(cut, 1.0 - on.yx) / covered, bond = on.x * on.y / covered;
        vec2 twist = vec2(0.2 * (on.x - on.y), 1.5 * edge - 0.3 - 0.35 * bond);
        s.height = 0.15 * s.height + (1.0 - faded * faded) * dot(twist, p.surface.probe);
        weather_zinc(s, p.surface, cells(p.surface, pitch * vec2(60.0, 30.0)));
    }
    add_rust(s, p.surface, rust_color, rust);
    shade_sides(s, p, open, 0.6 * p.view.xy);
}
