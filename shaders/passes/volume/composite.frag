// Lays a marched volume over the sample, by dual-source blending.

uniform sampler2D u_marched;
uniform sampler2D u_marched_depth;
uniform bool u_is_blended;  // or else it takes an alpha test
uniform float u_is_upscaled;
uniform float u_mark;  // added to the sample's alpha: a reactive mask, or a change of face id

layout(location = 0) out vec4 o_color;
layout(location = 0, index = 1) out vec4 o_transmittance;

void main() {
    vec4 marched = texelFetch(u_marched, ivec2(gl_FragCoord.xy), 0);
    float is_solid = step(0.5, marched.a), alpha = u_is_blended ? marched.a : is_solid;
    if (!(alpha > 1e-6)) {
        discard;
    }
    gl_FragDepth = texelFetch(u_marched_depth, ivec2(gl_FragCoord.xy), 0).r;
    o_color = vec4(marched.rgb * alpha, u_is_upscaled > 0.0 ? alpha : is_solid);
    o_transmittance = vec4(vec3(1.0 - alpha), u_mark);
}
