// Places a vertex in this sample's view, and in the view that light was traced for.

in vec3 a_position;
in vec3 a_normal;
in vec2 a_light_uv;

uniform mat4 u_view_projection;
uniform mat4 u_traced_view;
uniform vec3 u_traced_eye;

out vec3 v_from_eye;
out vec3 v_normal;
out vec3 v_traced;
out vec2 v_light_uv;

void main() {
    gl_Position = u_view_projection * vec4(a_position, 1.0);
    v_from_eye = a_position - u_traced_eye;
    v_normal = a_normal;
    v_traced = (u_traced_view * vec4(a_position, 1.0)).xyw;
    v_light_uv = a_light_uv;
}
