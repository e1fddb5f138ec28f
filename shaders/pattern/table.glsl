// Table textures: an image or an array, declared as a sampler2D or sampler3D parameter. One unit of
// the domain holds one copy, upright, and copies repeat, so pass `cells(d, size)`.
//
// Each function filters with a few lookups spread over the pixel, in the mipmap that suits their
// spacing. That is anisotropic up to about 4:1, and far away it gives the table's mean.

#include "domain/domain3.glsl"

// Lengths are in texels of the full table.
struct TableFilter {
    vec3 along;   // what the lookups are spread over: the footprint's long axis
    vec3 across;  // and its short one
    float level;
    float wide;   // from 0 to 1, as the pixel outgrows a texel
};

TableFilter table_filter(vec3 dx, vec3 dy) {
    float x_is_longer = step(dot(dy, dy), dot(dx, dx));
    vec3 major = mix(dy, dx, x_is_longer), minor = mix(dx, dy, x_is_longer);
    // Gram-Schmidt, with the long axis taking what the short one loses.
    float shear = dot(major, minor) / max(dot(major, major), 1e-20);
    minor -= shear * major;
    major *= sqrt(1.0 + shear * shear);
    vec2 lengths = max(vec2(length(major), length(minor)), 1e-10);
    float texel = max(max(0.25 * lengths.x, 0.5 * lengths.y), 1.0);
    // A lookup blurs by itself, so the spread makes up only the rest of the pixel.
    vec2 spread = sqrt(max(1.0 - texel * texel / (lengths * lengths), 0.0));
    float wide = smoothstep(1.0, 3.0, lengths.x);
    return TableFilter(major * spread.x, minor * spread.y, log2(texel), wide);
}

// The four points of a rotated grid.
vec3 table_offset(TableFilter f, int tap) {
    const vec4 ALONG = vec4(-0.375, -0.125, 0.125, 0.375);
    const vec4 ACROSS = vec4(0.125, -0.375, 0.375, -0.125);
    return ALONG[tap] * f.along + ACROSS[tap] * f.across;
}

// Where a linear lookup gives the box-filtered step between two texels.
vec3 table_stepped(vec3 at, vec3 width) {
    vec3 edge = floor(at + 0.5);
    return edge + clamp((at - edge) / clamp(width, 1e-5, 1.0), -0.5, 0.5);
}

// A cubic B-spline as two linear lookups along each axis, after Sigg and Hadwiger. The columns are
// the two places and the weight of the second.
mat3 table_spline(vec3 at, float wide) {
    vec3 node = floor(at - 0.5) + 0.5, t = at - node, r = 1.0 - t;
    vec3 first = r * r * r / 6.0, last = t * t * t / 6.0;
    vec3 upper = last + 2.0 / 3.0 - r * r * (1.0 - 0.5 * r);
    vec3 low = node - first / (1.0 - upper), high = node + 1.0 + last / upper;
    return mat3(mix(low, at, wide), mix(high, at, wide), mix(upper, vec3(0.5), wide));
}

vec3 table_size(sampler2D table) {
    return vec3(textureSize(table, 0), 1.0);
}

vec3 table_size(sampler3D table) {
    return vec3(textureSize(table, 0));
}

// Within one copy, which keeps the precision that is left far from the origin.
vec3 table_place(Domain2 d, vec3 size) {
    return vec3(fract(d.centre) + d.probe, 0.0) * size;
}

vec3 table_place(Domain3 d, vec3 size) {
    return (fract(d.centre) + d.probe) * size;
}

TableFilter table_filter(Domain2 d, vec3 size) {
    return table_filter(vec3(d.dx, 0.0) * size, vec3(d.dy, 0.0) * size);
}

vec4 table_tap(sampler2D table, vec3 at, TableFilter f, int tap) {
    return textureLod(table, ((at + table_offset(f, tap)) / table_size(table)).xy, f.level);
}

vec4 table_tap(sampler3D table, vec3 at, TableFilter f, int tap) {
    return textureLod(table, (at + table_offset(f, tap)) / table_size(table), f.level);
}

vec4 table_mean(sampler2D table, vec3 at, TableFilter f) {
    return 0.25 * (table_tap(table, at, f, 0) + table_tap(table, at, f, 1)
                   + table_tap(table, at, f, 2) + table_tap(table, at, f, 3));
}

vec4 table_mean(sampler3D table, vec3 at, TableFilter f) {
    return 0.25 * (table_tap(table, at, f, 0) + table_tap(table, at, f, 1)
                   + table_tap(table, at, f, 2) + table_tap(table, at, f, 3));
}

// Square texels with antialiased edges.
vec4 table_nearest(sampler2D table, Domain2 d) {
    vec3 size = table_size(table);
    vec3 at = table_stepped(table_place(d, size), vec3(footprint(d), 1.0) * size);
    return table_mean(table, at, table_filter(d, size));
}

vec4 table_nearest(sampler3D table, Domain3 d) {
    vec3 size = table_size(table);
    vec3 at = table_stepped(table_place(d, size), footprint(d) * size);
    return table_mean(table, at, table_filter(d.dx * size, d.dy * size));
}

// Bilinear or trilinear: it passes through the texels' values, and its slope jumps between them.
vec4 table_linear(sampler2D table, Domain2 d) {
    vec3 size = table_size(table);
    return table_mean(table, table_place(d, size), table_filter(d, size));
}

vec4 table_linear(sampler3D table, Domain3 d) {
    vec3 size = table_size(table);
    return table_mean(table, table_place(d, size), table_filter(d.dx * size, d.dy * size));
}

// Cubic: a little softer, and smooth in its slope too, so it is the one for a height.
vec4 table_b_spline(sampler2D table, Domain2 d) {
    vec3 size = table_size(table);
    TableFilter f = table_filter(d, size);
    mat3 s = table_spline(table_place(d, size), f.wide);
    vec3 low = s[0], high = s[1], weight = s[2];
    vec4 a = table_tap(table, low, f, 0), b = table_tap(table, vec3(high.x, low.yz), f, 1);
    vec4 c = table_tap(table, vec3(low.x, high.yz), f, 2), e = table_tap(table, high, f, 3);
    return mix(mix(a, b, weight.x), mix(c, e, weight.x), weight.y);
}

vec4 table_spline_slice(sampler3D table, mat3 s, float z, TableFilter f) {
    vec4 a = table_tap(table, vec3(s[0].x, s[0].y, z), f, 0);
    vec4 b = table_tap(table, vec3(s[1].x, s[0].y, z), f, 1);
    vec4 c = table_tap(table, vec3(s[0].x, s[1].y, z), f, 2);
    vec4 e = table_tap(table, vec3(s[1].x, s[1].y, z), f, 3);
    return mix(mix(a, b, s[2].x), mix(c, e, s[2].x), s[2].y);
}

vec4 table_b_spline(sampler3D table, Domain3 d) {
    vec3 size = table_size(table);
    TableFilter f = table_filter(d.dx * size, d.dy * size);
    mat3 s = table_spline(table_place(d, size), f.wide);
    vec4 near = table_spline_slice(table, s, s[0].z, f);
    return mix(near, table_spline_slice(table, s, s[1].z, f), s[2].z);
}
