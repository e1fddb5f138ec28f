// Records what each texel of the lightmap stands for.

in vec3 v_place;
in vec3 v_normal;
flat in float v_chart;

uniform vec3 u_albedo;
uniform vec3 u_emission;

layout(location = 0) out vec4 o_place;
layout(location = 1) out vec4 o_normal;
layout(location = 2) out vec4 o_albedo;
layout(location = 3) out vec4 o_emission;

void main() {
    o_place = vec4(v_place, v_chart);
    o_normal = vec4(v_normal * inversesqrt(max(dot(v_normal, v_normal), 1e-12)), 0.0);
    o_albedo = vec4(u_albedo, 1.0);
    o_emission = vec4(u_emission, 1.0);
}
