// Reads what texels.frag recorded. Rows past `u_front_rows` are the backs of the same faces.

uniform sampler2D u_places;
uniform sampler2D u_normals;
uniform int u_front_rows;
uniform float u_texel_metres;

struct Texel {
    vec3 place;
    vec3 normal;
    float chart;  // 0 where no triangle lies; negative for ground beyond the lightmap
    ivec2 front;  // where its record is
};

Texel texel_at(ivec2 at) {
    bool back = at.y >= u_front_rows;
    ivec2 front = ivec2(at.x, back ? at.y - u_front_rows : at.y);
    vec4 place = texelFetch(u_places, front, 0);
    vec3 normal = texelFetch(u_normals, front, 0).xyz;
    return Texel(place.xyz, back ? -normal : normal, place.w, front);
}

ivec2 this_texel() {
    return ivec2(gl_FragCoord.xy);
}

// One of the nine texels around this one, counted from 0.
ivec2 neighbour(int index, int stride, sampler2D map) {
    ivec2 at = this_texel() + stride * (ivec2(index % 3, index / 3) - 1);
    return clamp(at, ivec2(0), textureSize(map, 0) - 1);
}
