// The baked light at an instance's vertex, by precomputed radiance transfer (Sloan et al. 2002):
// the light round its copy, times what the vertex sees of that. See copy_light.py.

#include "passes/instancing/placement.glsl"

const float OUTER_OPENNESS = 0.68;

uniform sampler2D u_copy_light;
uniform sampler2D u_transfer;

// light/baked.glsl says what these are.
out vec3 v_front_light;
out vec3 v_back_light;
out vec4 v_front_direction;
out vec4 v_back_direction;

struct CopyLight {
    vec3 mean;   // of the radiance from outside the copy
    mat3 slope;  // of that, with the direction
    vec3 own;    // the radiance of the copy's own surface
    vec3 lamp;
    vec3 to_lamp;
    float gain;  // at this place in the copy
};

// `transfer` is the mean of the directions in which the vertex sees out, and their share.
vec3 light_on_side(CopyLight around, vec3 normal, vec4 transfer, out vec4 direction) {
    const vec3 luma = vec3(0.2126, 0.7152, 0.0722);
    vec3 even = around.mean * transfer.w;
    vec3 light = max(even + around.slope * transfer.xyz, 0.1 * even);
    light += around.own * (1.0 - transfer.w);
    vec3 lamplight = around.lamp * (transfer.w * max(dot(normal, around.to_lamp), 0.0));
    light += lamplight;

    float strength = dot(light, luma) + 1e-20, lamp = dot(lamplight, luma) / strength;
    vec3 slope = (luma * around.slope) * (0.67 * transfer.w / strength);
    slope = clamp(slope - normal * dot(normal, slope), -2.0, 2.0);
    vec3 toward = mix(normal + slope, around.to_lamp, min(4.0 * lamp, 1.0));
    direction = vec4(toward * inversesqrt(dot(toward, toward) + 1e-12), lamp);
    return light * around.gain;
}

// `offset` is from the copy's centre, and `turn` takes the prototype's directions to the world.
// As `coarseness` nears 1, an inner leaf is seen in place of the outer ones, and is lit as they are.
void light_copy(vec3 offset, vec3 normal, mat3 turn, float coarseness) {
    ivec2 at = record_of(int(a_copy.w), 6);
    mat3x4 first = mat3x4(
        texelFetch(u_copy_light, at, 0),
        texelFetch(u_copy_light, at + ivec2(1, 0), 0),
        texelFetch(u_copy_light, at + ivec2(2, 0), 0)
    );
    mat3x4 second = mat3x4(
        texelFetch(u_copy_light, at + ivec2(3, 0), 0),
        texelFetch(u_copy_light, at + ivec2(4, 0), 0),
        texelFetch(u_copy_light, at + ivec2(5, 0), 0)
    );
    float gain = clamp(1.0 + dot(vec3(first[0].w, first[1].w, first[2].w), offset), 0.15, 4.0);
    vec3 to_lamp = vec3(second[0].w, second[1].w, second[2].w);
    CopyLight around = CopyLight(
        second[0].rgb, mat3(first), second[1].rgb, second[2].rgb, to_lamp, gain
    );

    at = record_of(gl_VertexID, 2);
    vec4 front = texelFetch(u_transfer, at, 0), back = texelFetch(u_transfer, at + ivec2(1, 0), 0);
    front.w = max(front.w, min(coarseness, 1.0) * OUTER_OPENNESS);
    back.w = max(back.w, min(coarseness, 1.0) * OUTER_OPENNESS);
    // The open part of a hemisphere about the normal, and how it leans.
    front.xyz = normal * (0.6667 * front.w) + turn * front.xyz;
    back.xyz = normal * (-0.6667 * back.w) + turn * back.xyz;
    v_front_light = light_on_side(around, normal, front, v_front_direction);
    v_back_light = light_on_side(around, -normal, back, v_back_direction);
}
