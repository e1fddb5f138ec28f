// Puts a prototype's vertex where its copy is. render/instancing/ has the same constants.

const int RECORDS_A_ROW = 512, COPY_TEXELS = 9;
const float LEAF_FADE = 0.25;

in vec4 a_along;  // from the centre of the vertex's leaf, lengthwise; and the leaf's rank
in vec3 a_across;
in vec4 a_copy;  // the share of its leaves, how much wider they are, its size, and its number

uniform sampler2D u_copies;
uniform vec3 u_prototype_half;

// Where a record starts, in a table that has so many texels for each.
ivec2 record_of(int number, int texels) {
    return ivec2((number & (RECORDS_A_ROW - 1)) * texels, number / RECORDS_A_ROW);
}

vec4 copy_texel(int texel) {
    return texelFetch(u_copies, record_of(int(a_copy.w), COPY_TEXELS) + ivec2(texel, 0), 0);
}

mat3x4 copy_rows(int first) {
    return mat3x4(copy_texel(first), copy_texel(first + 1), copy_texel(first + 2));
}

// Stochastic simplification: see leaves.py.
vec3 thinned(vec3 position) {
    float share = a_copy.x, wider = a_copy.y;
    float fade = max(min(LEAF_FADE * share, 1.0 - share), 1e-6);
    float size = sqrt(clamp(0.5 + 0.5 * (share - a_along.w) / fade, 0.0, 1.0));
    position += a_along.xyz * (size / (share * wider) - 1.0) + a_across * (size * wider - 1.0);
    return clamp(position, -u_prototype_half, u_prototype_half);
}
