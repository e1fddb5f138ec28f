// Runs a volume's material, which precedes this file, at a place in its shape.

#include "passes/common/evaluate.glsl"
#include "passes/volume/grids.glsl"

uniform mat4 u_to_own;
uniform float u_pattern_scale;
uniform float u_time;
uniform uint u_seed;

// `shape` is from shape_at(). The footprint is `width` along each axis.
Point point_in_volume(vec3 place, vec4 shape, float width) {
    vec3 dx = width * vec3(1.0, -0.5, -0.5), dy = width * vec3(0.0, 0.866, -0.866);
    Domain2 surface = Domain2(place.xy, vec2(0.0), dx.xy, dy.xy, lattice(u_seed, vec2(0.0)));
    Domain3 solid = Domain3(place, vec3(0.0), dx, dy, lattice(u_seed, vec3(0.0)));
    vec3 normal = shape.xyz * mat3(u_to_own) * u_pattern_scale;
    Point p = proctex_point(place.xy, place, normal, vec3(0.0, 0.0, 1.0), u_time, surface, solid);
    p.to_edge = max(shape.w, 0.0);
    return p;
}

// As for bump, only the probe moves, so the library's noises do their work once for all four runs.
float density_beside(Point p, vec4 shape, vec3 offset) {
    p.uv += offset.xy;
    p.position += offset;
    p.surface.probe = offset.xy;
    p.solid.probe = offset;
    p.to_edge = max(shape.w - dot(shape.xyz, offset), 0.0);
    return density(p);
}

// The gradient and, last, the density, which is negative in empty space. The shape cuts it off
// over a ramp that is `widest` wide for a mist, and `narrowest` for a solid.
vec4 density_within(Point p, vec4 shape, float narrowest, float widest) {
    float own = density(p), stride = 0.5 * narrowest;
    vec3 beside = vec3(
        density_beside(p, shape, vec3(stride, 0.0, 0.0)),
        density_beside(p, shape, vec3(0.0, stride, 0.0)),
        density_beside(p, shape, vec3(0.0, 0.0, stride))
    );
    vec4 field = clamp(vec4((beside - own) / stride, own), -1e18, 1e18);
    float filled = max(field.w, 1e-12), ramp = clamp(0.5 / filled, narrowest, widest);
    vec4 cut = filled * vec4(-shape.xyz / ramp, shape.w / ramp + 0.5);
    return cut.w < field.w ? cut : field;
}
