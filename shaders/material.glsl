// What a material is given, and what it fills in. The engine includes this before every material.

#include "domain/domain3.glsl"

// 0 where a moving view on a software driver cannot afford fine detail.
#ifndef PROCTEX_DETAIL
#define PROCTEX_DETAIL 1
#endif

struct Point {
    vec2 uv;        // metres across the surface: u level, v uphill
    vec3 position;  // metres, in the object
    vec3 normal;    // unit length, in the world, where Y is up
    vec3 view;      // unit vector toward the eye: along u, along v, and out of the surface
    float time;     // seconds
    Domain2 surface;  // `uv` as a domain
    Domain3 solid;    // `position` as a domain
    float shelter;       // the share of the rain that something overhead keeps off
    float above_ground;  // metres, up to 100
    float to_edge;       // metres to the nearest convex edge, up to 0.25
};

// A Point is built from its first seven fields. The rest start neutral: in the open, and far from
// the ground and from any edge. materials/material.py puts this for `Point(` in a user's file.
#define proctex_point(uv, at, n, v, t, d2, d3) Point(uv, at, n, v, t, d2, d3, 0.0, 100.0, 0.25)

// Internal: the change in `to_edge` to the next pixel in the row and in the column. Unlike dFdx and
// dFdy, it is right in the pixels beside the edge too.
vec2 proctex_edge_steps = vec2(0.0);

struct Surface {
    vec3 albedo;        // linear light
    float roughness;
    float metallic;
    float height;       // metres; gives bump
    float occlusion;    // the share of sky light that reaches into the relief
    float opacity;
    vec3 emission;      // linear light; 1 is about as bright as white paper in the sun
    float faded_slope;  // mean squared slope of the relief that filtering removed
};

Surface default_surface() {
    return Surface(vec3(0.6), 0.7, 0.0, 0.0, 1.0, 1.0, vec3(0.0), 0.0);
}
