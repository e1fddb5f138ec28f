// A volume's box and grids, in its own space: the object's, at the pattern's scale.

uniform vec3 u_bounds_low;
uniform vec3 u_bounds_high;
uniform sampler3D u_shape;  // the outward direction, and the depth under the surface in voxels
uniform vec4 u_shape_box;   // its corner, and a voxel's side
// log(1 + the optical depth toward the sun); the share of the surroundings that shows; the voxels
// of empty space all round; and the optical depth across the voxel.
uniform sampler3D u_light_grid;
uniform vec4 u_light_box;

vec4 grid_at(sampler3D grid, vec4 box, vec3 place) {
    return textureLod(grid, (place - box.xyz) / (box.w * vec3(textureSize(grid, 0))), 0.0);
}

// The unit vector out of the shape, and the depth under its surface.
vec4 shape_at(vec3 place) {
    vec4 found = grid_at(u_shape, u_shape_box, place);
    return vec4(found.xyz * inversesqrt(dot(found.xyz, found.xyz) + 1e-4), found.w * u_shape_box.w);
}

float empty_space_at(vec3 place) {
    ivec3 voxel = ivec3(floor((place - u_light_box.xyz) / u_light_box.w));
    voxel = clamp(voxel, ivec3(0), textureSize(u_light_grid, 0) - 1);
    return texelFetch(u_light_grid, voxel, 0).z * u_light_box.w;
}

// Where a ray enters and leaves the box, by the slab method.
vec2 span_in_bounds(vec3 start, vec3 ray) {
    vec3 per_unit = 1.0 / mix(ray, vec3(1e-12), lessThan(abs(ray), vec3(1e-12)));
    vec3 first = (u_bounds_low - start) * per_unit, second = (u_bounds_high - start) * per_unit;
    vec3 near = min(first, second), far = max(first, second);
    return vec2(max(max(near.x, near.y), near.z), min(min(far.x, far.y), far.z));
}
