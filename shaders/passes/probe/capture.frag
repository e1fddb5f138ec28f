// The scene as the lightmap alone shows it.

in vec2 v_light_uv;

uniform sampler2D u_radiance;
uniform float u_back_shift;

out vec4 o_radiance;

void main() {
    vec2 light_uv = v_light_uv + vec2(0.0, gl_FrontFacing ? 0.0 : u_back_shift);
    o_radiance = vec4(textureLod(u_radiance, light_uv, 0.0).rgb, 1.0);
}
