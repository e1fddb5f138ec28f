// One sample, to be blended over the mean of those before it.

uniform sampler2D u_color;
uniform float u_weight;

out vec4 o_color;

void main() {
    vec3 color = texelFetch(u_color, ivec2(gl_FragCoord.xy), 0).rgb;
    // One sample that is not a number would spoil the mean for good.
    o_color = vec4(mix(color, vec3(0.0), isnan(color)), u_weight);
}
