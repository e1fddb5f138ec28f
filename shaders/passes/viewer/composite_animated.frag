// Lets water and clouds move in a refined still. Where one sample of now equals one sample of the
// still's own moment, nothing has moved and the still shows; elsewhere the new sample does.

uniform sampler2D u_still;
uniform sampler2D u_then;
uniform sampler2D u_now;

out vec4 o_color;

const float CLEARLY_MOVED = 0.04;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 now = texelFetch(u_now, pixel, 0).rgb, then = texelFetch(u_then, pixel, 0).rgb;
    float unmoved = max(1.0 - distance(now, then) / CLEARLY_MOVED, 0.0);
    o_color = vec4(now + unmoved * (texelFetch(u_still, pixel, 0).rgb - then), 1.0);
}
