// Draws occluders, or one plane's triangles, to find where that plane can be seen.

in vec3 a_position;
in uvec4 a_reflection;

uniform mat4 u_view_projection;
uniform vec3 u_eye;
uniform int u_plane;  // its number, or -1 for the occluders

flat out float v_covered;

void main() {
    bool is_wanted = int(a_reflection.z) == u_plane;
    // A plane is among the occluders too, and must not hide itself.
    float behind = u_plane < 0 && a_reflection.z > 0u ? 5e-4 : 0.0;
    gl_Position = u_view_projection * vec4(a_position + behind * (a_position - u_eye), 1.0);
    v_covered = float(is_wanted);
}
