// A domain of one dimension. domain2.glsl explains the fields and the operations.

#include "noise/lattice.glsl"

struct Domain1 {
    float centre;
    float probe;
    float dx;
    float dy;
    Lattice1 lattice;
};

float coordinate(Domain1 d) {
    return d.centre + d.probe;
}

float footprint(Domain1 d) {
    return length(vec2(d.dx, d.dy));
}

// The nearest frequency that fits a whole multiple of `multiple` cells into the period.
float snap_frequency(float frequency, float period, float multiple) {
    float wanted = period * frequency / multiple;
    // Round sizes often give a tie (2 m / 0.16 m), which a driver's last bits would decide. So
    // anything within 16 to 32 ulps of a half rounds up. The cap keeps huge whole counts whole.
    float count = multiple * max(floor(wanted + 0.5 + min(wanted * 2e-6, 0.0625)), 1.0);
    // Not ?:, a branch that would keep Mesa from sharing work among the bump's three runs.
    return mix(frequency, count / max(period, 1e-20), period > 0.0);
}

Domain1 scaled(Domain1 d, float frequency, int multiple) {
    float by = snap_frequency(frequency, d.lattice.period, float(multiple));
    d.lattice.period = floor(d.lattice.period * by + 0.5);
    return Domain1(d.centre * by, d.probe * by, d.dx * by, d.dy * by, d.lattice);
}

Domain1 scaled(Domain1 d, float frequency) {
    return scaled(d, frequency, 1);
}

Domain1 cells(Domain1 d, float size) {
    return scaled(d, 1.0 / size);
}

Domain1 shifted(Domain1 d, float offset) {
    d.centre += offset;
    return d;
}

Domain1 reseeded(Domain1 d, uint salt) {
    d.lattice.seed = mix_seed(d.lattice.seed, salt);
    return d;
}

Domain1 reseeded(Domain1 d, int salt) {
    return reseeded(d, uint(salt));
}

// The footprint, widened as if by a blur of `width`. It turns a step into a bevel.
Domain1 blurred(Domain1 d, float width) {
    return Domain1(d.centre, d.probe, length(vec3(d.dx, d.dy, width)), 0.0, d.lattice);
}
