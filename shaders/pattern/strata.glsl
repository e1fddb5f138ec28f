// Beds of rock in a solid.

#include "pattern/field.glsl"

// The height in the solid, in beds `thickness` thick, which `fold` bends by its value in metres.
// The fold's value must not hold the probe; `climb` is its change from the centre to the probe.
Domain1 strata(Domain3 solid, float thickness, Field fold, float climb) {
    Domain1 up = axis_of(solid, 1);
    up.centre += fold.value;
    up.probe += climb;
    up.dx += fold.steps.x;
    up.dy += fold.steps.y;
    return cells(blurred(up, 3.5 * sqrt(fold.lost)), thickness);
}

// A fold for `strata`: simplex noise of `size`, up to `rise` metres high.
Field folding(Domain3 solid, vec3 size, float rise, out float climb) {
    Domain3 d = cells(solid, size);
    vec3 probe = d.probe, gradient;
    d.probe = vec3(0.0);
    Field fold = plus(Field(0.0, vec2(0.0), 0.0), rise, field(d, gradient));
    climb = rise * dot(gradient, probe);
    return fold;
}
