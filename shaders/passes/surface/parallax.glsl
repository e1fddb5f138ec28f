// Parallax occlusion mapping with self-shadowing (Tatarchuk 2006), on the material's own height.
// The mean height lies in the triangle's plane, so nothing moves as the relief fades.

#include "light/shade.glsl"
#include "passes/common/evaluate.glsl"
#include "passes/surface/point.glsl"

uniform vec4 u_height_range;  // a HeightRange of baking/relief.py
// Samples along the eye's ray, to refine its hit, and toward the light. They are the same for a
// whole draw, so the material's derivatives are defined in the loop.
uniform ivec3 u_parallax_steps;
uniform vec2 u_parallax;  // the focal length in pixels, and this sample's jitter, from 0 to 1

// The relief grows in between these depths in pixels. render/detail.py has the first too.
const vec2 RELIEF_PIXELS = vec2(1.0, 2.5);
const float LEAST_COSINE = 0.12;

// A move along the surface, in the material's two spaces.
struct Shift {
    vec2 uv;
    vec3 position;
};

// How far a ray moves along the surface as it rises by one unit of height.
Shift shift_along(vec3 direction, Point p, float strength) {
    float cosine = dot(direction, p.normal);
    vec3 along = (direction - cosine * p.normal) * (strength / max(cosine, LEAST_COSINE));
    along *= u_pattern_scale;
    vec3 per_u = surface_gradient(p.normal, vec2(p.surface.dx.x, p.surface.dy.x));
    vec3 per_v = surface_gradient(p.normal, vec2(p.surface.dx.y, p.surface.dy.y));
    return Shift(along * mat2x3(per_u, per_v) / v_footprint, mat3(u_to_object) * along);
}

Point moved(Point p, Shift by, float rise) {
    p.uv += rise * by.uv;
    p.surface.centre += rise * by.uv;
    p.position += rise * by.position;
    p.solid.centre += rise * by.position;
    return p;
}

// Moves the point to where the eye's ray meets the relief, and returns the share of the sun and
// of the baked light that reaches it there. The relief shades whichever casts the stronger shadow.
// `slip` is how many pixels the point has moved.
vec2 apply_parallax(inout Point p, vec3 to_eye, float range, out float slip) {
    float low = u_height_range.x - u_height_range.y, high = u_height_range.z - u_height_range.y;
    float pixel = range / (u_pattern_scale * u_parallax.x);
    float strength = smoothstep(RELIEF_PIXELS.x, RELIEF_PIXELS.y, u_height_range.w / pixel);

    Baked baked = baked_light();
    float sun = u_sun.g * baked.sun * max(dot(p.normal, u_sun_direction), 0.0);
    float rest = baked.light.g * mix(0.15, 1.0, baked.lamp);
    float lead = (sun - rest) / (sun + rest + 1e-20);
    // Light from all round is stood for by a low ray on its brighter side.
    vec3 brighter = baked.direction - dot(baked.direction, p.normal) * p.normal;
    vec3 to_rest = unit_or_zero(baked.direction + 3.0 * (1.0 - baked.lamp) * brighter);
    vec3 to_light = lead >= 0.0 ? u_sun_direction : to_rest;
    Shift to_viewer = shift_along(to_eye, p, strength), to_source = shift_along(to_light, p, 1.0);

    // The hit lies between these two, each a level of the ray and its height over the relief.
    vec2 upper = vec2(high, 0.0), lower = vec2(low, 0.0);
    bool found = false;
    float hit = 0.0, ground = 0.0, shadow = 0.0;
    int marched = u_parallax_steps.x, refined = marched + u_parallax_steps.y;
    float jitter = marched > 1 ? u_parallax.y : 0.5;
    // One loop serves all three stages, so that the material is compiled into it only once.
    for (int turn = 0; turn < refined + u_parallax_steps.z; turn++) {
        bool marching = turn < marched, searching = turn < refined;
        float level = marching ? mix(high, low, (float(turn) + jitter) / float(marched)) : hit;
        // Samples toward the light crowd near the hit.
        float share = float(turn - refined) + 1.0 - 0.8 * u_parallax.y;
        share /= float(u_parallax_steps.z);
        float headroom = max(high - ground, 0.05 * (high - low));
        float rise = searching ? 0.0 : share * mix(share, 1.0, 0.3) * headroom;
        Point there = moved(moved(p, to_viewer, level), to_source, rise);
        float height = clamp(surface_as_written(there).height - u_height_range.y, low, high);

        // The relief is taken as level beyond the first and the last sample.
        bool counts = searching && !(marching && found), is_under = level <= height;
        upper = counts && !is_under ? vec2(level, level - height) : upper;
        lower = counts && is_under ? vec2(level, level - height) : lower;
        upper.y = counts && upper.x == high ? high - height : upper.y;
        found = found || (counts && is_under);
        lower.y = counts && !found ? low - height : lower.y;
        hit = mix(upper.x, lower.x, upper.y / max(upper.y - lower.y, 1e-12));
        ground = counts ? height : ground;
        // The penumbra is at least a pixel wide, and level ground casts none.
        float softness = 0.6 * rise + 1.5 * v_footprint * pixel, over = height - ground;
        float hidden = min(0.5 + (over - rise) / softness, over / max(rise, 0.7 * softness));
        shadow = searching ? 0.0 : max(shadow, hidden);
    }
    p = moved(p, to_viewer, hit);
    slip = strength * hit / pixel;
    shadow = strength * smoothstep(0.0, 1.0, shadow) * min(3.0 * abs(lead), 1.0);
    return 1.0 - shadow * (lead >= 0.0 ? vec2(1.0, 0.0) : vec2(0.0, mix(0.5, 1.0, baked.lamp)));
}
