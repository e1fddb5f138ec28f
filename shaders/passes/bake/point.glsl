// Builds the Point that a material is given for one texel of a bake. The top row comes first.

uniform vec2 u_first_texel;  // the target's first texel, in whole texels from the tile's top left
uniform float u_rows;        // in the whole tile
uniform float u_texel;       // metres
uniform vec3 u_period;       // metres; z is 0 but in a volume
uniform float u_depth;       // metres into a volume
uniform vec3 u_normal;
uniform float u_time;
uniform uint u_seed;
uniform uint u_variant;

// Variants agree for this many texels from the border, so that their normals agree on it too.
const float SHARED_TEXELS = 2.0;

Point point_of_texel() {
    // Sums of whole and half numbers are exact, so it makes no difference how the tile is cut up.
    vec2 texel = u_first_texel + gl_FragCoord.xy;
    vec3 at = vec3(vec2(texel.x, u_rows - texel.y) * u_texel, u_depth);
    vec3 dx = vec3(u_texel, 0.0, 0.0), dy = vec3(0.0, -u_texel, 0.0);
    Lattice3 l = Lattice3(u_seed, u_period, u_variant, vec3(0.0), vec3(SHARED_TEXELS * u_texel));
    Lattice2 face = Lattice2(l.seed, l.period.xy, l.variant, l.corner.xy, l.margin.xy);
    return proctex_point(
        at.xy,
        at,
        u_normal,
        vec3(0.0, 0.0, 1.0),
        u_time,
        Domain2(at.xy, vec2(0.0), dx.xy, dy.xy, face),
        Domain3(at, vec3(0.0), dx, dy, l)
    );
}
