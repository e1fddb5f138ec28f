// The frame at its full size: the last one, moved through depth and corrected by the new samples.

#include "passes/temporal/reproject.glsl"

uniform sampler2D u_correction;
uniform sampler2D u_inverse_depths;
uniform sampler2D u_history;
uniform vec3 u_to_sample;  // a pixel's place among the samples is its own times z, plus x and y
uniform vec2 u_sample_size;  // in texture coordinates

out vec4 o_color;

void main() {
    vec2 place = gl_FragCoord.xy * u_to_sample.z + u_to_sample.xy;
    float inverse_depth = textureLod(u_inverse_depths, place * u_sample_size, 0.0).g;
    vec2 then = reprojected(gl_FragCoord.xy, inverse_depth).xy;
    vec3 past = textureLod(u_history, then * u_output_pixel, 0.0).rgb;

    // Between bilinear and nearest, so that a sample counts most in its own pixel.
    vec2 offset = fract(place) - 0.5;
    place -= offset * (0.6 - 1.2 * abs(offset));
    vec4 correction = textureLod(u_correction, place * u_sample_size, 0.0);
    o_color = vec4(correction.rgb + correction.a * past, 1.0);
}
