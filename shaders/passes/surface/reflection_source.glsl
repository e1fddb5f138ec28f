// For the vertex stage: looks up the probe or the mirror image that a glossy surface reflects.
// render/reflections/sources.py fills the table, and has the same constants.

const int FIRST_MIRROR_ROW = 2, ROWS = 22;

#if PROCTEX_INSTANCED
uniform sampler2D u_copy_reflection;  // each copy's row, as it has one probe and no plane
#else
in uvec4 a_reflection;  // the row for the front and for the back; the plane's number, or 0
#endif

uniform vec4 u_reflection_sources[6 * ROWS];
uniform vec4 u_mirror_planes;  // the number of each image's plane, negated for its back; or 0
uniform vec2 u_reflection_texel;

// light/reflection.glsl says what these are.
out vec3 v_in_source;
flat out mat3 v_to_source;
flat out vec4 v_source_low;
flat out vec4 v_source_high;
flat out vec4 v_source_tile;

void find_reflection_source(vec3 place, bool is_front) {
#if PROCTEX_INSTANCED
    vec2 both = texelFetch(u_copy_reflection, record_of(int(a_copy.w), 1), 0).xy;
    uvec4 a_reflection = uvec4(both, 0, 0);
#endif
    int row = int(is_front ? a_reflection.x : a_reflection.y);
    vec4 plane = vec4(a_reflection.z) * (is_front ? 1.0 : -1.0);
    int image = int(dot(vec4(equal(plane, u_mirror_planes)), vec4(1.0, 2.0, 3.0, 4.0)));
    int first = 6 * (a_reflection.z > 0u && image > 0 ? FIRST_MIRROR_ROW + image - 1 : row);

    mat3x4 rows = mat3x4(
        u_reflection_sources[first],
        u_reflection_sources[first + 1],
        u_reflection_sources[first + 2]
    );
    v_in_source = vec4(place, 1.0) * rows;
    v_to_source = mat3(rows);
    v_source_low = u_reflection_sources[first + 3];
    v_source_high = u_reflection_sources[first + 4];
    v_source_tile = u_reflection_sources[first + 5] * u_reflection_texel.xyxy;
}
