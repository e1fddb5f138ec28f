// Follows a volume's material: marches the pixel's ray through it, from front to back.
//
// The density is taken as linear between samples, and may be negative there, so a crisp outline
// lies where it crosses zero and not at a step. A step that is too thick is taken again, shorter.

#include "passes/volume/medium.glsl"
#include "passes/volume/scattering.glsl"

in vec2 v_screen;

uniform sampler2D u_depth;
uniform mat3 u_to_ray;
uniform vec3 u_eye;
uniform vec4 u_depth_row;     // clip-space z, from an offset from the eye
uniform bool u_is_mirrored;   // if so, rays start at the near plane, which is the mirror
uniform float u_step;
uniform float u_pixel_angle;  // times the share of the pixel that materials filter over
uniform vec3 u_jitter;        // the tile's corner in the picture, and the sample's own phase
uniform vec3 u_haze;
uniform float u_largest_value;
uniform float u_material_index;

layout(location = 0) out vec4 o_color;   // and the opacity
layout(location = 1) out float o_depth;  // where half of the light is stopped; or else the scene's

const int MOST_STEPS = 700;
const float THICKEST_STEP = 1.0;
const float HIDDEN = 0.01;  // the transmittance at which nothing further shows

// The density's slope in pixels, where a ray grazes it. Any more, and a blended outline would alias.
#if defined(LAYER_DEPTH) || defined(LAYER_MATERIAL) || defined(LAYER_NORMAL)
const float STEEPEST = 200.0;
#else
const float STEEPEST = 0.7;
#endif

// What is summed along the ray, each weighted by the light that it stops.
struct Sums {
    vec4 value;   // the layer's; and for radiance, the sunlight on what is solid
    vec4 normal;  // and the roughness
    vec3 head_on;
};

// The same at one sample.
Sums sums_at(Point p, vec4 field, vec3 in_scene, float forward) {
    mat3 turn = mat3(u_to_own) * u_pattern_scale;
    float slope = length(field.xyz);
    vec3 normal = slope > 1e-12 ? (-field.xyz / slope) * turn : p.normal;
    vec3 outward = p.normal;
    p.normal = normal;
    Surface s = evaluate_material(p);
    vec4 value = vec4(0.0);
#if defined(LAYER_RADIANCE)
    float solid = solidity_of(slope);
    // A mist passes its light around, so it matters less which way a place in it looks out.
    vec3 facing = mix(0.55 * outward + 0.35 * normal, normal, solid);
    float lift = solid * u_light_box.w * u_pattern_scale;
    float sunlit = unshadowed_by_scene(in_scene + lift * normal);
    Lighting found =
        light_in_volume(s, p.position, field, turn * u_sun_direction, facing, forward, sunlit);
    value = vec4(found.color, found.glint);
#elif defined(LAYER_ALBEDO)
    value.rgb = s.albedo;
#elif defined(LAYER_EMISSION)
    value.rgb = s.emission;
#elif defined(LAYER_ROUGHNESS)
    value.rgb = vec3(s.roughness);
#elif defined(LAYER_METALLIC)
    value.rgb = vec3(s.metallic);
#elif defined(LAYER_OCCLUSION)
    value.rgb = vec3(s.occlusion);
#endif
    return Sums(value, vec4(normal, s.roughness), mix(vec3(DIELECTRIC), s.albedo, s.metallic));
}

void add(inout Sums total, Sums more, float weight) {
    total.value += weight * more.value;
    total.normal += weight * more.normal;
    total.head_on += weight * more.head_on;
}

// Interleaved gradient noise (Jimenez), which spreads the error of the steps evenly.
float first_step() {
    vec2 pixel = gl_FragCoord.xy + u_jitter.xy;
    return fract(52.982919 * fract(dot(pixel, vec2(0.06711056, 0.00583715))) + u_jitter.z);
}

vec3 highlight_of(Sums total, float alpha, vec3 to_eye) {
    vec3 normal = total.normal.xyz * inversesqrt(dot(total.normal.xyz, total.normal.xyz) + 1e-20);
    vec3 halfway = (u_sun_direction + to_eye) / max(length(u_sun_direction + to_eye), 1e-6);
    // At an outline, the mean of two surfaces' normals may face neither the sun nor the eye.
    vec3 cosines = clamp(normal * mat3(halfway, u_sun_direction, to_eye), 0.3, 1.0);
    float roughness = total.normal.w / alpha, sheen = clamp(10.0 - 10.0 * roughness, 0.0, 1.0);
    return u_sun * total.value.a * sheen * specular_lobe(roughness, cosines.x, cosines.y, cosines.z)
        * fresnel(total.head_on / alpha, max(dot(halfway, to_eye), 0.0), 1.0);
}

void main() {
    // A step of `sight` is one of clip-space w, and so of the depth layer.
    vec3 sight = u_to_ray * vec3(v_screen, 1.0), direction = normalize(sight);
    float per_w = length(sight) / u_pattern_scale, rise = dot(u_depth_row.xyz, sight);
    vec3 start = (u_to_own * vec4(u_eye, 1.0)).xyz;
    vec3 ray = mat3(u_to_own) * direction * u_pattern_scale;
    float behind = texelFetch(u_depth, ivec2(gl_FragCoord.xy), 0).r;
    vec2 span = span_in_bounds(start, ray);
    span.x = max(span.x, u_is_mirrored ? per_w * u_depth_row.w / min(-1.0 - rise, -1e-12) : 0.0);
    if (behind < 1.0) {
        span.y = min(span.y, per_w * u_depth_row.w / min(2.0 * behind - 1.0 - rise, -1e-12));
    }

    float forward = phase(dot(direction, u_sun_direction));
    Sums total = Sums(vec4(0.0), vec4(0.0), vec3(0.0)), last = total;
    float through = 1.0, half_way = -1.0, mean_place = 0.0;
    float at = span.x, stride = 0.0, last_density = 0.0;
    // The first sample only starts a segment, as does one after a skip.
    bool starts = true;
    for (int turn = 0; turn < MOST_STEPS && at < span.y && through > HIDDEN; turn++) {
        float to = min(at + stride, span.y);
        vec3 place = start + to * ray;
        float pixel = max(to * u_pixel_angle, 0.05 * u_step), longest = max(u_step, pixel);
        float shortest = min(pixel, 0.5 * longest);
        vec4 shape = shape_at(place);
        Point p = point_in_volume(place, shape, length(vec2(pixel, 0.45 * u_step)));
        vec4 field = density_within(p, shape, pixel, longest);
        Sums here = sums_at(p, field, u_eye + to * u_pattern_scale * direction, forward);
        float slope = length(field.xyz) + 1e-20, head_on = dot(field.xyz, ray) / slope;
        float steepest = STEEPEST * (1.0 + 20.0 * head_on * head_on * head_on * head_on);
        float now = field.w * min(1.0, steepest / (pixel * pixel * slope + 1e-20));

        float depth = starts ? 0.0 : (to - at) * mean_above_zero(last_density, now);
        if (depth > THICKEST_STEP && to - at > 1.01 * shortest) {
            float crossing = clamp(-last_density / max(now - last_density, 1e-30), 0.3, 0.9);
            stride = max((to - at) * crossing, shortest);
            continue;
        }
        float stopped = through * (1.0 - exp(-depth));
        float share = max(now, 0.0) / max(max(now, 0.0) + max(last_density, 0.0), 1e-30);
        add(total, last, stopped * (1.0 - share));
        add(total, here, stopped * share);
        mean_place += stopped * to;
        if (half_way < 0.0 && through - stopped <= 0.5) {
            float entry = last_density < 0.0 ? last_density / (last_density - now) : 0.0;
            half_way = mix(at, to, mix(entry, 1.0, min(log(2.0 * through) / depth, 1.0)));
        }
        through -= stopped;

        float skip = now > 0.0 ? 0.0 : empty_space_at(place);
        stride = starts ? longest * (0.02 + first_step()) : longest;
        stride = min(stride, max(0.8 * THICKEST_STEP / max(now, 1e-30), shortest));
        // Near a solid, steps shorten as in sphere tracing, or they would miss its thin rims.
        float clear = max(-field.w / slope, 0.0);
        stride = mix(stride, min(stride, clear + max(pixel, 0.15 * longest)), solidity_of(slope));
        starts = skip > longest;
        stride = starts ? skip : stride;
        at = to;
        last = here;
        last_density = now;
    }

    float alpha = max(1.0 - through, 1e-20), shown = min(alpha / (1.0 - HIDDEN), 1.0);
    vec3 color = total.value.rgb / alpha;
#if defined(LAYER_RADIANCE)
    color += highlight_of(total, alpha, -direction) / alpha;
    float air = u_haze.x * u_pattern_scale * mean_place / alpha;
    color = min(mix(haze_light(direction), color, 1.0 / (1.0 + air)), u_largest_value);
#elif defined(LAYER_NORMAL)
    color = total.normal.xyz * inversesqrt(dot(total.normal.xyz, total.normal.xyz) + 1e-20);
#elif defined(LAYER_DEPTH)
    color = vec3(half_way / per_w);
#elif defined(LAYER_MATERIAL)
    color = vec3(u_material_index);
#elif defined(LAYER_OPACITY)
    color = vec3(shown);
#endif
    o_color = vec4(color, shown);
    float clip_z = rise + u_depth_row.w * per_w / max(half_way, 1e-12);
    o_depth = half_way < 0.0 ? behind : clamp(0.5 + 0.5 * clip_z, 0.0, behind);
}
