// Lets a material's file compile in the vertex stage, for the sake of its displace().

#define PROCTEX_VERTEX_STAGE
#define dFdx(value) (0.0 * (value))
#define dFdy(value) (0.0 * (value))
#define fwidth(value) (0.0 * (value))
