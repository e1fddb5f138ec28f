// Wear at a model's convex edges: knocks chip the arris off, and hands and weather round it.

#include "pattern/round_edges.glsl"

// The coverage of what is worn, up to about `reach` metres from an edge. `ragged` is a filtered
// noise in about ±1 that makes chips of it. It is 0 in a bake, and in motion on a software driver.
float worn_edges(inout Surface s, Point p, float reach, float ragged) {
    if (PROCTEX_DETAIL == 0) {
        return 0.0;
    }
    float width = reach * clamp(0.45 + ragged, 0.12, 1.5);
    round_edges(s, p, width + 1e-6);
    float pixel = abs(proctex_edge_steps.x) + abs(proctex_edge_steps.y) + 0.4 * width + 1e-6;
    // A band narrower than the pixel covers only its share of it.
    return clamp(0.5 + (width - p.to_edge) / pixel, 0.0, min(width / pixel, 1.0));
}
