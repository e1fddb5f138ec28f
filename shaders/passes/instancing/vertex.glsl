// For surface.vert: an instance's vertex, and what its copy has in place of a part's uniforms.

#include "passes/instancing/light.glsl"
#include "passes/instancing/placement.glsl"

in vec3 a_projection;  // the direction that the pattern is projected along; 0 to use a_uv

uniform float u_level_courses;  // 1 if they stay level in the world when the object is tilted
uniform float u_level_error;

flat out mat3 v_to_object;
flat out vec3 v_object_centre;
flat out vec3 v_object_half;
flat out uint v_seed;
flat out float v_material_index;

vec3 unit_or_up(vec3 direction) {
    float squared = dot(direction, direction);
    return squared > 1e-30 ? direction * inversesqrt(squared) : vec3(0.0, 1.0, 0.0);
}

// As `plane_axes` in geometry/charts.py: u is level and v uphill.
vec2 projected(vec3 position, vec3 normal) {
    vec3 level = abs(normal.y) > 0.9848078
        ? vec3(1.0, 0.0, 0.0) - normal * normal.x
        : vec3(normal.z, 0.0, -normal.x);
    level = unit_or_up(level);
    return vec2(dot(position, level), dot(position, cross(normal, level)));
}

Vertex vertex_of_copy() {
    mat3x4 rows = copy_rows(0), frame = copy_rows(3);
    vec4 centre = copy_texel(6), half_size = copy_texel(7), rest = copy_texel(8);
    mat3 linear = mat3(rows);
    float growth;
    vec3 offset = thinned(a_position, growth) * linear;
    vec3 place = offset + vec3(rows[0].w, rows[1].w, rows[2].w);
    // Normals turn by the cofactors, which a mirror negates.
    mat3 cofactors = transpose(mat3(
        cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1])
    ));
    float size = length(cofactors[0]) + length(cofactors[1]) + length(cofactors[2]) + 1e-30;
    cofactors *= (dot(cross(linear[1], linear[2]), linear[0]) < 0.0 ? -3.0 : 3.0) / size;
    vec3 normal = unit_or_up(cofactors * a_normal);
    float coarseness = growth / length(u_outline.xyz);
#ifdef LAYER_RADIANCE
    light_copy(offset / max(a_copy.y, 1.0), normal, cofactors, 2.0 * coarseness);
#endif

    mat3 turn = transpose(mat3(frame));
    vec3 position = vec4(place, 1.0) * frame, along = unit_or_up(cofactors * a_projection);
    bool in_world = u_level_courses > 0.5 && turn[1].y < 0.9999;
    vec2 flat_uv = projected(in_world ? position * turn : position, in_world ? along : turn * along);
    vec2 uv = a_projection == vec3(0.0) ? a_uv * rest.xy + vec2(rest.z, 0.0) : flat_uv;

    mat4 to_object = mat4(transpose(frame / u_pattern_scale));
    v_to_object = mat3(to_object);
    v_object_centre = centre.xyz / u_pattern_scale;
    v_object_half = half_size.xyz / u_pattern_scale;
    v_seed = uint(centre.w) << 16 | uint(half_size.w);
    v_material_index = rest.w;
    // Copies that overlap must differ in their ids, for the edge between them to be smoothed.
    float layer = floor(0.5 * a_face_id);
    int face = (int(255.0 * (a_face_id - 2.0 * layer) + 0.5) + 89 * (int(a_copy.w) & 4095)) % 255;
    // A grown leaf stands for outer ones too, so it must not lie in their shadow.
    float depth = growth * min(0.1 + 0.8 * coarseness, 0.7);
    float error = (a_leaf.x < 0.0 ? u_level_error : depth) * sqrt(size / 3.0);
    return Vertex(place, normal, uv, float(face + 1) / 255.0 + 2.0 * layer, to_object, error);
}
