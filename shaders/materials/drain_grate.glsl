// A cast-iron grate: rows of round-ended slots that run along v, between bars polished by feet.

#include "pattern/bars.glsl"
#include "pattern/edge.glsl"
#include "pattern/grain.glsl"
#include "pattern/rust.glsl"
#include "pattern/strips.glsl"

uniform vec3 color;       // = #4d4f52            Colour of the iron
uniform vec3 rust_color;  // = #57453a            Colour of the rust
uniform float pitch;      // = 0.04 [0.005, 0.5]  Metres from one bar to the next
uniform float bar;        // = 0.021 [0.001, 0.2] Metres: the width of a bar
uniform float row;        // = 0.2 [0.02, 2]      Metres from one row of slots to the next
uniform float rust;       // = 0.2 [0, 1]         From new to rusted all over
uniform float depth;      // = 0.02 [0, 0.1]      Metres: how thick the casting is

// The way from a slot's round-ended spine to `place`, in metres.
vec2 from_spine(vec2 place, vec2 half_slot, float radius) {
    return sign(place) * max(abs(place) - half_slot + radius, 0.0);
}

// The share of the pixel that lies in the slot.
float in_slot(Domain2 slots, vec2 place, vec2 half_slot, float radius) {
    vec2 beyond = from_spine(place, half_slot, radius);
    vec2 outward = vec2(pitch, row) * beyond / max(length(beyond), 1e-9);
    float pixel = length(outward * mat2(slots.dx, slots.dy));
    return 1.0 - filtered_step(radius, length(beyond), pixel);
}

void material(Point p, inout Surface s) {
    Domain2 slots = cells(p.surface, vec2(pitch, row));
    vec2 size = vec2(pitch, row), half_slot = 0.5 * max(size - bar * vec2(1.0, 1.4), 0.0);
    float radius = min(half_slot.x, half_slot.y);
    vec2 place = (fract(slots.centre) + slots.probe - 0.5) * size, sunk = sunk_by(p, depth);
    vec3 open = vec3(in_slot(slots, place, half_slot, radius));
    open.y *= in_slot(slots, place + 0.4 * sunk, half_slot, radius);
    open.z *= in_slot(slots, place + sunk, half_slot, radius);
    open = depth > 0.0 ? open : open.xxx;

    // Once the round ends are too small to see, a rectangle of the same area stands in for a slot.
    const float CORNER = 1.0 - 3.14159 / 4.0;
    float shortening = CORNER * radius * radius / max(half_slot.x, 1e-9);
    vec2 duty = 2.0 * (half_slot - vec2(0.0, shortening)) / size;
    float far = smoothstep(0.4, 1.0, length(footprint(slots) * size) / max(min(radius, bar), 1e-6));
    Domain2 gaps = shifted(slots, 0.5 * duty - 0.5);
    sunk /= size;
    vec3 distant = vec3(
        rectangles(gaps, duty), holes(gaps, duty, 0.4 * sunk), holes(gaps, duty, sunk)
    );

    // Feet polish the middles of the bars, and silt dries along their shoulders.
    vec2 beyond = from_spine(place, half_slot, radius);
    float shoulder = 1.0 - smoothstep(0.0, 0.22 * bar, length(beyond) - radius);
    float sand = add_grain(s, p.surface, 0.0025, 0.00016);
    vec3 silt = mottle(p.surface, 0.3) + 0.5 * mottle(p.surface, 0.022);
    vec3 casting = strip_tone(cells(axis_u(p.surface), 12.0 * pitch));
    s.albedo = color * (1.0 + 0.2 * casting.x + 0.22 * sand + vec3(0.55, 0.42, 0.25) * silt.x);
    s.metallic = 0.25 - 0.2 * silt.x;
    shoulder *= 1.0 - far;
    s.roughness = 0.66 + 0.06 * casting.y + 0.2 * shoulder + 0.1 * silt.x;
    s.height -= 0.08 * bar * shoulder;
    s.faded_slope += 0.05 * far;
    if (PROCTEX_DETAIL == 1) {
        // The casting is pitted. Its hollows hold oxide, and its high spots are rubbed bright.
        Octaves o = octaves(p.surface, 0.0019);
        float oxide = above(weighed(o, vec4(0.6, 0.7, 0.5, 0.5)), -0.15 - 0.5 * shoulder, 0.7);
        s.albedo *= vec3(1.06, 1.01, 0.96) * (1.0 - vec3(0.0, 0.12, 0.25) * o.large.value);
        s.metallic = mix(2.2 * s.metallic, 0.0, oxide);
        s.roughness += 0.3 * oxide - 0.13;
        s.height -= 0.0005 * o.small.value + 0.0007 * o.medium.value;
        // It is laid in sections, with an open joint between them.
        Domain2 sections = scaled(slots, 1.0 / vec2(15.0, 3.0));
        float joint = grid(sections, 0.3 * bar / (size * vec2(15.0, 3.0)));
        s.albedo *= 1.0 + 0.1 * strip_tone(axis_v(sections)).y;
        s.height -= 0.004 * joint;
    }
    add_rust(s, p.surface, rust_color, rust);
    vec2 facing = -1.5 * beyond / max(length(beyond), 1e-9);
    shade_sides(s, p, mix(open, distant, far), mix(facing, p.view.xy, far));
}
