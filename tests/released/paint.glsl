// Soft checks of paint, which follow the mapping.

#include "pattern/pulse.glsl"

uniform vec3 paint;   // = #b03020               Colour of the paint
uniform float pitch;  // = 0.5 [0.01, 2]         Metres from one wave to the next
uniform int coats;    // = 2 [1, 5]              How many layers
uniform bool glossy;  // = false                 Whether it shines
uniform vec2 size;    // = (0.2, 0.1) [0.01, 1]  Roughness along each axis
uniform vec3 lean;    // = (0.1, 0.2, 0.3)       The direction in which it fades
uniform vec4 levels;  // = (0.5, 0.9, 1, 0.25)   Metalness, occlusion, opacity and glow

vec3 displace(vec3 position, vec3 normal, float time) {
    return 0.02 * normal * cos(time);
}

void material(Point p, inout Surface s) {
    vec2 wave = 0.5 + 0.5 * sin(6.2831853 * (p.uv / pitch + p.time));
    float band = pulse(cells(axis_u(p.surface), 2.0 * pitch), 0.5);
    float inner = 0.5 + 0.5 * sin(dot(lean, p.position + coordinate(p.solid)));
    s.albedo = paint * (0.2 * float(coats) + 0.3 * wave.x) + vec3(0.0, 0.4 * wave.y, 0.3 * band);
    s.albedo += vec3(0.05 * inner, 0.05 * abs(p.normal.y), 0.05 * abs(p.view.z));
    s.roughness = glossy ? 0.1 : 0.4 + dot(size, wave);
    s.metallic = levels.x;
    s.occlusion = levels.y;
    s.opacity = levels.z;
    s.emission = levels.w * paint;
    s.height = 0.01 * wave.x;
    s.faded_slope = 0.01;
}
