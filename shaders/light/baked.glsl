// The light of the sky, the lamps and every bounce: from the lightmap, or from this pixel's own
// final gather. An instance has it from its vertices.

in vec2 v_light_uv;
in float v_fill;

uniform sampler2D u_lightmap;
uniform sampler2D u_light_direction;
uniform vec3 u_light_lookup;  // (0, 0, 0.5) for the lightmap; or a pixel's size, and 0
uniform vec4 u_light_scale;   // and 1 if the sun has moved since the bake

struct Baked {
    vec3 light;      // on a white surface with the smooth normal
    float fill;
    vec3 direction;  // that most of it comes from; nearly of unit length
    float lamp;      // the share that a lamp gives from there
    float sun;       // 0 where a wall is known to hide the sun
};

#if PROCTEX_INSTANCED
in vec3 v_front_light;
in vec3 v_back_light;
in vec4 v_front_direction;  // and the lamp's share
in vec4 v_back_direction;

Baked baked_light() {
    vec3 light = gl_FrontFacing ? v_front_light : v_back_light;
    vec4 direction = gl_FrontFacing ? v_front_direction : v_back_direction;
    return Baked(light * u_light_scale.rgb, v_fill, direction.xyz, direction.w, 1.0);
}
#else
Baked baked_light() {
    // Where the backs of faces can show, they have the upper half of the lightmap.
    vec2 uv = v_light_uv + gl_FragCoord.xy * u_light_lookup.xy;
    uv.y += gl_FrontFacing ? 0.0 : u_light_lookup.z;
    vec4 light = textureLod(u_lightmap, uv, 0.0);
#if PROCTEX_FLAT_LOD
    vec4 direction = vec4(0.5, 0.5, 0.5, 0.0);  // there is no bump, nor room for a highlight
#elif PROCTEX_GLOSS == 0
    // Bump hides the steps between texels, which a highlight would show.
    vec2 size = vec2(textureSize(u_light_direction, 0));
    vec4 direction = texelFetch(u_light_direction, ivec2(clamp(uv, 0.0, 0.99999) * size), 0);
#else
    vec4 direction = textureLod(u_light_direction, uv, 0.0);
#endif
    return Baked(
        light.rgb * u_light_scale.rgb,
        v_fill,
        2.0 * direction.xyz - 1.0,
        direction.a,
        min(3.0 * light.a + u_light_scale.a, 1.0)
    );
}
#endif
