in vec3 a_position;
in vec2 a_light_uv;

uniform mat4 u_view_projection;

out vec2 v_light_uv;

void main() {
    gl_Position = u_view_projection * vec4(a_position, 1.0);
    v_light_uv = a_light_uv;
}
