// Adds one direction to each texel's sums: whichever way along it the texel faces.

#include "noise/hash.glsl"
#include "passes/lightmap/layer.glsl"
#include "passes/lightmap/texel.glsl"

uniform sampler2D u_layer0;
uniform sampler2D u_layer1;
uniform sampler2D u_layer2;
uniform sampler2D u_layer3;
uniform sampler2D u_layer4;
uniform sampler2D u_layer5;
uniform sampler2D u_radiance;
uniform mat4 u_to_map;
uniform vec2 u_map_size;
uniform vec2 u_per_pixel;
uniform float u_pixel_metres;
uniform float u_depth_metres;
uniform float u_back_shift;
uniform vec3 u_ground;
uniform int u_round;

layout(location = 0) out vec4 o_light;  // from surfaces, and its weight
layout(location = 1) out vec2 o_sky;    // the sky seen, and the weight of the upward directions

const float NO_HIT = 2.0;

// Keeps the nearest layer that lies above the texel's plane: its distance in depth, and its face.
// `rise` gives a layer's height above the plane from its depth.
void keep_nearest(inout vec2 nearest, vec2 layer, float own_depth, float heading, vec2 rise) {
    float along = heading * (layer.x - own_depth);
    bvec4 hit = greaterThan(
        vec4(1.0, along, rise.x + rise.y * layer.x, nearest.x), vec4(layer.x, 0.0, 0.0, along)
    );
    nearest = all(hit) ? vec2(along, layer.y) : nearest;
}

void main() {
    Texel t = texel_at(this_texel());
    vec3 metres = vec3(vec2(u_pixel_metres), u_depth_metres);
    vec3 normal = mat3(u_to_map) * t.normal * metres;
    float heading = normal.z > 0.0 ? 1.0 : -1.0;  // 1 is down, into the layers

    // Scattering the start turns the layers' coarse pixels into noise, which the blur removes.
    ivec2 at = this_texel();
    vec3 scatter = random_signed3(scramble(uint(at.x + 8192 * at.y) * 64u + uint(u_round)));
    scatter -= t.normal * dot(scatter, t.normal);
    vec3 start = t.place + u_pixel_metres * (0.4 * t.normal + 0.5 * scatter);
    vec3 mapped = (u_to_map * vec4(start, 1.0)).xyz;
    vec2 centre = clamp(floor(mapped.xy), vec2(0.0), u_map_size - 1.0) + 0.5;
    vec2 rise = vec2(dot(normal * metres, vec3(centre, 0.0) - mapped), normal.z * metres.z);

    vec2 nearest = vec2(NO_HIT, 1.0), uv = centre * u_per_pixel;
    vec2 last = textureLod(u_layer5, uv, 0.0).xy;
    keep_nearest(nearest, textureLod(u_layer0, uv, 0.0).xy, mapped.z, heading, rise);
    keep_nearest(nearest, textureLod(u_layer1, uv, 0.0).xy, mapped.z, heading, rise);
    keep_nearest(nearest, textureLod(u_layer2, uv, 0.0).xy, mapped.z, heading, rise);
    keep_nearest(nearest, textureLod(u_layer3, uv, 0.0).xy, mapped.z, heading, rise);
    keep_nearest(nearest, textureLod(u_layer4, uv, 0.0).xy, mapped.z, heading, rise);
    keep_nearest(nearest, last, mapped.z, heading, rise);

    // Behind the last layer, little is known.
    float weight = abs(normal.z) * (mapped.z > last.x ? 0.02 : 1.0);
    bool hit = nearest.x < NO_HIT;
    bool sees_sky = !hit && heading < 0.0;
    // Looking up, a texel sees the side of the face that the layer does not.
    vec3 light = textureLod(u_radiance, light_uv_of(heading * nearest.y, u_back_shift), 0.0).rgb;
    o_light = sees_sky ? vec4(0.0) : weight * vec4(hit ? light : u_ground, 1.0);
    o_sky = heading > 0.0 ? vec2(0.0) : weight * vec2(sees_sky, 1.0);
}
