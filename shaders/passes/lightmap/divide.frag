// A weighted sum over its weight, which is kept in alpha for the blur that follows.

uniform sampler2D u_sums;

out vec4 o_mean;

void main() {
    vec4 sums = texelFetch(u_sums, ivec2(gl_FragCoord.xy), 0);
    o_mean = vec4(sums.rgb / max(sums.a, 1e-4), sums.a);
}
