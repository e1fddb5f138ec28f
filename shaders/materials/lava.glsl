// Plates of black crust adrift on molten rock, which glows through the cracks and wells up.

#include "material.glsl"
#include "noise/cellular.glsl"
#include "noise/flow.glsl"
#include "pattern/drift.glsl"
#include "pattern/facets.glsl"

uniform vec3 color;   // = #ff5a0a          Colour of the glow
uniform vec3 crust;   // = #242121          Colour of the cooled rock
uniform float plate;  // = 0.4 [0.03, 20]   Metres across a plate of crust
uniform float heat;   // = 0.4 [0, 1]       From nearly set to nearly all molten
uniform float glow;   // = 2 [0, 20]        Brightness; 1 is white paper in the sun
uniform float speed;  // = 0.03 [0, 2]      Metres a second, downhill

const vec3 BLAZE = vec3(0.5, 0.3, 0.02);  // added to the glow where it is hottest
const vec3 EMBER = vec3(1.0, 0.25, 0.1);  // what is left of it where it is coolest

// Cells of `size` that ride on the flow.
Domain2 riding(Domain2 d, float size, float time, int salt) {
    float per_metre = snap_frequency(1.0 / size, d.lattice.period.y, 1.0);
    return drifted(reseeded(cells(d, size), salt), time * (speed * per_metre));
}

// Plates part as the cube of the warmth, whose mean grows with the variance that has faded.
float gap_at(float warmth, float kept) {
    return 0.006 + 0.6 * warmth * (warmth * warmth + 0.2 * (1.0 - kept * kept));
}

// 1 on the plates' borders, easing to 0 at `reach` from them. Too thin to see, it is a flat band.
float beside_border(Cell plates, float reach) {
    float eased = 1.0 - smoothstep(0.0, reach, plates.sharp.z);
    return mix(eased, cell_joints(plates, reach), min(plates.pixel.y / reach, 1.0));
}

void material(Point p, inout Surface s) {
    vec2 churn, lump;
    Domain2 pools = cells(p.surface, 6.0 * plate);
    float welling = flow(pools, p.time * (0.01 + 0.15 * speed / plate), churn);
    Domain2 ground = p.surface;
    ground.centre += 0.06 * plate * vec2(churn.y, -churn.x);
    ground.lattice.margin += 0.5 * plate;
    Field lumps = field(riding(ground, 0.22 * plate, p.time, 1), lump);
    Field slabs = facets(riding(ground, 0.55 * plate, p.time, 5));
    Domain2 crumpled = ground;
    crumpled.centre += 0.008 * plate * lump;
    crumpled.lattice.margin += 0.05 * plate;
    Field shards = facets(riding(crumpled, 0.13 * plate, p.time, 6));
    Field clinker = facets(riding(crumpled, 0.04 * plate, p.time, 2));
    Field grit = field(riding(ground, 0.014 * plate, p.time, 3));
    float ash = simplex(riding(ground, 0.0057 * plate, p.time, 7));

    // The flow drags the skin into ropes.
    Domain2 dragged = ground;
    Field lobes = field(riding(ground, 1.3 * plate, p.time, 9));
    dragged.centre.y += plate * (0.5 * lobes.value + 0.05 * slabs.value + 0.025 * lumps.value);
    dragged.lattice.margin += 0.6 * plate;
    Field ropes = field(scaled(riding(dragged, 0.07 * plate, p.time, 8), vec2(0.1, 1.0)));
    Field strands = field(scaled(riding(dragged, 0.018 * plate, p.time, 10), vec2(0.16, 1.0)));

    // The plates tear apart along jagged lines.
    vec2 tear = vec2(0.2, -0.13) * slabs.value + vec2(0.02 * clinker.value, 0.07 * shards.value);
    tear += vec2(0.3, 0.4) * lobes.value;
    Domain2 torn = ground;
    torn.centre += plate * (tear + 0.004 * lump);
    torn.lattice.margin += 0.65 * plate;
    Cell plates = cellular(riding(torn, plate, p.time, 4), 0.9);
    float warmth = clamp(heat + 0.6 * welling, 0.0, 1.0);
    float gap = gap_at(warmth, fade(pools, SIMPLEX_FREQUENCY)) * (1.0 + 0.9 * slabs.value);
    // Many borders have welded shut, and the rest gape the wider.
    float parted = above(plus(lobes, 0.35, slabs), 0.0, 1.0);
    gap *= 0.02 + 2.2 * parted;
    float molten = cell_joints(plates, gap), core = beside_border(plates, 0.6 * gap);
    float rim = beside_border(plates, 0.05 + 0.1 * warmth + 0.9 * gap);
    Field faults = plus(plus(slabs, 0.3, shards), 0.1, clinker);
    float crazing = veins(faults, 0.012, 0.05) * max(0.4 + lumps.value + grit.value, 0.0);

    // The melt skins over at once. The flow tears the skin into rafts, and it is hottest between.
    Field film = plus(plus(plus(shards, 0.6, ropes), 0.6, clinker), 0.35, strands);
    film = plus(plus(film, 0.35, grit), 0.8, lumps);
    float thin = above(film, 0.25 - 0.6 * core, 0.3), bare = above(film, 0.75 - 0.6 * core, 0.9);
    vec3 melt = color * (EMBER * (0.1 + 0.6 * thin) + 3.6 * bare);
    melt = molten * (melt + 7.0 * BLAZE * above(film, 1.25 - 0.5 * core, 0.9));
    melt *= 1.0 - 0.985 * above(plus(plus(clinker, 0.6, grit), -0.6, shards), 0.4 * core, 0.3);
    // A narrow crack has nearly cooled, and a wide one lights the broken crust beside it.
    float wide = smoothstep(0.0, 0.06, gap);
    melt *= mix(0.12 * EMBER, vec3(1.0), wide);
    float lit = wide * rim * rim * max(0.16 - 0.25 * clinker.value - 0.2 * grit.value, 0.0);
    s.emission = 0.9 * glow * (melt + color * (lit + EMBER * (2.0 * warmth * warmth * crazing)));

    // Gas has left the crust full of holes, and its glassy skin has flaked off in places.
    float vesicle = above(plus(grit, -0.3, lumps), 0.42, 0.25);
    float glassy = above(faults, 0.0, 0.05);
    s.albedo = crust * (0.89 + 0.2 * plates.tone.x + 0.25 * glassy + 0.6 * lumps.value + 1.6 * ash);
    s.albedo *= (1.0 - 0.45 * molten) * (1.0 - 0.6 * vesicle);
    float inland = plates.border - 0.45 * gap + 0.025 * clinker.value + 0.008 * grit.value;
    float raised = 1.0 - (0.15 + 0.85 * parted) * (1.0 - smoothstep(-0.02, 0.11, inland));
    float coils = ropes.value * (1.0 - 0.9 * ropes.value);
    float relief = 0.03 * slabs.value + 0.014 * shards.value + 0.004 * glassy * strands.value;
    relief += (1.0 - 0.7 * glassy) * (0.011 * clinker.value + 0.002 * grit.value + 0.001 * ash);
    s.height = raised * (0.025 + relief) + 0.004 * lumps.value + 0.016 * coils;
    s.height = plate * (s.height - 0.04);
    s.occlusion = 1.0 - 0.7 * vesicle;
    s.roughness = mix(0.78 - 0.28 * glassy, 0.9, molten);
    s.faded_slope = 0.4 * (shards.lost + clinker.lost + grit.lost);
}
