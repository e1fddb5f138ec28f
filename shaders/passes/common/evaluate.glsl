// Runs the material that precedes this file.

Surface surface_as_written(Point p) {
    Surface s = default_surface();
    material(p, s);
    return s;
}

Surface surface_in_range(Surface s) {
    s.albedo = clamp(s.albedo, 0.0, 1.0);
    s.metallic = clamp(s.metallic, 0.0, 1.0);
    s.occlusion = clamp(s.occlusion, 0.0, 1.0);
    s.opacity = clamp(s.opacity, 0.0, 1.0);
    s.emission = max(s.emission, 0.0);
    // Slope variances add, and the lobe's own is the fourth power of roughness.
    float alpha = s.roughness * s.roughness;
    s.roughness = sqrt(sqrt(clamp(alpha * alpha + s.faded_slope, 0.0, 1.0)));
    return s;
}

Surface evaluate_material(Point p) {
    return surface_in_range(surface_as_written(p));
}
