// One layer. materials/layering.py copies this for each, and fills in the names in capitals.

uniform float AMOUNT;
uniform float SCALE;
uniform int SEED;
uniform vec2 RELIEF;

void LAY(Point p, inout Surface s, vec4 hollow) {
    Point q = layer_point(p, SCALE, SEED, INDEX);
    Surface top = default_surface();
    MATERIAL(q, top);
    lay_over(s, top, q, SCALE, RELIEF, hollow, REACH);
}
