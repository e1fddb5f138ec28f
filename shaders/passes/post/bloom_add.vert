// One square of the bloom's grid for each instance. Those with no bloom to show are dropped, so a
// few glints do not cost a lookup for every pixel.

uniform sampler2D u_bloom;
uniform float u_side;       // of a square, in cells
uniform vec4 u_to_screen;   // from cells: the scale, and the offset

out vec2 v_uv;

const float TOO_FAINT = 4e-5;  // after exposure

void main() {
    vec2 size = vec2(textureSize(u_bloom, 0));
    int across = int(ceil(size.x / u_side));
    vec2 square = vec2(gl_InstanceID % across, gl_InstanceID / across);
    vec3 bloom = textureLod(u_bloom, (square + 0.5) * u_side / size, 0.0).rgb;
    float shown = step(TOO_FAINT, max(bloom.r, max(bloom.g, bloom.b)));
    vec2 corner = (square + shown * vec2(gl_VertexID & 1, gl_VertexID >> 1)) * u_side;
    v_uv = corner / size;
    gl_Position = vec4(corner * u_to_screen.xy + u_to_screen.zw, 0.0, 1.0);
}
