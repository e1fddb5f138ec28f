// Joint bilateral upsampling (Kopf et al. 2007) of the light that was traced for each pixel.

in vec3 v_from_eye;
in vec3 v_normal;
in vec3 v_traced;
in vec2 v_light_uv;

uniform sampler2D u_traced_light;
uniform sampler2D u_traced_direction;
uniform sampler2D u_traced_plane;
uniform float u_traced_pixel;  // radians
uniform sampler2D u_lightmap;
uniform sampler2D u_light_direction;

layout(location = 0) out vec4 o_light;
layout(location = 1) out vec4 o_direction;

const float BAKED_WEIGHT = 0.002;

void main() {
    vec3 normal = v_normal * inversesqrt(max(dot(v_normal, v_normal), 1e-12));
    normal = gl_FrontFacing ? normal : -normal;
    ivec2 size = textureSize(u_traced_plane, 0);
    vec2 place = (0.5 + 0.5 * v_traced.xy / max(v_traced.z, 1e-20)) * vec2(size) - 0.5;
    place = clamp(place, vec2(0.0), vec2(size - 1));
    float tolerance = 1.5 * u_traced_pixel * length(v_from_eye) + 1e-20;

    vec2 light_uv = v_light_uv + vec2(0.0, gl_FrontFacing ? 0.0 : 0.5);
    vec4 baked = textureLod(u_lightmap, light_uv, 0.0);
    vec4 sum = BAKED_WEIGHT * vec4(baked.rgb, 1.0);
    vec3 best = vec3(0.0, 0.0, BAKED_WEIGHT);
    for (int corner = 0; corner < 4; corner++) {
        vec2 pixel = min(floor(place) + vec2(corner & 1, corner >> 1), vec2(size - 1));
        vec4 plane = texelFetch(u_traced_plane, ivec2(pixel), 0);
        vec2 near = 1.1 - abs(place - pixel);
        float weight = near.x * near.y * clamp(5.0 * dot(plane.xyz, normal) - 4.0, 0.0, 1.0)
            * clamp(1.0 - abs(dot(plane.xyz, v_from_eye) - plane.w) / tolerance, 0.0, 1.0);
        sum += weight * vec4(texelFetch(u_traced_light, ivec2(pixel), 0).rgb, 1.0);
        best = weight > best.z ? vec3(pixel, weight) : best;
    }
    o_light = vec4(sum.rgb / sum.a, baked.a);
    vec4 traced = texelFetch(u_traced_direction, ivec2(best.xy), 0);
    o_direction = best.z > BAKED_WEIGHT ? traced : textureLod(u_light_direction, light_uv, 0.0);
}
