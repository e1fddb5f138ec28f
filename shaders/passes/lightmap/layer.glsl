// A pixel of a peeled layer is two floats: the depth of the face that it shows, and where that face
// lies in the lightmap, in twelve bits each way. The second is negative for the back of a face.

const float LIGHT_UV_STEPS = 4096.0;

float packed_face(vec2 light_uv, bool front) {
    vec2 steps = clamp(floor(LIGHT_UV_STEPS * light_uv), 0.0, LIGHT_UV_STEPS - 1.0);
    return (front ? 1.0 : -1.0) * (steps.x + LIGHT_UV_STEPS * steps.y + 1.0);
}

// `back_shift` leads to the half of the lightmap that holds the backs of faces.
vec2 light_uv_of(float face, float back_shift) {
    float rows = (abs(face) - 1.0) / LIGHT_UV_STEPS;
    vec2 steps = vec2(LIGHT_UV_STEPS * fract(rows), floor(rows));
    return (steps + 0.5) / LIGHT_UV_STEPS + vec2(0.0, face < 0.0 ? back_shift : 0.0);
}
