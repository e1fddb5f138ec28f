// Value noise interpolated linearly over triangles or tetrahedra. As relief it is flat facets with
// sharp creases, and its contours are straight pieces, as those of cracks and crystals are.
// In [-1, 1]; fades to zero. The lattice shows unless the domain is warped or octaves are summed.

#include "pattern/field.glsl"

const vec2 FACET_VARIANCES = vec2(0.167, 0.133);  // in 2D and in 3D
const vec2 FACET_FREQUENCIES = vec2(0.32, 0.42);  // waves a cell

// The variance of a unit box over that of a kernel.
const vec2 FACET_SHARPNESS = vec2(0.45, 0.8);

// Moves a solid by `amount` times a noise's gradient, as `nudged` in wobble.glsl does a surface.
Domain3 nudged(Domain3 d, vec3 gradient, float amount) {
    d.centre += amount * gradient;
    d.lattice.margin += 4.0 * abs(amount);
    return d;
}

// The gradient is in the domain's units.
Field facets(Domain2 d, out vec2 gradient) {
    d.lattice.margin += 0.15;  // a node is felt farther away than in simplex noise
    Triangle c = triangle_around(d.centre, d.lattice);
    vec3 level = HASH_TO_SIGNED * vec3(ivec3(c.hash));
    vec2 rise = level.yz - level.xy;
    rise = mix(rise.yx, rise, bvec2(c.y.y == c.y.x));
    gradient = vec2(rise.x, 0.5 * rise.x + rise.y);
    float kept = fade(d, FACET_FREQUENCIES.x);
    float value = kept * (level.x + dot(gradient, vec2(c.x.x, c.y.x)));
    float lost = lost_variance(kept, FACET_VARIANCES.x);
#if PROCTEX_ANISOTROPIC
    // Each node's kernel is a hexagonal pyramid, which the footprint widens and lowers.
    kept = kernel_blur(d.dx, d.dy, FACET_SHARPNESS.x).height;
    mat2x3 at = mat2x3(c.x, c.y) * kernel_blur(d.dx, d.dy, 0.4 * FACET_SHARPNESS.x).shape;
    value = kept * dot(level, 1.0 - max(abs(at[1]), abs(at[0]) + 0.5 * abs(at[1])));
    lost = lost_simplex_variance(kept, FACET_VARIANCES.x);
    kept *= kept;
#endif
    gradient *= kept * vec2(1.0, c.squeeze);
    return Field(value + dot(gradient, d.probe), gradient * mat2(d.dx, d.dy), lost);
}

Field facets(Domain3 d, out vec3 gradient) {
    d.lattice.margin += 0.3;
    Tetrahedron c = tetrahedron_around(d.centre, d.lattice);
    vec4 level = HASH_TO_SIGNED * vec4(ivec4(c.hash));
    vec3 rise = level.yzw - level.xyz, place = vec3(c.x.x, c.y.x, c.z.x);
    // The skewed axes along which the tetrahedron's first and last edges run.
    vec3 first = 0.5 - place + vec3(c.x.y, c.y.y, c.z.y), last = place - vec3(c.x.z, c.y.z, c.z.z);
    vec3 skewed = rise.y + first * (rise.x - rise.y) + last * (rise.z - rise.y);
    float kept = fade(d, FACET_FREQUENCIES.y);
    gradient = skewed.yzx + skewed.zxy;
    float value = kept * (level.x + dot(gradient, place));
    float lost = lost_variance(kept, FACET_VARIANCES.y);
#if PROCTEX_ANISOTROPIC
    kept = kernel_blur(d.dx, d.dy, FACET_SHARPNESS.y).height;
    mat3x4 at = mat3x4(c.x, c.y, c.z) * kernel_blur(d.dx, d.dy, 0.4 * FACET_SHARPNESS.y).shape;
    vec4 x = abs(at[0]), y = abs(at[1]), z = abs(at[2]);
    value = kept * dot(level, 1.0 - x - y - z + min(min(x, y), z));
    lost = lost_simplex_variance(kept, FACET_VARIANCES.y);
    kept *= kept;
#endif
    gradient *= kept;
    return Field(value + dot(gradient, d.probe), gradient * mat2x3(d.dx, d.dy), lost);
}

Field facets(Domain2 d) {
    vec2 gradient;
    return facets(d, gradient);
}

Field facets(Domain3 d) {
    vec3 gradient;
    return facets(d, gradient);
}
