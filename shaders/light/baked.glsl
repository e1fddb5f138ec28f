// The light of the sky, the lamps and every bounce: from the lightmap, or from this pixel's own
// final gather.

in vec2 v_light_uv;

uniform sampler2D u_lightmap;
uniform sampler2D u_light_direction;
uniform vec3 u_light_lookup;  // (0, 0, 0.5) for the lightmap; or a pixel's size, and 0
uniform vec4 u_light_scale;   // and 1 if the sun has moved since the bake
uniform vec3 u_fill_above;
uniform vec3 u_fill_below;

struct Baked {
    vec3 light;      // on a white surface with the smooth normal
    vec3 fill;
    vec3 direction;  // that most of it comes from; nearly of unit length
    float lamp;      // the share that a lamp gives from there
    float sun;       // 0 where a wall is known to hide the sun
};

Baked baked_light(vec3 normal) {
    // Where the backs of faces can show, they have the upper half of the lightmap.
    vec2 uv = v_light_uv + gl_FragCoord.xy * u_light_lookup.xy;
    uv.y += gl_FrontFacing ? 0.0 : u_light_lookup.z;
    vec4 light = textureLod(u_lightmap, uv, 0.0);
    vec4 direction = textureLod(u_light_direction, uv, 0.0);
    return Baked(
        light.rgb * u_light_scale.rgb,
        mix(u_fill_below, u_fill_above, 0.5 + dot(normal, vec3(0.12, 0.48, 0.05))),
        2.0 * direction.xyz - 1.0,
        direction.a,
        min(3.0 * light.a + u_light_scale.a, 1.0)
    );
}
