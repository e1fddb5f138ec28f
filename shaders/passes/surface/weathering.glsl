// Fills in the fields of Point that weathering goes by. A field that the material leaves unread
// costs nothing. render/passes/weathering.py makes the maps.

#include "passes/surface/point.glsl"

in vec3 v_place;

#if PROCTEX_INSTANCED
uniform float u_floor_level;

// A copy has no texels. It stands in the open on the scene's floor, with the edges of its box.
void add_weathering(inout Point p) {
    vec3 inside = u_pattern_scale * abs(u_object_half - abs(v_position - u_object_centre));
    vec3 pairs = max(inside, inside.yzx);
    p.above_ground = max(v_place.y - u_floor_level, 0.0);
    p.to_edge = min(min(pairs.x, pairs.y), min(pairs.z, p.to_edge));
    proctex_edge_steps = vec2(dFdx(p.to_edge), dFdy(p.to_edge));
}
#else
in vec2 v_atlas_uv;

uniform sampler2D u_shelter;  // and the ground's level
uniform sampler2D u_nearest_edges;
uniform sampler2D u_edges;

const float EDGES_A_ROW = 1023.0;

// The offset from an edge, and its squared length.
vec4 from_edge(float number) {
    float row = floor((number + 0.5) / EDGES_A_ROW);
    ivec2 texel = ivec2(number - row * EDGES_A_ROW, 2.0 * row);
    vec3 start = texelFetch(u_edges, texel, 0).xyz;
    vec3 along = texelFetch(u_edges, texel + ivec2(0, 1), 0).xyz - start, offset = v_place - start;
    offset -= along * clamp(dot(offset, along) / max(dot(along, along), 1e-20), 0.0, 1.0);
    return vec4(offset, dot(offset, offset));
}

vec4 nearer_edge(vec4 a, vec4 b) {
    return mix(b, a, bvec4(a.w < b.w));
}

void add_weathering(inout Point p) {
    vec2 uv = v_atlas_uv + vec2(0.0, gl_FrontFacing ? 0.0 : 0.5);
    vec2 found = textureLod(u_shelter, uv, 0.0).xy;
    p.shelter = found.x;
    p.above_ground = clamp(v_place.y - found.y, 0.0, p.above_ground);
    vec4 edges = textureLod(u_nearest_edges, uv, 0.0);
    vec4 nearest = nearer_edge(from_edge(edges.x), from_edge(edges.y));
    nearest = nearer_edge(nearest, nearer_edge(from_edge(edges.z), from_edge(edges.w)));
    p.to_edge = min(sqrt(nearest.w), p.to_edge);
    proctex_edge_steps = unit_or_zero(nearest.xyz) * mat2x3(dFdx(v_from_eye), dFdy(v_from_eye));
}
#endif
