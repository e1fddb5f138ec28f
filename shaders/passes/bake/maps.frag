// Follows a material's file: runs it once, and writes every map but the normal.

#include "color/srgb.glsl"
#include "passes/bake/point.glsl"
#include "passes/common/evaluate.glsl"

uniform bool u_linear;  // a volume keeps its albedo in linear light

layout(location = 0) out vec4 o_albedo;  // and opacity
layout(location = 1) out vec4 o_orm;  // occlusion, roughness, metallic
layout(location = 2) out vec4 o_emission;
layout(location = 3) out float o_height;

void main() {
    Surface s = evaluate_material(point_of_texel());
    o_albedo = vec4(u_linear ? s.albedo : encode_srgb(s.albedo), s.opacity);
    o_orm = vec4(s.occlusion, s.roughness, s.metallic, 1.0);
    o_emission = vec4(s.emission, 1.0);
    o_height = s.height;
}
