// Copies one face of a cube of views into the octahedral map, with the sky behind it.

#include "light/octahedral.glsl"
#include "light/sky.glsl"

in vec2 v_screen;

uniform sampler2D u_face;
uniform mat4 u_view_projection;

out vec4 o_radiance;

void main() {
    vec3 direction = from_octahedral(v_screen);
    vec3 above = min(sky_radiance(direction), 4.0);  // takes derivatives, so not in a branch
    vec3 sky = direction.y < 0.0 ? u_ground : above;
    vec4 clip = u_view_projection * vec4(direction, 0.0);
    if (max(abs(clip.x), abs(clip.y)) >= clip.w) {
        discard;
    }
    ivec2 size = textureSize(u_face, 0);
    vec2 place = (0.5 + 0.5 * clip.xy / clip.w) * vec2(size);
    vec3 sum = vec3(0.0);
    for (int index = 0; index < 9; index++) {
        ivec2 at = clamp(ivec2(place) + ivec2(index % 3, index / 3) - 1, ivec2(0), size - 1);
        vec4 seen = texelFetch(u_face, at, 0);
        sum += mix(sky, seen.rgb, seen.a);
    }
    o_radiance = vec4(sum / 9.0, 1.0);
}
