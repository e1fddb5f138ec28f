// Cobbles: domed stones of every shape and tone, bedded in grit.

#include "pattern/cobbles.glsl"
#include "pattern/facets.glsl"
#include "pattern/joint_sand.glsl"
#include "pattern/paving.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;     // = #7d7972            Colour of the stone
uniform vec3 sand;      // = #4c453a            Colour of the joints
uniform float size;     // = 0.14 [0.03, 0.8]   Metres across a stone, with a joint
uniform float joint;    // = 0.007 [0, 0.04]    Metres: the width of a joint
uniform float variety;  // = 0.8 [0, 1]         How much the stones differ
uniform float moss;     // = 0.4 [0, 1]         Green in the joints

// Each stone has its own knocks, grain and tilt, and lies more or less deep in the sand.
void field_stones(inout Surface s, Domain2 d, Domain2 bed, Stones laid, float hollow) {
    Octaves o = octaves(d, 0.0029);
    Domain2 own = reseeded(d, laid.hash);
    Field knocks = facets(cells(own, 0.36 * size));
    float buried = 0.02 + 0.04 * laid.tone.z + 0.055 * knocks.value + 0.03 * o.medium.value;
    Stones stones = cobbles(bed, vec2(size), max(joint + size * buried, 0.0));

    float face = 0.085 - 0.02 * stones.tone.z - 0.02 * knocks.value + 0.004 * o.medium.value;
    face += 0.06 * dot(stones.tone.yx, stones.local) * stones.sharp;
    float top, rough = 0.6 + 0.4 * stones.tone.y;
    vec3 filling = joint_sand(d, o, sand, color, moss, hollow, top);
    s.height = size * face * stones.crown + top * (1.0 - stones.cover);
    s.height += rough * (0.0005 * o.small.value + 0.00015 * o.fine.value);

    // Speckled granite lies beside banded gneiss, and dried mud clings to both.
    Field bands = plus(field(cells(own, size * vec2(0.9, 0.3))), 0.15, o.medium);
    float flecks = above(plus(o.fine, 0.9, o.small), 0.0, 0.3) - 0.5;
    float crust = above(frayed(bands, 0.7, o), 0.0, 0.2) - 0.5;
    float pit = above(plus(o.small, 0.6, o.medium), 0.72, 0.1);
    float quartz = veins(bands, 0.025, 0.04) * clamp(3.0 * stones.tone.z - 1.0, 0.0, 1.0);
    vec3 stone = color * stone_tint(stones.tone, variety) * (1.0 - 0.6 * pit + 0.7 * quartz);
    stone *= 1.07 + 0.5 * rough * rough * flecks + 0.3 * (1.3 - rough) * crust
        + 0.25 * o.fine.value + 0.22 * o.large.value;
    float mud = above(weighed(o, vec4(0.6, 0.6, 0.6, 0.8)), 1.5 * stones.crown - 0.7, 0.5);
    stone = mix(stone, (sand + 0.45 * color) * (1.0 + o.fine.value), 0.55 * mud);
    pave(s, d, stones, stone, filling, 0.0, hollow);
    s.occlusion = 0.55 + 0.37 * stones.crown;
    s.roughness -= 0.4 * (1.0 - rough) * stones.crown;
}

void material(Point p, inout Surface s) {
    float lie = speckle(p.surface, 3.3 * size).x;
    Domain2 bed = nudged(p.surface, vec2(lie, -0.6 * lie), 0.45 * size);
    Stones stones = cobbles(bed, vec2(size), joint);
    if (PROCTEX_DETAIL == 1) {
        field_stones(s, p.surface, bed, stones, lie);
        return;
    }
    float knobs = speckle(p.surface, 0.1 * size).x;
    s.height = 0.095 * size * stones.crown;
    vec3 stone = color * stone_tint(stones.tone, variety) * (1.0 + 0.26 * knobs);
    pave(s, p.surface, stones, stone, sand, moss, lie);
}
