// Builds the Point that a material is given, from the surface pass's varyings.

#include "mapping/cylindrical.glsl"
#include "mapping/shrink_wrap.glsl"
#include "mapping/spherical.glsl"

in vec3 v_from_eye;
in vec3 v_solid_from_eye;
in vec3 v_normal;
in vec3 v_position;
in vec2 v_uv;
flat in float v_footprint;  // the share of the pixel that materials filter over

uniform mat4 u_to_object;
uniform vec3 u_object_centre;
uniform vec3 u_object_half;
uniform vec2 u_pattern_turn;  // cosine and sine
uniform float u_pattern_scale;
uniform float u_time;
uniform uint u_seed;

#if PROCTEX_INSTANCED
// One draw has many copies, each with its own.
flat in mat3 v_to_object;
flat in vec3 v_object_centre;
flat in vec3 v_object_half;
flat in uint v_seed;
#define u_to_object v_to_object
#define u_object_centre v_object_centre
#define u_object_half v_object_half
#define u_seed v_seed
#endif

Mapped mapped_here(vec3 normal) {
    vec3 centred = v_position - u_object_centre;
    float radius = max(0.5 * (u_object_half.x + u_object_half.z), 1e-6);
#if PROCTEX_MAPPING == 1
    return map_cylindrical(centred, mat3(u_to_object) * normal * u_pattern_scale, radius);
#elif PROCTEX_MAPPING == 2
    return map_spherical(from_sphere_centre(centred, u_object_half, radius), radius);
#elif PROCTEX_MAPPING == 3
    return map_shrink_wrap(from_sphere_centre(centred, u_object_half, radius), radius);
#else
    return mapped_flat(v_uv);
#endif
}

// The gradient, along the surface, of whatever changes by `steps` to the next pixels.
vec3 surface_gradient(vec3 normal, vec2 steps) {
    vec3 dx = dFdx(v_from_eye);
    vec3 across_y = cross(dFdy(v_from_eye), normal);
    float area = dot(dx, across_y);
    return (steps.x * across_y + steps.y * cross(normal, dx)) * (area / max(area * area, 1e-36));
}

vec3 unit_or_zero(vec3 direction) {
    return direction * inversesqrt(max(dot(direction, direction), 1e-30));
}

Point point_here(vec3 normal, vec3 to_eye) {
    Mapped m = mapped_here(normal);
#if PROCTEX_MAPPING == 0
    vec2 heading = vec2(1.0, 0.0);  // the vertex shader has turned it
#else
    vec2 heading = u_pattern_turn;
#endif
    mat2 turn = mat2(heading.x, -heading.y, heading.yx);
    vec2 uv = turn * m.uv, dx = turn * m.dx, dy = turn * m.dy;
    // Once around is a whole period along both of the turned axes.
    vec2 period = m.girth * abs(heading) * step(1e-4, abs(heading));
    vec3 along_u = unit_or_zero(surface_gradient(normal, vec2(dx.x, dy.x)));
    vec3 along_v = unit_or_zero(surface_gradient(normal, vec2(dx.y, dy.y)));
    return proctex_point(
        uv,
        v_position,
        normal,
        to_eye * mat3(along_u, along_v, normal),
        u_time,
        Domain2(uv, vec2(0.0), dx * v_footprint, dy * v_footprint, lattice(u_seed, period)),
        Domain3(
            v_position,
            vec3(0.0),
            v_footprint * dFdx(v_solid_from_eye),
            v_footprint * dFdy(v_solid_from_eye),
            lattice(u_seed, vec3(0.0))
        )
    );
}
