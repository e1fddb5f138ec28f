// Stands in for any material on faces too thin to show a pattern: its mean, as measured.
// It is also the placeholder for a material that the window has yet to compile.

uniform vec4 u_mean_albedo;    // and roughness
uniform vec4 u_mean_emission;  // and metallic
uniform float u_mean_occlusion;
#if PROCTEX_TRANSPARENT
uniform float u_mean_opacity;
#endif

void material(Point p, inout Surface s) {
    s.albedo = u_mean_albedo.rgb;
    s.occlusion = u_mean_occlusion;
#if PROCTEX_TRANSPARENT
    s.opacity = u_mean_opacity;
#endif
#if PROCTEX_GLOSS > 0
    s.roughness = u_mean_albedo.a;
    s.metallic = u_mean_emission.a;
    s.emission = u_mean_emission.rgb;
#endif
}
