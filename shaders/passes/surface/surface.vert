// Places a vertex, and works out whatever is linear across a triangle.

in vec3 a_position;
in vec3 a_normal;
in vec2 a_uv;
in vec2 a_light_uv;
in float a_face_id;  // plus twice the decal layer
// The normal's change in the next level of detail, and the log2 of that level's error.
in vec4 a_morph;
#if PROCTEX_OVERLAY
in vec4 a_image_uv;
in vec4 a_color;
#endif

uniform mat4 u_view_projection;
uniform mat4 u_to_object;
uniform vec2 u_pattern_turn;  // cosine and sine
uniform float u_pattern_scale;
uniform float u_time;
uniform float u_is_upscaled;
uniform float u_reactivity;
uniform float u_footprint;
uniform vec3 u_eye;
uniform vec3 u_light_lookup;  // see baked.glsl
uniform vec2 u_fill;  // from below, and from above
uniform vec3 u_sun_direction;
uniform mat4 u_far_shadow;
uniform mat4 u_near_shadow;
uniform vec3 u_shadow_texel_metres;  // far, near, and the levels of detail's error a metre away
uniform vec3 u_far_shadow_shift;

out vec3 v_from_eye;  // small near the eye, so that its derivatives are precise there
out vec3 v_solid_from_eye;  // the same, along the object's axes and at its pattern's scale
out vec3 v_normal;
out vec3 v_position;
out vec2 v_uv;
out vec2 v_light_uv;
out vec2 v_atlas_uv;
out vec3 v_place;
out float v_fill;
out vec3 v_far_shadow;
out vec3 v_near_shadow;
flat out float v_face_id;
flat out float v_footprint;
#if PROCTEX_OVERLAY
out vec4 v_image_uv;
out vec4 v_color;
#endif

struct Vertex {
    vec3 place;
    vec3 normal;
    vec2 uv;
    float face_id;
    mat4 to_object;
    float error;  // of an instance's level of detail, which may lie under the one that casts
};

#if PROCTEX_INSTANCED
#include "passes/instancing/vertex.glsl"
#endif
#if PROCTEX_GLOSS == 2
#include "passes/surface/reflection_source.glsl"
#endif

#include "passes/common/shown_pixel.glsl"

void main() {
#if PROCTEX_INSTANCED
    Vertex vertex = vertex_of_copy();
#else
    Vertex vertex = Vertex(a_position, a_normal, a_uv, a_face_id, u_to_object, 0.0);
#endif
    vec3 place = vertex.place, normal = vertex.normal;
    v_position = (vertex.to_object * vec4(place, 1.0)).xyz;
#if PROCTEX_DISPLACED
    mat3 turn = mat3(vertex.to_object) * u_pattern_scale;
    place += u_pattern_scale * displace(v_position, turn * normal, u_time) * turn;
#endif
    v_place = vertex.place;
    v_from_eye = place - u_eye;
    // A depth bias along the line of sight, against z-fighting. A decal lies on the front of its
    // plane. SketchUp writes a face twice, once for each side: the one that faces the eye must win.
    bool is_front = dot(normal, v_from_eye) < 0.0;
    float layer = floor(0.5 * vertex.face_id);
    float behind = is_front ? -2e-4 * layer : 3e-4 + 2e-4 * layer;
    gl_Position = u_view_projection * vec4(place + behind * v_from_eye, 1.0);
    v_solid_from_eye = mat3(vertex.to_object) * v_from_eye;
    float lod_error = u_shadow_texel_metres.z * length(v_from_eye);
#if !PROCTEX_INSTANCED
    // A geomorph of the normal: it has the next level's by the time that one takes over.
    normal += a_morph.xyz * clamp(log2(lod_error + 1e-30) - a_morph.w + 1.0, 0.0, 1.0);
#endif
    v_normal = normal;
#if PROCTEX_GLOSS == 2
    find_reflection_source(place, is_front);
#endif
    mat2 pattern_turn = mat2(u_pattern_turn.x, -u_pattern_turn.y, u_pattern_turn.yx);
    v_uv = pattern_turn * vertex.uv / u_pattern_scale;
#if !PROCTEX_INSTANCED
    v_light_uv = a_light_uv * (2.0 * u_light_lookup.z);
    v_atlas_uv = a_light_uv;
#endif
    float upward = dot(normal, vec3(0.12, 0.48, 0.05)) * (is_front ? 1.0 : -1.0);
    v_fill = mix(u_fill.x, u_fill.y, 0.5 + upward);
    // An upscaled frame has no edge AA, and needs a reactive mask in place of face ids.
    float face_id = PROCTEX_TRANSPARENT == 0 ? vertex.face_id - 2.0 * layer : 0.0;
    v_face_id = u_is_upscaled > 0.0 ? u_reactivity : face_id;
    // With little history to fill the gaps between its samples, a surface is filtered over them.
    v_footprint = u_footprint * (u_reactivity > 0.4 ? inversesqrt(shown_pixel_area()) : 1.0);
#if PROCTEX_OVERLAY
    // A scene has these attributes only if some material reads them.
    v_image_uv = PROCTEX_ANY_MAP == 0 ? vec4(0.0) : a_image_uv;
    v_color = PROCTEX_VERTEX_COLORS == 0 ? vec4(1.0) : a_color;
#endif

    // Looking shadows up from just off the surface keeps it from shadowing itself.
    float to_sun = dot(normal, u_sun_direction);
    vec3 lift = normal * (clamp(8.0 * to_sun, -1.0, 1.0) * (1.9 - 1.2 * to_sun * to_sun))
        + 0.4 * u_sun_direction;
    vec3 shift = u_far_shadow_shift - normal * dot(normal, u_far_shadow_shift);
    vec2 reach = u_shadow_texel_metres.xy + 0.6 * (lod_error + vertex.error);
    v_far_shadow = (u_far_shadow * vec4(place + lift * reach.x + shift, 1.0)).xyz;
    v_near_shadow = (u_near_shadow * vec4(place + lift * reach.y, 1.0)).xyz;
}
