// Puts a prototype's vertex where its copy is. render/instancing/ has the same constants.

const int RECORDS_A_ROW = 512, COPY_TEXELS = 9;
const float LEAF_FADE = 0.25, LEAF_WIDTH = 5.0, OUTLINE_SLACK = 0.45;

in vec3 a_along;  // this and the next two are the fields of Leaves in leaves.py
in vec3 a_across;
in vec4 a_leaf;
in vec4 a_copy;  // the error that it may have, factors for its width and height, and its number

uniform sampler2D u_copies;
uniform vec4 u_outline;  // half of the prototype's box, and how far its leaves reach in those units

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

// Stochastic simplification, of the leaves and then of whole copies. `growth` is how much wider
// the vertex's leaf has become.
vec3 thinned(vec3 position, out float growth) {
    float wider = clamp(a_copy.x / a_leaf.y, 1.0, 1e6);
    float share = max(min(1.0 / wider, a_leaf.z / (wider * wider)), a_leaf.w);
    wider = min(1.0 / share, sqrt(a_leaf.z / share));
    float fade = max(min(LEAF_FADE * share, 1.0 - share), 1e-6);
    float size = sqrt(clamp(0.5 + 0.5 * (share - a_leaf.x) / fade, 0.0, 1.0));
    growth = LEAF_WIDTH * a_leaf.y * (wider - 1.0);
    float slack = 1.0 + min(OUTLINE_SLACK * growth / length(u_outline.xyz), OUTLINE_SLACK);
    float reach = max(length(position / u_outline.xyz), u_outline.w * slack);
    position += a_along * (size / (share * wider) - 1.0) + a_across * (size * wider - 1.0);
    position *= reach / max(length(position / u_outline.xyz), reach);
    return a_copy.yzy * clamp(position, -u_outline.xyz, u_outline.xyz);
}
