// One Euler step of the Gray-Scott model, u + 2v -> 3v, on a grid that wraps. A texel holds u and v
// of two neighbours in a row, which halves the lookups.

uniform sampler2D u_state;
uniform ivec2 u_size;
uniform vec3 u_rates;  // feed, kill, anisotropy

out vec4 o_state;

const vec2 DIFFUSION = vec2(0.16, 0.08);

// The pair in this row, and the sum of the two cells beside each of them.
void read_row(ivec3 columns, int row, out vec4 pair, out vec4 beside) {
    pair = texelFetch(u_state, ivec2(columns.y, row), 0);
    vec2 left = texelFetch(u_state, ivec2(columns.x, row), 0).zw;
    vec2 right = texelFetch(u_state, ivec2(columns.z, row), 0).xy;
    beside = vec4(left + pair.zw, pair.xy + right);
}

void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    ivec2 before = at - 1 + u_size * ivec2(equal(at, ivec2(0)));
    ivec2 after = (at + 1) * ivec2(lessThan(at + 1, u_size));
    ivec3 columns = ivec3(before.x, at.x, after.x);
    vec4 here, beside, up, up_beside, down, down_beside;
    read_row(columns, at.y, here, beside);
    read_row(columns, before.y, up, up_beside);
    read_row(columns, after.y, down, down_beside);

    // The nine-point Laplacian, which favours no direction of the grid.
    vec4 laplacian = (4.0 * (beside + up + down) + up_beside + down_beside - 20.0 * here) / 6.0;
    // v spreads faster up and down than sideways, and stripes follow it.
    laplacian.yw += u_rates.z * (up + down - beside).yw;

    vec2 u = here.xz, v = here.yw, reaction = u * v * v;
    vec2 du = u_rates.x * (1.0 - u) - reaction, dv = reaction - (u_rates.x + u_rates.y) * v;
    vec4 next = here + DIFFUSION.xyxy * laplacian + vec4(du.x, dv.x, du.y, dv.y);
    o_state = clamp(next, 0.0, 1.0);
}
