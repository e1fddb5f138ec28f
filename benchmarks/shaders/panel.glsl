// An even glow, from a surface that reflects nothing.

uniform float glow;  // = 1 [0, 100]  Radiance

void material(Point p, inout Surface s) {
    s.albedo = vec3(0.0);
    s.roughness = 1.0;
    s.emission = vec3(glow);
}
