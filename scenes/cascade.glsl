// Water that spills from a rim in strands, and the froth where it lands.
// v is the distance fallen. The froth lies across v = -1.

#include "noise/simplex.glsl"
#include "pattern/pulse.glsl"

uniform vec3 color;   // = #eef4f7         Colour of the broken water
uniform float pitch;  // = 0.09 [0.02, 1]  Metres from one strand to the next

const float SPEED = 1.8;        // metres a second
const float FROTH_REACH = 0.25;  // metres

void material(Point p, inout Surface s) {
    Domain2 falling = shifted(p.surface, vec2(0.0, -SPEED * p.time));
    float drop = simplex(cells(falling, vec2(0.035, 0.08)));
    float rim = simplex(cells(reseeded(p.surface, 1), vec2(0.4, 9.0)));  // it is never level

    float broken = clamp(0.15 + 1.1 * p.uv.y, 0.0, 1.3);
    Domain2 wavering = warped(p.surface, vec2(0.012 * broken * drop + 0.06 * rim, 0.0), 0.08);
    float strand = lines(axis_u(cells(wavering, pitch)), 0.2 + 0.19 * rim);
    float sheet = 0.3 * smoothstep(-0.35, 0.0, -p.uv.y);  // before it parts
    float fall = (0.42 * strand + sheet + 0.03) * (1.0 + 2.0 * broken * drop);
    float froth = (1.0 - abs(p.uv.y + 1.0) / FROTH_REACH) * (0.75 + 0.9 * drop + 0.3 * rim);

    s.albedo = color;
    s.roughness = 0.35;
    s.opacity = clamp(p.uv.y < -0.5 ? froth : fall, 0.0, 1.0);
}
