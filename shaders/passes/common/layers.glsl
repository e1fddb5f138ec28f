// Height blending for `over`. layer.glsl and layer_stack.glsl call these, and
// baking/relief.py measures the uniforms.
//
// A pixel of the base is part hollow and part crest, and a layer covers a share of each. Every step
// is linear in those shares, so the mean colour is the same at any distance.

#include "pattern/field.glsl"
#include "pattern/mix_surfaces.glsl"

uniform vec4 u_hollow_near;  // heights of their rims and beds; 1 / their width; the median height
uniform vec3 u_hollow_far;   // their share; the mean height; the share's slope against height
uniform vec4 u_hollow_gains;  // for the share, at footprints of 4, 8, 16 and 32 mm
uniform vec4 u_hollow_wide_gains;  // and of the next four doublings
uniform vec3 u_hollow_tint;  // the albedo of hollows, less that of crests

#if defined(PROCTEX_OVERLAY) && !defined(PROCTEX_VERTEX_STAGE)
#if PROCTEX_OVERLAY
#define UNDER_LAYERS
void proctex_overlay_base(inout Surface s);
#endif
#endif

// Where a layer wants to be.
struct Reach {
    vec2 depth;      // in hollows and on crests: at 0 or less there is none, and at 1 no gap in it
    float size;      // metres across its patches
    float softness;  // of their borders
    float body;      // from a film, at 0, to a coat that levels the relief beneath and has its own
};

// What a model's file says of the surface belongs under the layers.
void finish_base(inout Surface s) {
#ifdef UNDER_LAYERS
    proctex_overlay_base(s);
#endif
}

// The albedo of the pixel's hollows less that of its crests, and the share that is hollow.
vec4 hollow_of(Surface s, Point p) {
    float width = sqrt(0.5 * (dot(p.surface.dx, p.surface.dx) + dot(p.surface.dy, p.surface.dy)));
    float blurred = smoothstep(0.25, 1.0, width * u_hollow_near.z);
    float ramp = (u_hollow_near.x - s.height) / max(u_hollow_near.x - u_hollow_near.y, 1e-9);
    float near = u_hollow_far.x > 0.0 ? smoothstep(0.0, 1.0, ramp) : 0.0;
    float far = u_hollow_far.x + u_hollow_far.z * (s.height - u_hollow_far.y);
    vec4 octaves = min(log2(max(width, 1e-9) / 0.004), 7.0) - vec4(0.0, 1.0, 2.0, 3.0);
    float gain = 1.0 + dot(u_hollow_gains - 1.0, max(1.0 - abs(octaves), 0.0))
        + dot(u_hollow_wide_gains - 1.0, max(1.0 - abs(octaves - 4.0), 0.0));
    float hollow = min(gain * clamp(mix(near, far, blurred), 0.0, 1.0), 1.0);
    return vec4(u_hollow_tint * smoothstep(0.0, 0.3, width * u_hollow_near.z), hollow);
}

// Unlike `scaled`, this leaves the period fractional, and so changes no pattern's size in a tile.
Point layer_point(Point p, float scale, int seed, int index) {
    float by = 1.0 / scale;
    uint salt = mix_seed(uint(seed), uint(index));
    Domain2 d = reseeded(p.surface, salt);
    Domain3 e = reseeded(p.solid, salt);
    Lattice2 l = d.lattice;
    Lattice3 m = e.lattice;
    l = Lattice2(l.seed, l.period * by, l.variant, l.corner * by, l.margin * by);
    m = Lattice3(m.seed, m.period * by, m.variant, m.corner * by, m.margin * by);
    p.surface = Domain2(d.centre * by, d.probe * by, d.dx * by, d.dy * by, l);
    p.solid = Domain3(e.centre * by, e.probe * by, e.dx * by, e.dy * by, m);
    p.uv *= by;
    p.position *= by;
    return p;
}

// The depth at which patches cover this share: the inverse of smoothstep.
float depth_for(float share) {
    return 0.5 - sin(asin(clamp(1.0 - 2.0 * share, -1.0, 1.0)) / 3.0);
}

// Hollows fill first, and the crests make up for that.
vec2 hollows_first(float depth) {
    float lead = 0.9 * max(depth * (1.0 - depth), 0.0);
    return depth + lead * vec2(1.0 - u_hollow_far.x, -u_hollow_far.x);
}

Reach at_patches(float amount) {
    return Reach(hollows_first(depth_for(amount)), 0.7, 0.12, 0.6);
}

Reach at_crevices(float amount) {
    vec2 shares = clamp(vec2(1.3 * amount, 0.4 * (amount - 0.6)), 0.0, 1.0);
    return Reach(vec2(depth_for(shares.x), depth_for(shares.y)), 0.5, 0.2, 0.75);
}

// Half of the full amount covers what is level, and all of it a slope of 60°.
Reach at_top(float amount, float upward, float shelter) {
    float depth = 2.0 * (upward - 1.0 + amount) - 1.5 * smoothstep(0.3, 0.9, shelter);
    return Reach(hollows_first(depth), 0.35, 0.1, 0.8);
}

// It reaches about `amount` metres up.
Reach at_base(float amount, float above_ground) {
    float depth = min(10.0 * amount, 1.0) - above_ground / (1.4 * amount + 1e-6);
    return Reach(hollows_first(depth), 0.3, 1.0, 0.25);
}

Reach at_sheltered(float amount, float shelter) {
    return Reach(hollows_first(1.8 * amount * shelter), 0.3, 1.3, 0.08);
}

// Crests wear first.
Reach at_edges(float amount, float to_edge) {
    float depth = min(0.55 + amount, 10.0 * amount) * (1.0 - to_edge / (0.14 * amount + 1e-6));
    return Reach(2.0 * depth - hollows_first(depth), 0.14, 0.15, 0.2);
}

// `relief` is the mean of the layer's own height, and its standard deviation.
void lay_over(
    inout Surface s, Surface top, Point q, float scale, vec2 relief, vec4 hollow, Reach reach
) {
    Domain2 d = reseeded(q.surface, 97);
    Field fray = plus(field(cells(d, reach.size)), 0.6, field(cells(d, 0.27 * reach.size)));
    float broad = fray.value;
    fray = plus(fray, 0.4, fine_field(cells(d, 0.07 * reach.size)));
    fray = plus(fray, 0.25, fine_field(cells(d, 0.018 * reach.size)));
    // The layer's own lumps stand out from its border.
    fray.value += 0.07 * clamp((top.height - relief.x) / max(relief.y, 1e-9), -2.0, 2.0);

    // The field lies between these levels nineteen times in twenty.
    vec2 level = 0.82 - 1.64 * reach.depth;
    vec2 covers = vec2(above(fray, level.x, reach.softness), above(fray, level.y, reach.softness));
    covers = max(covers * clamp(12.0 * reach.depth, 0.0, 1.0), 12.0 * min(reach.depth, 1.0) - 11.0);
    float cover = mix(covers.y, covers.x, hollow.w);

    float filled = mix(s.height, max(s.height, u_hollow_near.w), reach.body);
    // A layer is a millimetre or two thick at its border, and gains its full relief further in.
    float lip = min(0.0015 / max(scale * relief.y, 1e-9), 1.0);
    float inside = smoothstep(0.0, 1.0, min(broad - level.y, 1.5 * reach.depth.y));
    float thickness = mix(lip, 1.0, inside);
    // Tall relief would make cliffs of the patches' borders.
    thickness *= min(min(1.6 * reach.body, 1.0), 0.015 * reach.size / max(relief.y, 1e-9));
    top.height = filled + thickness * scale * (top.height - relief.x + relief.y);
    top.occlusion *= mix(s.occlusion, 1.0, reach.body);
    // What the layer hides is not the pixel's mean colour, but more of its hollows'.
    vec3 hidden = hollow.rgb * hollow.w * (1.0 - hollow.w) * (covers.x - covers.y);
    s = mix_surfaces(s, top, cover);
    s.albedo -= hidden;
}
