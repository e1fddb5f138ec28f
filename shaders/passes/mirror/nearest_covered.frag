// For each texel of a mirror image, the way to the nearest one that the plane wholly covers.
//
// Past the plane's edge the mirrored view sees what is behind the wall or under the rim, which
// bump and blur would otherwise pull in.

uniform sampler2D u_coverage;

out vec2 o_offset;

const ivec2 WAYS[4] = ivec2[4](ivec2(0, 1), ivec2(0, -1), ivec2(1, 0), ivec2(-1, 0));

bool is_covered(ivec2 texel) {
    ivec2 last = textureSize(u_coverage, 0) - 1;
    bool is_within = texel == clamp(texel, ivec2(0), last);
    float least = float(is_within);
    for (int way = 0; way < 4; way++) {
        least *= texelFetch(u_coverage, clamp(texel + WAYS[way], ivec2(0), last), 0).r;
    }
    return least > 0.5;
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy), offset = ivec2(0);
    bool found = is_covered(texel);
    int far = 1;
    for (int turn = 0; turn < 36 && !found; turn++) {
        offset = far * WAYS[turn & 3];
        found = is_covered(texel + offset);
        far = (turn & 3) == 3 ? far + (far + 1) / 2 + far / 8 : far;
    }
    o_offset = found ? vec2(offset) : vec2(0.0);
}
