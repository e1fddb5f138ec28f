// The light that leaves each texel, lit by the sun and by as much of the open as it sees.

#include "light/daylight.glsl"
#include "light/shadow.glsl"
#include "passes/lightmap/texel.glsl"

uniform sampler2D u_albedos;
uniform sampler2D u_emissions;
uniform sampler2D u_sky_visibility;
uniform mat4 u_far_shadow;

out vec4 o_radiance;

const float BRIGHTEST = 15.0;  // or the few directions that hit a lamp would show as blotches

void main() {
    Texel t = texel_at(this_texel());
    vec3 lifted = t.place + 0.5 * u_texel_metres * t.normal;
    float sunlit = sunlit_at(within_far_shadow((u_far_shadow * vec4(lifted, 1.0)).xyz));
    // What hides part of the sky sends some light in its place.
    float openness = sqrt(max(texelFetch(u_sky_visibility, this_texel(), 0).r, 0.0));
    if (t.chart < 0.0) {
        sunlit = openness = 1.0;
    }
    vec3 light = u_sun * sunlit * max(dot(t.normal, u_sun_direction), 0.0)
        + openness * open_light(t.normal);
    vec3 albedo = texelFetch(u_albedos, t.front, 0).rgb;
    vec3 leaving = albedo * light + texelFetch(u_emissions, t.front, 0).rgb;
    o_radiance = vec4(min(leaving, BRIGHTEST), 1.0);
}
