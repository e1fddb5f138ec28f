// Simplex noise: a radial kernel times a random slope at each corner of a triangle or tetrahedron.
// In [-1, 1]. Any whole period works; in 2D an odd one along y squeezes in one more row.

#include "domain/ellipse.glsl"
#include "domain/fade.glsl"
#include "noise/corners.glsl"

const float SIMPLEX_FREQUENCY = 0.82;  // waves a cell
const float SIMPLEX3_FREQUENCY = 1.06;
// The variance of a unit box over that of a kernel, in 2D and in 3D.
const vec2 SIMPLEX_SHARPNESS = vec2(1.25, 1.75);

// The corners around a point: their hashes, and the offsets from them to the point.
struct Triangle {
    uvec3 hash;
    vec3 x;
    vec3 y;
    float squeeze;  // of y
};

struct Tetrahedron {
    uvec4 hash;
    vec4 x;
    vec4 y;
    vec4 z;
};

// Rows are a cell apart, and every other one is moved by half a cell; unlike the equilateral
// lattice, this one tiles. Nodes are hashed by their doubled x, which is whole.
Triangle triangle_around(vec2 p, Lattice2 l) {
    float squeeze = 1.0 + mod(l.period.y, 2.0) / max(l.period.y, 1.0);
    vec2 by = vec2(2.0, squeeze);
    l = Lattice2(l.seed, floor(l.period * by + 0.5), l.variant, l.corner * by, l.margin * by);
    p.y *= squeeze;
    float row = floor(p.y);
    vec2 first = vec2(floor(p.x + 0.5 * p.y) - 0.5 * row, row);
    p -= first;
    bool lower = p.x > 0.5 * p.y;
    ivec4 u = ivec4(0, lower ? 2 : -1, 1, 0), v = ivec4(0, lower ? 0 : 1, 1, 0);
    return Triangle(
        corner_hashes(l, ivec2(2.0 * first.x, row), u, v, vec2(1.8, 0.9)).xyz,
        p.x - vec3(0.0, lower ? 1.0 : -0.5, 0.5),
        p.y - vec3(0.0, lower ? 0.0 : 1.0, 1.0),
        squeeze
    );
}

// The corners and centres of unit cubes. Nodes are hashed by their doubled position.
Tetrahedron tetrahedron_around(vec3 p, Lattice3 l) {
    l = Lattice3(l.seed, 2.0 * l.period, l.variant, 2.0 * l.corner, 2.0 * l.margin);
    vec3 skewed = floor(p.yzx + p.zxy);
    vec3 first = 0.5 * (skewed.x + skewed.y + skewed.z) - skewed;
    p -= first;
    // The second corner lies back along the least coordinate, the third on along the greatest.
    bvec3 less = bvec3(p.x <= p.y, p.y <= p.z, p.z < p.x);
    bvec3 least = bvec3(less.x && !less.z, less.y && !less.x, less.z && !less.y);
    bvec3 most = bvec3(less.z && !less.x, less.x && !less.y, false);
    most.z = !(most.x || most.y);
    ivec4 u = ivec4(0, least.x ? -1 : 1, most.x ? 2 : 0, 1);
    ivec4 v = ivec4(0, least.y ? -1 : 1, most.y ? 2 : 0, 1);
    ivec4 w = ivec4(0, least.z ? -1 : 1, most.z ? 2 : 0, 1);
    vec3 second = mix(vec3(0.5), vec3(-0.5), least), third = vec3(most);
    return Tetrahedron(
        corner_hashes(l, ivec3(2.0 * first), u, v, w, vec3(1.42)),
        p.x - vec4(0.0, second.x, third.x, 0.5),
        p.y - vec4(0.0, second.y, third.y, 0.5),
        p.z - vec4(0.0, second.z, third.z, 0.5)
    );
}

// The gradient and, last, the value. Each kernel ends just as it touches the far side.
vec3 sum_kernels(Triangle c, vec3 slope_x, vec3 slope_y) {
    vec3 t = max(0.8 - c.x * c.x - c.y * c.y, 0.0);
    vec3 t2 = t * t, t4 = t2 * t2;
    vec3 ramp = slope_x * c.x + slope_y * c.y;
    vec3 falloff = 8.0 * t2 * t * ramp;
    return vec3(
        dot(t4, slope_x) - dot(falloff, c.x),
        (dot(t4, slope_y) - dot(falloff, c.y)) * c.squeeze,
        dot(t4, ramp)
    );
}

vec4 sum_kernels(Tetrahedron c, vec4 slope_x, vec4 slope_y, vec4 slope_z) {
    vec4 t = max(0.5 - c.x * c.x - c.y * c.y - c.z * c.z, 0.0);
    vec4 t2 = t * t, t3 = t2 * t;
    vec4 ramp = slope_x * c.x + slope_y * c.y + slope_z * c.z;
    vec4 falloff = 6.0 * t2 * ramp;
    return vec4(
        dot(t3, slope_x) - dot(falloff, c.x),
        dot(t3, slope_y) - dot(falloff, c.y),
        dot(t3, slope_z) - dot(falloff, c.z),
        dot(t3, ramp)
    );
}

// Slopes are even over a square or a cube, which gives as round a spectrum as unit vectors do.
// The factors are 1 over the greatest sum that any slopes can give.
float simplex(vec2 p, Lattice2 l, out vec2 gradient) {
    Triangle c = triangle_around(p, l);
    vec3 sum = sum_kernels(c, vec3(ivec3(c.hash)), vec3(ivec3(c.hash * SECOND_DRAW)));
    sum *= 9.23 * HASH_TO_SIGNED;
    gradient = sum.xy;
    return sum.z;
}

float simplex(vec3 p, Lattice3 l, out vec3 gradient) {
    Tetrahedron c = tetrahedron_around(p, l);
    vec4 sum = 21.84 * HASH_TO_SIGNED * sum_kernels(
        c, vec4(ivec4(c.hash)), vec4(ivec4(c.hash * SECOND_DRAW)), vec4(ivec4(c.hash * THIRD_DRAW))
    );
    // That greatest sum is rare in 3D. A gentle S-curve brings the contrast up to that of 2D.
    float squared = sum.w * sum.w;
    gradient = sum.xyz * (1.5 - 1.5 * squared);
    return sum.w * (1.5 - 0.5 * squared);
}

float simplex(vec2 p) {
    vec2 gradient;
    return simplex(p, lattice(0u, vec2(0.0)), gradient);
}

float simplex(vec3 p) {
    vec3 gradient;
    return simplex(p, lattice(0u, vec3(0.0)), gradient);
}

// The share of the noise's amplitude that filtering leaves.
float simplex_kept(Domain2 d) {
    float height = kernel_blur(d.dx, d.dy, SIMPLEX_SHARPNESS.x).height;
    return PROCTEX_ANISOTROPIC == 1 ? height : fade(d, SIMPLEX_FREQUENCY);
}

float simplex_kept(Domain3 d) {
    float height = kernel_blur(d.dx, d.dy, SIMPLEX_SHARPNESS.y).height;
    return PROCTEX_ANISOTROPIC == 1 ? height : fade(d, SIMPLEX3_FREQUENCY);
}

// Filtered: fades to its mean, zero. The gradient is in the domain's units. The anisotropic
// filter blurs each kernel by the footprint, and the other only scales their sum down.
#if PROCTEX_ANISOTROPIC
float simplex(Domain2 d, out vec2 gradient) {
    Triangle c = triangle_around(d.centre, d.lattice);
    Blur2 blur = kernel_blur(d.dx, d.dy, SIMPLEX_SHARPNESS.x);
    mat2x3 offsets = mat2x3(c.x, c.y) * blur.shape;
    mat2x3 slopes = mat2x3(vec3(ivec3(c.hash)), vec3(ivec3(c.hash * SECOND_DRAW)));
    vec3 t = max(0.8 - c.x * offsets[0] - c.y * offsets[1], 0.0), t2 = t * t, t4 = t2 * t2;
    vec3 ramp = slopes[0] * offsets[0] + slopes[1] * offsets[1];
    float gain = 9.23 * HASH_TO_SIGNED * blur.height;
    gradient = gain * (blur.shape * (t4 * slopes) - (8.0 * t2 * t * ramp) * offsets);
    gradient.y *= c.squeeze;
    return gain * dot(t4, ramp) + dot(gradient, d.probe);
}

float simplex(Domain3 d, out vec3 gradient) {
    Tetrahedron c = tetrahedron_around(d.centre, d.lattice);
    Blur3 blur = kernel_blur(d.dx, d.dy, SIMPLEX_SHARPNESS.y);
    mat3x4 offsets = mat3x4(c.x, c.y, c.z) * blur.shape;
    mat3x4 slopes = mat3x4(
        vec4(ivec4(c.hash)), vec4(ivec4(c.hash * SECOND_DRAW)), vec4(ivec4(c.hash * THIRD_DRAW))
    );
    vec4 t = max(0.5 - c.x * offsets[0] - c.y * offsets[1] - c.z * offsets[2], 0.0), t2 = t * t;
    vec4 ramp = slopes[0] * offsets[0] + slopes[1] * offsets[1] + slopes[2] * offsets[2];
    float gain = 21.84 * HASH_TO_SIGNED * blur.height, sum = gain * dot(t2 * t, ramp);
    gradient = blur.shape * ((t2 * t) * slopes) - (6.0 * t2 * ramp) * offsets;
    gradient *= gain * (1.5 - 1.5 * sum * sum);
    return sum * (1.5 - 0.5 * sum * sum) + dot(gradient, d.probe);
}
#else
float simplex(Domain2 d, out vec2 gradient) {
    float kept = fade(d, SIMPLEX_FREQUENCY);
    float value = kept * simplex(d.centre, d.lattice, gradient);
    gradient *= kept;
    return value + dot(gradient, d.probe);
}

float simplex(Domain3 d, out vec3 gradient) {
    float kept = fade(d, SIMPLEX3_FREQUENCY);
    float value = kept * simplex(d.centre, d.lattice, gradient);
    gradient *= kept;
    return value + dot(gradient, d.probe);
}
#endif

float simplex(Domain2 d) {
    vec2 gradient;
    return simplex(d, gradient);
}

float simplex(Domain3 d) {
    vec3 gradient;
    return simplex(d, gradient);
}
