// Sky light and bounce together, relative to what the texel would get in the open.

#include "light/daylight.glsl"
#include "passes/lightmap/texel.glsl"

uniform sampler2D u_sky_visibility;   // of the sky, past everything
uniform sampler2D u_coarse_visibility;   // of the sky, past the broad surfaces that bounce light
uniform sampler2D u_bounce;
uniform vec3 u_lit_low;
uniform vec3 u_lit_high;
uniform float u_margin;

out vec4 o_indirect;

const vec3 LATER_BOUNCES = vec3(0.13, 0.11, 0.08);

// An empty texel borrows a neighbour's place and normal, as it borrowed its light.
Texel nearest_used() {
    Texel t = texel_at(this_texel());
    for (int index = 0; index < 9; index++) {
        Texel other = texel_at(neighbour(index, 1, u_sky_visibility));
        if (t.chart == 0.0) {
            t = other;
        }
    }
    return t;
}

void main() {
    Texel t = nearest_used();
    float share = texelFetch(u_sky_visibility, this_texel(), 0).r;
    float broad = texelFetch(u_coarse_visibility, this_texel(), 0).r;
    vec3 bounce = texelFetch(u_bounce, this_texel(), 0).rgb;
    // Whatever is too small for the bounce to notice hides as much of it as of the sky.
    bounce *= mix(1.0, min((share + 0.1) / (broad + 0.1), 1.0), 0.75);
    vec3 light = mix(bounce, u_sky, share * (0.5 + 0.5 * t.normal.y));
    vec3 indirect = min(light / max(open_light(t.normal), 1e-5), 16.0);
    // Where little else arrives, as deep in a passage, the later bounces are what one sees by.
    indirect += LATER_BOUNCES * pow(clamp(1.0 - indirect.g, 1e-6, 1.0), 5.0);

    // The ground beyond the lightmap is in the open, and must meet it without a line.
    vec2 inside = min(t.place.xz - u_lit_low.xz, u_lit_high.xz - t.place.xz);
    float blend = max(0.7 * u_margin, 1e-12);  // the margin is 0 where nothing stands
    float mapped = t.chart < 0.0 ? 0.0 : smoothstep(0.0, blend, min(inside.x, inside.y));
    o_indirect = vec4(mix(vec3(1.0), indirect, mapped), 1.0);
}
