// Runs the material here and at the next pixels. dFdx and dFdy would give one slope for each block
// of 2×2 pixels.

#include "passes/common/evaluate.glsl"

Surface evaluate_beside(Point p, vec2 uv_step, vec3 position_step) {
    p.uv += uv_step;
    p.position += position_step;
    p.surface.probe = uv_step;
    p.solid.probe = position_step;
    return evaluate_material(p);
}

// `steps` is the change in height over `stride` footprints, along the row and along the column.
Surface evaluate_with_bump(Point p, float stride, out vec2 steps) {
    mat3x2 uv_steps = mat3x2(vec2(0.0), stride * p.surface.dx, stride * p.surface.dy);
    mat3 position_steps = mat3(vec3(0.0), stride * p.solid.dx, stride * p.solid.dy);
#if PROCTEX_ONE_CALL
    // To the same effect as below: see gl/quirks/one_call.py.
    Surface s = default_surface();
    float heights[3] = float[3](0.0, 0.0, 0.0);
    for (int run = 0; run < 3; run++) {
        Surface found = evaluate_beside(p, uv_steps[run], position_steps[run]);
        heights[run] = found.height;
        if (run == 0) {
            s = found;
        }
    }
#else
    Surface s = evaluate_material(p);
    float heights[3] = float[3](
        s.height,
        evaluate_beside(p, uv_steps[1], position_steps[1]).height,
        evaluate_beside(p, uv_steps[2], position_steps[2]).height
    );
#endif
    steps = vec2(heights[1], heights[2]) - s.height;
    return s;
}
