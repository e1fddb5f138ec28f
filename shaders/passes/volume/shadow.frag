// Stipples a volume into a shadow map. It casts from its far end, so that the map gives the volume
// itself only the shadows of other things.

#include "color/dither.glsl"
#include "passes/volume/grids.glsl"

in vec2 v_screen;

uniform mat4 u_from_map;  // from clip space to the volume's own
uniform float u_map_texel;
uniform float u_threshold_shift;

const int MOST_STEPS = 400;
const float SOLID = 2.5;  // the optical depth across a voxel

void main() {
    vec3 start = (u_from_map * vec4(v_screen, 0.0, 1.0)).xyz;
    float per_depth = length(u_from_map[2].xyz), voxel = u_light_box.w;
    vec3 ray = u_from_map[2].xyz / per_depth;
    vec2 span = span_in_bounds(start, ray);
    float at = span.x, depth = 0.0, end = span.x;
    for (int turn = 0; turn < MOST_STEPS && at < span.y; turn++) {
        vec4 grid = grid_at(u_light_grid, u_light_box, start + at * ray);
        depth += grid.w;
        end = grid.w > 0.0 ? at : end;
        // Behind a solid all is dark, so what it is sunk into gets its shadow too.
        span.y = grid.w > SOLID && depth > 2.0 * SOLID ? min(span.y, at + 2.5 * voxel) : span.y;
        at += voxel * max(floor(grid.z) - 1.0, 1.0);
    }
    // A pattern of 2×2 texels, which a filtered lookup evens out. Further samples add the levels.
    float threshold = (floor(4.0 * ordered_threshold()) + fract(0.5 + u_threshold_shift)) / 4.0;
    if (1.0 - exp(-depth) <= threshold) {
        discard;
    }
    // Lifted, so that a floor that the volume rests on is behind it.
    gl_FragDepth = clamp(0.5 + 0.5 * (end - 3.0 * u_map_texel) / per_depth, 0.0, 1.0);
}
