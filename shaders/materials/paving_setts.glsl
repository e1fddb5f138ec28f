// Split granite setts in rows, each its own tone, with tops worn smooth and sand in the joints.

#include "pattern/courses.glsl"
#include "pattern/facets.glsl"
#include "pattern/joint_sand.glsl"
#include "pattern/paving.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #7d7972                 Colour of the stone
uniform vec3 sand;      // = #4f473a                 Colour of the joints
uniform vec2 size;      // = (0.15, 0.12) [0.04, 1]  Metres: a sett's length and width, with a joint
uniform float joint;    // = 0.012 [0, 0.04]         Metres: the width of a joint
uniform float variety;  // = 0.6 [0, 1]              How much the stones differ
uniform float moss;     // = 0.35 [0, 1]             Green in the joints

const vec2 UNEVEN = vec2(0.42, 0.16);

// Each sett was split to an outline and a face of its own, and feet have worn its high spots flat.
void split_setts(inout Surface s, Domain2 d, Domain2 rows, uint hash, float hollow) {
    Octaves o = octaves(d, 0.0029);
    Domain2 own = reseeded(d, hash);
    Field outline = facets(cells(own, 0.8 * size.y)), spalls = facets(cells(own, 0.21 * size.y));
    float slack = 1.15 + outline.value + 0.48 * spalls.value + 0.2 * o.small.value;
    Stones setts = courses(rows, size, UNEVEN, joint * max(slack, 0.25), 0.1 * size.y);

    float cleft = 0.022 * spalls.value - 0.035 * outline.value + 0.008 * o.medium.value;
    float polish = smoothstep(0.0, 0.012, cleft) * setts.crown;
    float face = 0.065 + min(cleft, 0.3 * cleft + 0.004) + 0.016 * setts.tone.z;
    face += 0.06 * dot(setts.tone.yz, setts.local) * setts.sharp;
    float top;
    vec3 filling = joint_sand(d, o, sand, color, moss, hollow, top);
    s.height = size.y * min(face, 0.11 * setts.crown) + top * (1.0 - setts.cover);
    s.height += (1.0 - 0.7 * polish) * (0.00045 * o.small.value + 0.00015 * o.fine.value);

    // Some are coarse granite, and some fine. Dust lies in the hollows.
    float mica = above(plus(o.small, 0.9, o.fine), 0.42, 0.1);
    float feldspar = above(plus(o.fine, -0.7, o.small), 0.4, 0.1);
    float crystals = (0.5 + 0.3 * setts.tone.z) * (feldspar - mica) + 0.55 * o.fine.value;
    float dust = above(frayed(outline, 0.6, o), 0.0, 0.25) - 0.5;
    vec3 stone = color * stone_tint(setts.tone, variety);
    stone *= 0.99 + crystals + vec3(0.22, 0.17, 0.08) * dust + 0.15 * o.medium.value;
    pave(s, d, setts, stone, filling, 0.0, hollow);
    s.occlusion = 0.5 + 0.42 * setts.crown;
    s.roughness -= 0.12 * setts.crown + 0.16 * polish;
}

void material(Point p, inout Surface s) {
    vec3 lie = speckle(p.surface, 0.7);
    if (PROCTEX_DETAIL == 1) {
        Domain2 rows = nudged(p.surface, vec2(0.0, lie.y), 0.2 * size.y);
        rows = nudged(rows, mottle(p.surface, 2.1 * size.y).yz, 0.04 * size.y);
        split_setts(s, p.surface, rows, courses(rows, size, UNEVEN, joint, 0.01).hash, lie.x);
        return;
    }
    float cleft = add_speckle(s, p.surface, 0.13 * size.y, 0.013 * size.y).x;
    Domain2 rows = nudged(p.surface, vec2(0.0, lie.y) + 0.12 * cleft, 0.2 * size.y);
    Stones setts = courses(rows, size, UNEVEN, joint, 0.11 * size.y);

    // No two were rammed down to quite the same level.
    s.height += size.y * setts.crown * (0.055 + 0.09 * setts.tone.y * setts.local.x);
    vec3 stone = color * stone_tint(setts.tone, variety) * (1.0 + 0.22 * cleft);
    pave(s, p.surface, setts, stone, sand, moss, lie.x);
}
