// A layered material. materials/layering.py fills in a call for each layer.

void material(Point p, inout Surface s) {
    proctex_base(p, s);
    finish_base(s);
    vec4 hollow = hollow_of(s, p);
    LAYERS;
}
