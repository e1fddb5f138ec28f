// Follows a material's file: runs it once, and writes every map but the normal.

#include "color/srgb.glsl"
#include "passes/bake/point.glsl"
#include "passes/common/evaluate.glsl"

uniform bool u_linear;  // a volume keeps its albedo in linear light

layout(location = 0) out vec4 o_albedo;  // and opacity
layout(location = 1) out vec4 o_orm;  // occlusion, roughness, metallic, NaN flags
layout(location = 2) out vec4 o_emission;
layout(location = 3) out float o_height;

// By its bits, as a compiler may take isnan() to be false.
int nan_in(vec3 values) {
    return int(any(greaterThan(floatBitsToUint(values) & 0x7fffffffu, uvec3(0x7f800000u))));
}

// A bit for each field in which clamping would hide a NaN, in the order of baking/nans.py.
int nan_flags(Surface s) {
    return nan_in(s.albedo) + 2 * nan_in(vec3(s.roughness)) + 4 * nan_in(vec3(s.metallic))
           + 8 * nan_in(vec3(s.occlusion)) + 16 * nan_in(vec3(s.opacity)) + 32 * nan_in(s.emission)
           + 64 * nan_in(vec3(s.faded_slope));
}

void main() {
    Surface written = surface_as_written(point_of_texel());
    Surface s = surface_in_range(written);
    o_albedo = vec4(u_linear ? s.albedo : encode_srgb(s.albedo), s.opacity);
    o_orm = vec4(s.occlusion, s.roughness, s.metallic, float(nan_flags(written)) / 255.0);
    o_emission = vec4(s.emission, 1.0);
    o_height = s.height;
}
