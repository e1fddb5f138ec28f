// The bloom, to be added to the sample. Alpha may hold the face id, and stays as it is.

in vec2 v_uv;

uniform sampler2D u_bloom;
uniform float u_exposure;

out vec4 o_color;

void main() {
    o_color = vec4(textureLod(u_bloom, v_uv, 0.0).rgb / u_exposure, 0.0);
}
