// Window panes, slightly wavy, with curtains and a room behind them.

#include "light/time_of_day.glsl"
#include "material.glsl"
#include "noise/value.glsl"
#include "pattern/edge.glsl"
#include "pattern/octaves.glsl"
#include "pattern/pulse.glsl"

uniform vec3 color;         // = #e8f2f0                  Tint of the glass
uniform vec3 room;          // = (4, 3.5, 4.5) [0.5, 50]  Metres: a room's width, height and depth
uniform float curtains;     // = 0.65 [0, 1]              How far the curtains are drawn, on average
uniform float lamps;        // = 0.15 [0, 1]              Share of the rooms with the lights on
uniform float evening;      // = 2.5 [0, 10]              Multiplies that share after dark
uniform vec3 lamplight;     // = #867152                  What those lights make of a white wall
uniform float reflectance;  // = 0.13 [0.04, 1]           Share of the light mirrored, seen head-on
uniform float waviness;     // = 0.4 [0, 1]               From float glass to old, drawn glass
uniform float opacity;      // = 1 [0, 1]                 Below 1, a clear pane with no room

const vec3 DAYLIT = vec3(0.062, 0.062, 0.06);  // a white wall in an unlit room, at noon
// Night is drawn far brighter than it is, so a lamp that shows by day would burn out, and white
// balance would take its warmth. The brighter the lamp, the more it is dimmed.
const vec3 LAMPS_BY_NIGHT = vec3(0.115, 0.076, 0.046);
const vec3 CLOTH = vec3(0.36, 0.33, 0.29);
const float PARTITION = 0.05;  // of a room
const float MEAN_INTERIOR = 0.55;

float panel(vec2 at, vec2 half_size, vec2 blur) {
    return filtered_band(-half_size.x, half_size.x, at.x, blur.x)
        * filtered_band(-half_size.y, half_size.y, at.y, blur.y);
}

// Follows the line of sight into a room, from `at` within ±0.5. Gives the brightness of what it
// meets, how much of that is the ceiling lamp, and the lamp's falloff, which is about 1 on average.
vec3 interior(vec2 at, vec3 view, vec2 blur, vec3 dice) {
    vec2 ray = -view.xy * room.z / (room.xy * max(view.z, 0.05));
    vec2 per_step = 1.0 / max(abs(ray), 1e-3);
    vec2 depths = (0.5 - at * sign(ray)) * per_step;
    float to_wall = min(depths.x, 1.0), depth = min(to_wall, depths.y);
    vec2 hit = at + depth * ray;
    vec2 soft = 1.5 * blur + 0.004, deep = soft * per_step;

    float door = panel(hit - vec2(0.3 * dice.x, -0.25), vec2(0.11, 0.33), soft);
    float picture = panel(hit - vec2(-0.3 * dice.x, 0.05), vec2(0.1, 0.08), soft);
    float cupboard = panel(
        vec2(depth - 0.5, hit.y + 0.4), vec2(0.25, 0.35 + 0.2 * dice.y), vec2(deep.x, soft.y)
    );
    float lamp = panel(vec2(hit.x, depth - 0.4), vec2(0.16, 0.04), vec2(soft.x, deep.y));

    float at_back = filtered_step(1.0, depths.x, deep.x);
    float wall = mix(1.0 - 0.7 * cupboard, 1.4 - door - 0.8 * picture, at_back);
    float level = filtered_step(depths.y, to_wall, deep.y), ceiling = step(0.0, ray.y);
    float light = mix(wall, 0.35 + 0.75 * ceiling, level) * (1.0 - 0.6 * depth);
    vec3 from_lamp = vec3(hit.x, hit.y - 0.4, 0.6 * (depth - 0.4));
    return vec3(light, lamp * level * ceiling, 0.5 / (0.12 + dot(from_lamp, from_lamp)));
}

// Rain leaves dust in runs, and most beside the rubber gasket that holds the pane.
void weather(inout Surface s, Point p) {
    Octaves o = octaves(p.surface, 0.004);
    Field runs = plus(field(cells(p.surface, vec2(0.025, 0.5))), 0.9, field(cells(p.surface, 0.6)));
    float margin = 1.0 - smoothstep(0.0, 0.16, p.to_edge);
    float dust = 0.035 * above(plus(runs, 0.35, o.fine), 0.3 - margin, 1.2) * (1.0 + 3.0 * margin);
    dust += 0.04 * above(plus(o.small, 0.5, o.large), 0.65, 0.2);
    s.metallic *= 1.0 - 3.0 * dust;
    s.height += 0.014 * waviness * simplex(cells(p.surface, vec2(0.7, 0.45)));
    float gasket = margin * filtered_band(-0.025, 0.025, p.to_edge, length(footprint(p.surface)));
    s.albedo = mix(s.albedo, vec3(0.015), gasket);
    s.emission *= 1.0 - gasket;
    s.metallic *= 1.0 - gasket;
    s.roughness += 0.5 * gasket;
}

void material(Point p, inout Surface s) {
    // One room is centred on the origin.
    Domain2 rooms = reseeded(shifted(cells(p.surface, room.xy), vec2(0.5)), 4);
    rooms.lattice.margin += 0.5;
    vec2 at = fract(rooms.centre) - 0.5, blur = footprint(rooms);
    vec3 dice = random_signed3(cell_hash(rooms.lattice, ivec2(floor(rooms.centre))));
    float hollow = step(1.0, opacity) * (1.0 - lines(axis_u(rooms), PARTITION))
        * (1.0 - lines(axis_v(rooms), PARTITION));
    // What is a room's own gives way to the mean where the pixel takes in its neighbour.
    vec2 inside = clamp((1.0 - 2.0 * abs(at)) / (blur + 1e-6), 0.0, 1.0);
    float own = inside.x * inside.y * fade(rooms, 0.4);

    vec3 seen = interior(at, p.view, blur, dice);
    float share = mix(lamps, min(evening * lamps, 1.0), lamps_on());
    float lit = mix(share, step(0.5 + 0.5 * dice.z, share), own);
    vec3 by_night = LAMPS_BY_NIGHT / (1.0 + 4.0 * max(lamplight.r, max(lamplight.g, lamplight.b)));
    vec3 lamp = lamplight * mix(by_night, vec3(1.0), daylight_level());
    float pool = mix(1.0, seen.z, lit * lamps_on());
    float walls = mix(MEAN_INTERIOR, seen.x * pool * (1.0 + 0.5 * dice.y), own);
    vec3 glow = mix(DAYLIT * daylight_level(), lamp, lit) * walls
        + lamp * (8.0 * lit * own * seen.y);

    // A curtain hangs from each side wall, a hand's breadth behind the pane.
    float behind = -0.1 * p.view.x / max(p.view.z, 0.3);
    float closed = curtains + own * dice.x * min(0.5 * curtains, 0.9 * (1.0 - curtains));
    float drawn = hollow * lines(shifted(axis_u(rooms), behind / room.x), closed);
    float folds = value_noise(cells(shifted(axis_u(p.surface), behind), 0.035));
    if (PROCTEX_DETAIL == 1) {
        // Pleats are round, with deep shade between them, and wander as they fall.
        Domain1 pleats = cells(shifted(axis_u(p.surface), behind), 0.085);
        pleats.centre += 0.45 * simplex(cells(p.surface, vec2(0.3, 1.7)));
        folds = 0.6 * folds + 2.2 * (ridges(pleats, 1.0) - 2.0 / 3.0);
    }
    vec3 cloth = CLOTH * (1.0 + 0.35 * folds) * (1.0 + own * dice.y * vec3(0.2, 0.3, 0.4));

    // A dark metal mirrors as much as the four faces of double glazing do, and scatters nothing.
    float grazing = 1.0 - clamp(p.view.z, 0.0, 1.0);
    s.opacity = mix(opacity, 1.0, grazing * grazing * grazing * grazing);
    s.albedo = color * mix(vec3(reflectance / max(s.opacity, reflectance)), cloth, drawn);
    s.metallic = 1.0 - 0.6 * drawn;
    s.emission = color * glow * (hollow - 0.6 * drawn);
    s.height = 0.004 * waviness * value_noise(cells(p.surface, vec2(0.45, 0.3)));
    s.roughness = 0.04;
    if (PROCTEX_DETAIL == 1) {
        weather(s, p);
    }
}
