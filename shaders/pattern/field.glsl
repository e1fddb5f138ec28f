// Patches and veins cut from noise. A threshold on filtered noise alone would end, far away, all on
// one side; a field also keeps what the filter removed, so its patches fade to their true share.

#include "noise/simplex.glsl"

struct Field {
    float value;  // the mean over the pixel
    vec2 steps;   // its change to the next pixel in the row, and in the column
    float lost;   // the variance of the detail that is too fine for the pixel
};

// Of simplex noise in 2D and in 3D.
const vec2 SIMPLEX_VARIANCES = vec2(0.107, 0.093);

// The steps account for the first detail to go, hence the square.
float lost_variance(float kept, float variance) {
    float gone = 1.0 - kept * kept;
    return variance * gone * gone;
}

// The same for `simplex_kept`. The cubic is fitted to blurred kernels, to within 0.07.
float lost_simplex_variance(float kept, float variance) {
    float blurred = variance * (1.0 - kept * kept * (3.0 - 2.0 * kept));
    return PROCTEX_ANISOTROPIC == 1 ? blurred : lost_variance(kept, variance);
}

// Simplex noise, in [-1, 1]. The gradient is in the domain's units.
Field field(Domain2 d, out vec2 gradient) {
    float value = simplex(d, gradient);
    float lost = lost_simplex_variance(simplex_kept(d), SIMPLEX_VARIANCES.x);
    return Field(value, gradient * mat2(d.dx, d.dy), lost);
}

Field field(Domain3 d, out vec3 gradient) {
    float value = simplex(d, gradient);
    float lost = lost_simplex_variance(simplex_kept(d), SIMPLEX_VARIANCES.y);
    return Field(value, gradient * mat2x3(d.dx, d.dy), lost);
}

Field field(Domain2 d) {
    vec2 gradient;
    return field(d, gradient);
}

Field field(Domain3 d) {
    vec3 gradient;
    return field(d, gradient);
}

// For the finest octaves of a sum, at two thirds of the cost: all blur is put down as lost.
// The anisotropic filter affords the whole `field`.
Field fine_field(Domain2 d) {
    float kept = simplex_kept(d);
#if PROCTEX_ANISOTROPIC
    return field(d);
#else
    return Field(simplex(d), vec2(0.0), SIMPLEX_VARIANCES.x * (1.0 - kept * kept));
#endif
}

Field fine_field(Domain3 d) {
    float kept = simplex_kept(d);
#if PROCTEX_ANISOTROPIC
    return field(d);
#else
    return Field(simplex(d), vec2(0.0), SIMPLEX_VARIANCES.y * (1.0 - kept * kept));
#endif
}

// a + weight * b, for fields that are unrelated.
Field plus(Field a, float weight, Field b) {
    return Field(
        a.value + weight * b.value, a.steps + weight * b.steps, a.lost + weight * weight * b.lost
    );
}

// 1 over the width of the smoothstep that best fits the field's spread within the pixel.
float sharpness(Field f, float softness) {
    return inversesqrt(1.67 * dot(f.steps, f.steps) + 15.5 * f.lost + softness * softness + 1e-12);
}

// The share of the pixel where the field exceeds `level`. Up close, the edge is `softness` wide.
float above(Field f, float level, float softness) {
    return smoothstep(-0.5, 0.5, (f.value - level) * sharpness(f, softness));
}

// The share of the pixel where the field is within `reach` of zero: a network of veins.
float veins(Field f, float reach, float softness) {
    vec2 edges = smoothstep(-0.5, 0.5, (f.value + vec2(reach, -reach)) * sharpness(f, softness));
    return edges.x - edges.y;
}
