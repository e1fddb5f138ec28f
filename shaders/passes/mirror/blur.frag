// A mirror image's next mipmap. The lobe is narrowed across the plane of incidence by the cosine
// of the view, which draws a lamp out into a streak on a wet road.

in vec2 v_screen;

uniform sampler2D u_finer;
uniform mat3 u_to_ray;
uniform vec3 u_normal;
uniform vec3 u_normal_on_screen;  // its vanishing point, as x, y and w
uniform vec2 u_radian;            // on the screen, which runs from -1 to 1
uniform float u_spread;           // radians: a standard deviation
uniform float u_turn;             // radians: differs between samples

out vec4 o_color;

const int TAPS = 14;
const float GOLDEN_ANGLE = 2.399963;

void main() {
    vec2 uv = 0.5 + 0.5 * v_screen;
    float cosine = abs(dot(normalize(u_to_ray * vec3(v_screen, 1.0)), u_normal));
    vec2 along = (u_normal_on_screen.xy - v_screen * u_normal_on_screen.z) / u_radian;
    along = normalize(along + vec2(0.0, 1e-6));
    float spread = 0.5 * u_spread * textureLod(u_finer, uv, 0.0).a;
    mat2 lobe = mat2(along * u_radian, vec2(-along.y, along.x) * u_radian * max(cosine, 0.1));
    lobe *= spread * mat2(cos(u_turn), sin(u_turn), -sin(u_turn), cos(u_turn));

    // Vogel's spiral, with radii that follow a Gaussian.
    vec4 sum = vec4(0.0);
    for (int tap = 0; tap < TAPS; tap++) {
        float radius = sqrt(-2.0 * log(1.0 - (float(tap) + 0.5) / float(TAPS)));
        float angle = GOLDEN_ANGLE * float(tap);
        sum += textureLod(u_finer, uv + lobe * (radius * vec2(cos(angle), sin(angle))), 0.0);
    }
    o_color = sum / float(TAPS);
}
