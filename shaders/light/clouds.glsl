// Cumulus: heaps that stand on one level base. The ray is marched through a few slices of their
// broad shape, billows roughen it, and the point that is seen is shaded once.
// Lengths are in heights of the base. render/lighting/daylight.py holds the layer's mean light.

#include "light/daylight.glsl"
#include "noise/simplex.glsl"

uniform vec3 u_cloud_lit;
uniform vec3 u_cloud_shaded;
uniform vec3 u_cloud_beam;
uniform float u_clouds;
uniform float u_overcast;
uniform float u_time;

const int CLOUD_STEPS = 5;
const float HEAPS = 0.75;  // cells in a unit of length

// What a ray meets. A cloud is wherever the noise, less a rising threshold, is above zero.
struct CloudHit {
    float cover;
    float depth;   // optical, of the whole ray
    float base;    // how far above zero the noise is where the ray crosses the base
    float height;  // from 0 at the base to 1
    vec2 slope;    // of the noise: it points into the cloud
};

// Band-limiting: detail fades to its mean where a pixel spans `blur` cells.
float resolved(float blur) {
    return clamp(1.5 - 3.0 * blur, 0.0, 1.0);
}

// The gradient and, last, the value.
vec3 cloud_noise(vec2 place, uint seed, float blur) {
    vec2 slope;
    float value = simplex(place, lattice(seed, vec2(0.0)), slope);
    return vec3(slope, value) * resolved(blur);
}

// The same for round puffs with creases between them: a soft maximum of three domes.
vec3 puffs(vec2 place, uint seed, float blur) {
    Triangle c = triangle_around(place, lattice(seed, vec2(0.0)));
    vec3 size = 1.0 + 0.7 * HASH_TO_SIGNED * vec3(ivec3(c.hash));
    vec3 dome = size * max(0.8 - c.x * c.x - c.y * c.y, 0.0);
    vec3 weight = dome * dome;
    weight *= weight;
    weight *= resolved(blur) / (weight.x + weight.y + weight.z);
    size *= -2.0 * weight;
    return vec3(dot(size, c.x), dot(size, c.y), dot(weight, dome - 0.66));
}

// Four octaves of puffs. `near` weighs the first, which is too large for distant clouds.
vec3 billows(vec2 place, float blur, float near) {
    const float FINER = 2.55;
    const mat2 TURN = mat2(0.8, 0.6, -0.6, 0.8);
    vec4 heights = vec4(near, 0.66, 0.33, 0.17), steepnesses = vec4(near, 0.95, 0.65, 0.45);
    vec3 sum = vec3(0.0);
    mat2 turned = mat2(1.0);
    for (int octave = 0; octave < 4; octave++) {
        vec3 puff = puffs(place, uint(octave), blur);
        sum += vec3(steepnesses[octave] * (puff.xy * turned), heights[octave] * puff.z);
        place = FINER * TURN * (place + 0.15 * puff.z);
        turned = TURN * turned;
        blur *= FINER;
    }
    return sum;
}

// The noise is taken to be linear between slices, and is integrated exactly, so no slice shows.
CloudHit march_clouds(vec2 start, vec2 travel, float amount, float rough, float blur) {
    const float STEP = 1.0 / float(CLOUD_STEPS);
    vec3 last = cloud_noise(start, 3u, blur);
    last.z += amount;
    float before = last.z + 0.3 * rough, sharpness = 1.0 / (0.12 + blur);
    CloudHit hit = CloudHit(0.0, 0.0, before, 0.0, vec2(0.0));
    for (int index = 1; index <= CLOUD_STEPS; index++) {
        float height = STEP * float(index);
        vec3 heap = cloud_noise(start + height * travel, 3u, blur);
        heap.z += amount - height * (0.1 + 0.85 * height);
        float after = heap.z + (0.3 + 0.4 * sqrt(height)) * rough;

        // Tops are crisp and bases are ragged. A billow far from any heap is only a wisp.
        float density = (0.18 + 0.95 * height) * clamp(0.2 + 3.0 * max(heap.z, last.z), 0.0, 1.0);
        float inside = max(before, 0.0) + max(after, 0.0);
        float per_span = 1.0 / (abs(before) + abs(after) + 1e-4);
        hit.depth += density * inside * inside * per_span;

        float weight = min(sharpness * hit.depth, 1.0) - hit.cover;
        float entry = max(-before, 0.0) * per_span;
        hit.cover += weight;
        hit.height += weight * (height + STEP * (entry - 1.0));
        hit.slope += weight * mix(last.xy, heap.xy, entry);
        before = after;
        last = heap;
    }
    float per_cover = 1.0 / (hit.cover + 1e-5);
    hit.height *= per_cover;
    hit.slope *= per_cover;
    return hit;
}

// From 0 in the deepest shade to 1 in full sun. `bumps` is the billows' gradient in space.
float cloud_sunlit(CloudHit hit, float rough, vec3 bumps) {
    vec3 outward = vec3(-hit.slope.x, 0.25 + 2.0 * hit.height, -hit.slope.y) - 0.55 * bumps;
    // Light wraps round a cloud, and is scarcer low down and in the creases.
    float facing = 0.5 + 0.5 * dot(outward, u_sun_direction) / (length(outward) + 1e-6);
    float open = 0.65 + min(0.9 * hit.height, 0.35) + 0.4 * rough;
    float side = (0.08 + 0.92 * facing * facing) * open;

    // It diffuses down to the base, through more cloud on the side away from the sun.
    float thickness = max(hit.base, 0.0);
    float lee = clamp(1.0 + 0.3 * dot(hit.slope, u_sun_direction.xz), 0.4, 2.0);
    float dense = mix(3.0 + 30.0 * thickness, 1.0 + 3.0 * thickness, u_overcast);
    float through = 1.0 / (1.0 + dense * thickness * lee);

    // A setting sun shines on the base itself.
    float setting = clamp(0.5 - 10.0 * u_sun_direction.y, 0.0, 0.8) * (1.0 - u_overcast);
    float raked = clamp(0.55 - 0.3 * dot(bumps, u_sun_direction) - 0.6 * thickness, 0.0, 1.0);
    float under = setting * raked + 0.05 / (0.5 + thickness);
    return mix(under, mix(side, 0.75, 0.8 * u_overcast), through);
}

// Colour and cover. `pixel` is its width in radians, and `air` the clear sky in this direction.
vec4 cloud_layer(vec3 direction, float pixel, vec3 air) {
    // The offset bends the layer down to the horizon, as the earth does.
    float up = max(direction.y, 0.0), range = 1.0 / (up + 0.07), blur = pixel * range * range;
    vec2 drift = u_time * vec2(0.008, 0.003) + vec2(7.3, 2.1), place = range * direction.xz + drift;

    // Billows lie on a rounder dome, or they would be as foreshortened as the bases.
    float dome = 1.0 / (up + 0.45);
    vec2 on_dome = dome * direction.xz + 0.45 * drift;
    vec3 rough = billows(5.0 * on_dome, 5.0 * pixel * dome * dome, min(3.0 * up, 1.0));
    vec3 bumps = vec3(rough.x, -dome * dot(rough.xy, direction.xz), rough.y);

    // While the sun shines on the scene, it stands in a gap.
    float cosine = dot(direction, u_sun_direction);
    float gap = (1.0 - u_overcast) * 0.012 / (1.015 - cosine);
    float weather = cloud_noise(0.23 * place, 9u, 0.23 * blur).z;
    float usual = -0.72 + u_clouds * (1.1 + 0.8 * u_clouds);
    float amount = usual + 0.3 * weather + 0.025 * range - gap;

    vec2 travel = direction.xz * (HEAPS * range / (1.0 + 0.2 * range));
    CloudHit hit = march_clouds(HEAPS * place, travel, amount, rough.z, HEAPS * blur);
    // A closed layer has a flat top, so that it varies less in thickness.
    float closed = max(0.55 + 0.4 * (hit.base - amount) + 0.35 * weather + 0.16 * rough.z, 0.08);
    hit.base = mix(hit.base, min(hit.base, closed), u_overcast);

    // Thin cloud scatters light forward: the silver lining.
    float silver = 0.15 / ((1.08 - cosine) * (1.0 + hit.depth * (3.0 + 10.0 * hit.depth)));
    vec3 color = mix(u_cloud_shaded, u_cloud_lit, cloud_sunlit(hit, rough.z, bumps));
    color = mix(air, color + silver * u_cloud_beam, 1.045 * up / (up + 0.045));  // haze
    float cover = hit.cover * (2.0 - hit.cover);
    return vec4(color, cover * min(20.0 * u_clouds, 1.0) * min(30.0 * up, 1.0));
}
