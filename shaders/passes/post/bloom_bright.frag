// Sums the very bright light in each cell of a coarse grid, and finds its centroid. A box filter
// alone would make a small lamp's bloom jump from cell to cell as it moves.

uniform sampler2D u_color;
uniform float u_exposure;
uniform float u_cell;  // pixels

layout(location = 0) out vec3 o_light;
layout(location = 1) out vec2 o_centroid;  // in cells, from the centre of this one

// After exposure.
const float THRESHOLD = 4.0;
const float BRIGHTEST = 64.0;
const float FAINTEST = 0.3;  // over a cell: the bloom of less would not show

// Reads a fifth of the pixels, a knight's move apart, which meets any 2×3 block and any level or
// upright run of five. What it misses is too small to bloom.
bool has_bright(ivec2 first, ivec2 last) {
    int stride = u_cell < 6.0 ? 1 : 5, shift = 0;
    vec3 most = vec3(0.0);
    for (int y = first.y; y < last.y; y++) {
        for (int x = first.x + shift; x < last.x; x += stride) {
            most = max(most, texelFetch(u_color, ivec2(x, y), 0).rgb);
        }
        shift += shift + 2 < stride ? 2 : max(2 - stride, -shift);
    }
    return u_exposure * max(most.r, max(most.g, most.b)) > THRESHOLD;
}

void main() {
    vec2 low = u_cell * floor(gl_FragCoord.xy), size = vec2(textureSize(u_color, 0));
    ivec2 first = ivec2(low + 0.5), last = ivec2(min(low + u_cell + 0.5, size));
    last = has_bright(first, last) ? last : first;
    vec3 light = vec3(0.0), moments = vec3(0.0);
    for (int y = first.y; y < last.y; y++) {
        for (int x = first.x; x < last.x; x++) {
            vec3 color = u_exposure * texelFetch(u_color, ivec2(x, y), 0).rgb;
            float peak = max(color.r, max(color.g, color.b));
            if (color.r + color.g + color.b > THRESHOLD && peak > THRESHOLD) {  // and not NaN
                float excess = min(peak, BRIGHTEST) - THRESHOLD;
                light += min(color, 1e30) * (excess / min(peak, 1e30));
                moments += excess * vec3(x, y, 1.0);
            }
        }
    }
    float shown = moments.z / (u_cell * u_cell) - FAINTEST;
    if (shown <= 0.0) {
        discard;  // if all do, the rest of the bloom is skipped
    }
    o_light = light * (shown / moments.z);
    o_centroid = (moments.xy / moments.z + 0.5) / u_cell - gl_FragCoord.xy;
}
