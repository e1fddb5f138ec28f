// Writes the field that precedes this file, at the points of a grid or of a texture.

uniform int grid_axes;     // 0 to read `points`
uniform ivec3 grid_start;  // the column, row and slice of the first fragment
uniform int grid_height;   // after so many rows, the next slice begins
uniform int fold_width;    // unless 0, the grid is one row, cut into rows of this length
uniform sampler2D points;

uniform int component;
uniform bool wants_curl;
uniform bool wants_gradient;

// A fragment has a cost of its own, as high as a cheap noise's. On a grid it can be shared by four
// columns, and by four rows of them.
uniform int columns_at_once;
uniform int rows_at_once;

layout(location = 0) out vec4 o_first;
layout(location = 1) out vec4 o_second;
layout(location = 2) out vec4 o_third;
layout(location = 3) out vec4 o_fourth;

Vec point_at(ivec2 texel) {
    if (grid_axes == 0) {
        return Vec(texelFetch(points, texel, 0));
    }
    texel = fold_width == 0 ? texel : ivec2(texel.x + fold_width * texel.y, 0);
    ivec3 index = grid_start + ivec3(texel, 0);
    if (grid_axes == 3) {
        index.yz += index.y / grid_height * ivec2(-grid_height, 1);
    }
    bvec3 on_grid = lessThan(ivec3(0, 1, 2), ivec3(grid_axes));
    return Vec(padded(mix(vec3(0.0), vec3(index) + 0.5, on_grid)));
}

// Of one column and row of the fragment's block.
float value_at(ivec2 fragment, int column, int row) {
    ivec2 corner = fragment * ivec2(4, rows_at_once);
    Vec gradient;
#if PROCTEX_SHARED_LOOKUP
    from_middle = (vec2(column, row) - 1.5) * noise_frequency;
    return noise_at(point_at(corner) + 1.5, component, gradient);
#else
    return noise_at(point_at(corner + ivec2(column, row)), component, gradient);
#endif
}

vec4 four_values(ivec2 fragment, int row) {
    return vec4(
        value_at(fragment, 0, row),
        value_at(fragment, 1, row),
        value_at(fragment, 2, row),
        value_at(fragment, 3, row)
    );
}

void main() {
    ivec2 fragment = ivec2(gl_FragCoord.xy);
    o_second = o_third = o_fourth = vec4(0.0);
    if (wants_curl) {
        o_first = padded(noise_curl(point_at(fragment)));
    } else if (columns_at_once == 1) {
        Vec gradient;
        o_first = padded(noise_at(point_at(fragment), component, gradient));
        o_second = wants_gradient ? padded(gradient) : vec4(0.0);
    } else {
        o_first = four_values(fragment, 0);
    }
    if (rows_at_once == 4) {
        o_second = four_values(fragment, 1);
        o_third = four_values(fragment, 2);
        o_fourth = four_values(fragment, 3);
    }
}
