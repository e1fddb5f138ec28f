// Lays the scene out flat, in the lightmap.

in vec3 a_position;
in vec3 a_normal;
in vec2 a_light_uv;
in vec2 a_painted_uv;
in float a_chart;

uniform bool u_outline;  // outlines use the lookup coordinates, which stay inside the chart
uniform float u_sides;

out vec3 v_place;
out vec3 v_normal;
flat out float v_chart;

void main() {
    vec2 uv = (u_outline ? a_light_uv : a_painted_uv) * vec2(1.0, u_sides);
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
    v_place = a_position;
    v_normal = a_normal;
    v_chart = a_chart;
}
