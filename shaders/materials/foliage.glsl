// Sprays of leaves over the dark inside of a crown or a hedge.

#include "noise/value.glsl"
#include "pattern/blades.glsl"
#include "pattern/speckle.glsl"
#include "pattern/strew.glsl"
#include "pattern/wobble.glsl"

uniform vec3 color;       // = #4a632d            Colour of the leaves
uniform float leaf;       // = 0.09 [0.01, 0.6]  Metres: the length of a leaf
uniform float spray;      // = 0.4 [0.05, 6]    Metres across a spray of leaves
uniform float variation;  // = 0.5 [0, 1]        How much yellower the young leaves are
uniform float gaps;       // = 0 [0, 1]          Opens holes between the sprays and at the outline

const vec3 SUNNED = vec3(1.1, 1.0, 0.7);
const vec3 YOUTH = vec3(0.9, 0.35, -0.2);
const vec3 WITHERED = vec3(0.7, -0.25, 0.0);  // added to a dead leaf, times its green
const vec2 HANGING = vec2(0.0, -0.4);
// The means of a tier's cover and of its light.
const vec2 MEANS = vec2(0.64, 0.633);
// The light of what lies behind the outer tier.
const float INSIDE = 0.3;

// What the pixel holds of a tier of leaves. All but `cover` are multiplied by the cover.
struct Leaves {
    float cover;
    float light;
    float age;   // from -0.5 to 0.5
    float dead;  // less its mean
    vec2 tilt;
    vec2 place;  // from the leaf's middle, in cells
};

float spread_of(Domain2 d) {
    return dot(d.dx, d.dx) + dot(d.dy, d.dy);
}

float sharpness_of(Domain2 d) {
    return inversesqrt(0.5 * spread_of(d) + 1e-9);
}

// Pointed leaves, some of them seen nearly edge on.
vec3 outlines(Strewn each, float sharpness) {
    vec3 half_width = STREW_RADIUS * STREW_RADIUS - each.along * each.along;
    half_width *= 0.56 - 0.38 * fract(7.0 * each.dice) - 0.2 * each.along;
    return clamp(0.5 + (half_width - abs(each.across)) * sharpness, 0.0, 1.0);
}

Leaves tier(Strewn each, vec3 cover, float sharpness) {
    vec3 seen = uppermost(each, cover);
    Leaves found;
    found.cover = seen.x + seen.y + seen.z;
    found.age = dot(seen, each.dice - 0.5);
    found.dead = dot(seen, step(fract(47.0 * each.dice), vec3(0.015)) - 0.015);
    found.place = vec2(dot(seen, each.x), dot(seen, each.y));
    float along = dot(seen, each.along), across = dot(seen, each.across);
    found.light = found.cover + 1.1 * found.age + 0.35 * along;

    // Each leaf is folded along its rib, and turned its own way.
    float side = clamp(across * min(sharpness, 25.0), -1.0, 1.0);
    vec2 axis = vec2(dot(seen, each.cosine), dot(seen, each.sine));
    vec2 fold = vec2(0.3 * side + 1.2 * found.age, 0.3);
    if (PROCTEX_DETAIL == 1) {
        // The blade puckers between its veins, and curls down at the edges.
        float near = clamp(0.07 * sharpness - 0.3, 0.0, 1.0);
        float between = 2.0 * fract(4.0 * (along - abs(across)) + 0.25 * side) - 1.0;
        float rib = found.cover - side * side, vein = pow(abs(between) + 1e-6, 6.0) - 0.143;
        found.light += near * (0.45 * rib - 0.04 * found.cover + 0.22 * vein * found.cover);
        fold += vec2(1.4 * dot(seen, fract(13.0 * each.dice) - 0.5) - 1.5 * across, 0.9 * along);
        fold.y += 0.13 * near * between + dot(seen, fract(29.0 * each.dice) - 0.5);
    }
    found.tilt = fold.x * vec2(-axis.y, axis.x) - fold.y * axis;
    return found;
}

// The light of the leaves farther in, over its mean: two more tiers, each in deeper shade.
float depths(Domain2 d, vec3 view, inout vec2 tilt) {
    float light = 0.12, mean = 0.12, sharpness = sharpness_of(d);
    for (int rank = 2; rank > 0; rank--) {
        Domain2 inner = scaled(reseeded(d, rank), 1.0 + 0.17 * float(rank));
        inner = nudged(inner, view.xy / max(view.z, 0.4), -0.9 * float(rank));
        Strewn each = strew(inner, HANGING);
        Leaves leaves = tier(each, outlines(each, sharpness), sharpness);
        float shade = rank == 1 ? 1.0 : 0.45;
        light = light * (1.0 - leaves.cover) + shade * leaves.light;
        mean = mean * (1.0 - MEANS.x) + shade * MEANS.y;
        tilt = tilt * (1.0 - leaves.cover) + leaves.tilt;
    }
    return light / mean;
}

void material(Point p, inout Surface s) {
    vec2 slope;
    float sprays = simplex(cells(p.surface, spray), slope);
    float boughs = value_noise(cells(p.surface, 2.7 * spray));
    Domain2 d = cells(p.surface, 0.56 * leaf);
    d = nudged(d, 0.27 * slope, 0.6);
    vec3 blemishes = vec3(0.0);
    if (PROCTEX_DETAIL == 1) {
        blemishes = mottle(p.surface, 0.45 * leaf);
        d = nudged(d, blemishes.yz, 0.05);
    }
    Strewn each = strew(d, HANGING);
    float sharpness = sharpness_of(d), kept = fade(d, 0.5);
    vec3 cover = outlines(each, sharpness);

    // A leaf is as far out as its spray is at the leaf's middle, so no shadow's edge cuts it.
    slope *= 0.56 * leaf / spray;
    float backed = 1.0, far_cover = 1.0;
    if (gaps > 0.0) {
        float edge_on = 1.0 - smoothstep(0.05, 0.7, p.view.z);
        float spare = sprays + 0.4 * boughs + 0.7 - gaps * (0.6 + 1.3 * edge_on);
        cover *= clamp(0.5 + 30.0 * (spare - slope.x * each.x - slope.y * each.y), 0.0, 1.0);
        far_cover = smoothstep(-0.4, 0.4, spare);
        backed = smoothstep(0.35, 0.5, spare);
    }
    Leaves outer = tier(each, cover, sharpness);
    float behind = (1.0 - outer.cover) * backed, inside = INSIDE;
    if (gaps > 0.0) {
        s.opacity = max(mix(far_cover, outer.cover + behind, kept), backed);
    }

    vec2 tilt = outer.tilt;
    float shadows = 1.0;
    vec3 sheen = vec3(0.0), bark = vec3(0.0);
    if (PROCTEX_DETAIL == 1) {
        vec2 inner_tilt = vec2(0.0);
        inside *= depths(d, p.view, inner_tilt);
        tilt += behind * inner_tilt;
        Domain2 crooked = nudged(p.surface, slope, 0.2 * leaf);
        Blades wood = blades(cells(crooked, 3.0 * leaf), 0, -HANGING, 0.014);
        bark = behind * (wood.cover - blades_cover(0.014)) * vec3(1.0, 0.45, 0.55);
        // Twigs that stand out of the crown dapple it with the shadows of their leaves.
        Strewn twigs = strew(scaled(reseeded(d, 3), 0.9), HANGING);
        vec3 lit = 1.0 - outlines(twigs, min(sharpness, 7.0));
        shadows += 0.85 * kept * (lit.x * lit.y * lit.z - (1.0 - MEANS.x));
        shadows *= 1.0 + 0.2 * blemishes.x + 0.3 * speckle(p.surface, 0.02 * leaf).x;
        // Waxy leaves that face upward mirror the sky.
        sheen = -kept * (outer.tilt.y - 0.1 * outer.cover) * vec3(0.1, 0.06, 0.16);
        sheen += kept * outer.dead * WITHERED;
    }
    float mean = MEANS.y + (1.0 - MEANS.x) * INSIDE;
    // Blur fattens the leaves a little, which the last term makes up for.
    float light = outer.light + behind * inside - min(0.035 * spread_of(d), 0.1);
    light = mix(far_cover, light / mean, kept) * shadows;
    float outward = sprays - float(PROCTEX_DETAIL) * kept * dot(slope, outer.place);
    float exposed = 1.15 * outward + 0.7 * boughs;
    float youth = variation * (0.3 * boughs * light + 0.8 * kept * outer.age);
    s.albedo = color * (1.06 * light + YOUTH * youth);
    s.albedo *= 1.0 + clamp(exposed, -0.65, 0.65) * SUNNED;
    s.albedo = max(s.albedo + s.albedo.g * sheen + 0.7 * color.g * bark, 0.0) / max(s.opacity, 0.1);

    s.height = 0.035 * spray * sprays + kept * dot(tilt, p.surface.probe);
    if (PROCTEX_DETAIL == 1) {
        s.height += 0.07 * leaf * kept * (outer.cover + outer.age - MEANS.x);
        // Whole boughs swell outward. Only the light shows it: parallax would smear the leaves.
        s.height += 0.45 * dot(mottle(p.surface, 1.9 * spray).yz, p.surface.probe);
    }
    s.occlusion = 0.5 + 0.4 * light;
    s.roughness = 0.81 - 0.33 * float(PROCTEX_DETAIL) * kept * outer.cover;
    s.faded_slope = 0.3 * (1.0 - kept);
}
