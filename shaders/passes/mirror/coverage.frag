// Added to the target, so that a triangle of another plane leaves it as it is.

flat in float v_covered;

out vec4 o_covered;

void main() {
    o_covered = vec4(v_covered);
}
