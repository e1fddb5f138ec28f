// Stands in for any material on faces too thin to show a pattern: its mean, as measured.

uniform vec4 u_mean_albedo;    // and roughness
uniform vec4 u_mean_emission;  // and metallic
uniform float u_mean_occlusion;

void material(Point p, inout Surface s) {
    s.albedo = u_mean_albedo.rgb;
    s.occlusion = u_mean_occlusion;
#if PROCTEX_GLOSS > 0
    s.roughness = u_mean_albedo.a;
    s.metallic = u_mean_emission.a;
    s.emission = u_mean_emission.rgb;
#endif
}
