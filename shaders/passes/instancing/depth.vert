// An instance's vertex, for the shadow maps.

#include "passes/instancing/placement.glsl"

in vec3 a_position;

uniform mat4 u_view_projection;

void main() {
    float growth;
    vec3 place = vec4(thinned(a_position, growth), 1.0) * copy_rows(0);
    gl_Position = u_view_projection * vec4(place, 1.0);
}
