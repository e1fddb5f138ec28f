// Follows a volume's material: runs it at the voxels of the light grid, whose slices lie in rows.

#include "passes/volume/medium.glsl"

uniform ivec3 u_counts;
uniform int u_columns;

out vec4 o_voxel;  // emission, and the optical depth across the voxel; -1 outside the shape

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy), slice = pixel / u_counts.xy;
    vec3 voxel = vec3(pixel - slice * u_counts.xy, slice.y * u_columns + slice.x);
    float side = u_light_box.w;
    vec3 place = u_light_box.xyz + (voxel + 0.5) * side;
    vec4 shape = shape_at(place);
    Point p = point_in_volume(place, shape, 0.5 * side);
    float cover = clamp(shape.w / side + 0.5, 0.0, 1.0);
    // A solid covers a part of the voxel, by how far its surface is from the centre.
    vec4 field = density_within(p, vec4(shape.xyz, shape.w + side), side, side);
    float slope = length(field.xyz) * side;
    float depth = min(max(field.w, 0.0) * side, 3.0) * min(field.w / max(slope, 1e-12) + 0.5, 1.0);
    o_voxel = vec4(evaluate_material(p).emission, cover > 0.0 ? max(depth, 0.0) * cover : -1.0);
}
