// Anisotropic filtering of a noise's kernels. A kernel and the pixel are both taken as Gaussians,
// whose covariances add (Heckbert's EWA): the kernel gets wider and lower along the footprint's
// long axis, and stays sharp across it.

#include "domain/domain3.glsl"

// 1 in a scene, but for motion on a software driver. A bake's square texels need none.
#ifndef PROCTEX_ANISOTROPIC
#define PROCTEX_ANISOTROPIC 0
#endif

// The kernel's new shape, which scales an offset from its centre, and its new height.
struct Blur2 {
    mat2 shape;
    float height;
};

struct Blur3 {
    mat3 shape;
    float height;
};

// A kernel lower than this is dropped, so that noise ends at exactly its mean.
const float LEAST_KERNEL = 0.02;

// `sharpness` is the variance of a unit box over that of the kernel.
Blur2 kernel_blur(vec2 dx, vec2 dy, float sharpness) {
    vec2 own = 1.0 + sharpness * (dx * dx + dy * dy);
    float shear = sharpness * (dx.x * dx.y + dy.x * dy.y), area = dx.x * dy.y - dx.y * dy.x;
    // The determinant, in a form that cannot cancel.
    float height = inversesqrt(own.x + own.y - 1.0 + sharpness * sharpness * area * area);
    mat2 shape = height * height * mat2(own.y, -shear, -shear, own.x);
    return Blur2(shape, max(height - LEAST_KERNEL, 0.0) / (1.0 - LEAST_KERNEL));
}

// By the Woodbury identity, as the footprint is flat.
Blur3 kernel_blur(vec3 dx, vec3 dy, float sharpness) {
    vec2 own = 1.0 + sharpness * vec2(dot(dx, dx), dot(dy, dy));
    float shear = sharpness * dot(dx, dy);
    vec3 area = sharpness * cross(dx, dy);
    float height = inversesqrt(own.x + own.y - 1.0 + dot(area, area));
    float by = sharpness * height * height;
    mat3 shape = mat3(1.0) - outerProduct(dx, by * (own.y * dx - shear * dy))
        - outerProduct(dy, by * (own.x * dy - shear * dx));
    return Blur3(shape, max(height - LEAST_KERNEL, 0.0) / (1.0 - LEAST_KERNEL));
}
