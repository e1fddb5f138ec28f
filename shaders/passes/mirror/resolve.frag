// Level 0 of a mirror image. Alpha is the share of the ray's length that lies past the mirror:
// what touches a rough mirror is sharp in it, and the sky is blurred most (contact hardening).

uniform sampler2D u_color;
uniform sampler2D u_depth;
uniform sampler2D u_offset;
uniform vec3 u_sky_depth;  // the depth that what is infinitely far would have, by (x, y, 1)
uniform float u_gain;

out vec4 o_color;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    // The offsets are those of the picture, whose left is the mirrored view's right.
    ivec2 in_picture = ivec2(textureSize(u_color, 0).x - 1 - texel.x, texel.y);
    texel += ivec2(texelFetch(u_offset, in_picture, 0).xy) * ivec2(-1, 1);
    vec2 screen = 2.0 * (vec2(texel) + 0.5) / vec2(textureSize(u_color, 0)) - 1.0;
    float past = texelFetch(u_depth, texel, 0).r / max(dot(u_sky_depth, vec3(screen, 1.0)), 1e-9);
    vec3 light = texelFetch(u_color, texel, 0).rgb / u_gain;
    o_color = vec4(clamp(light, 0.0, 6e4), min(past, 1.0));
}
