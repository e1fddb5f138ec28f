// Drawn on the far plane after the opaque surfaces, so that only the sky that shows is computed.

#include "light/sky.glsl"

in vec2 v_screen;

uniform mat3 u_to_ray;

out vec4 o_color;

void main() {
    vec3 direction = normalize(u_to_ray * vec3(v_screen, 1.0));
    o_color = vec4(sky_radiance(direction), 0.0);
}
