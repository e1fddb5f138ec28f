import pytest

from proctex.baking.baker import Baker

# Each map is a formula that a test can repeat.
WAVES = """
uniform vec3 paint;    // = #b03020      Colour
uniform float depth;   // = 0.05 [0, 1]  Metres
uniform float glow;    // = 0 [0, 100]   Emission
uniform float cover;   // = 1 [0, 1]     Least opacity

void material(Point p, inout Surface s) {
    vec2 turns = p.uv / p.surface.lattice.period;
    vec2 wave = sin(6.2831853 * (turns * vec2(1.0, 2.0) + p.time));
    s.albedo = paint * (0.75 + 0.25 * wave.y);
    s.height = depth * (wave.x + 0.5 * wave.y + p.time);
    s.roughness = 0.5 + 0.4 * wave.x;
    s.metallic = 0.3 + 0.2 * wave.y;
    s.occlusion = 0.8 - 0.1 * wave.x;
    s.opacity = mix(1.0, cover, 0.5 + 0.5 * wave.x);
    s.emission = glow * vec3(1.0, 0.5, 0.0) * (0.5 + 0.5 * wave.y);
}
"""


@pytest.fixture(scope="session")
def baker():
    """Shared, so that each material is compiled once."""
    with Baker() as shared:
        yield shared


@pytest.fixture(scope="session")
def waves(tmp_path_factory):
    path = tmp_path_factory.mktemp("materials") / "waves.glsl"
    path.write_text(WAVES)
    return path


@pytest.fixture
def material_of(tmp_path):
    """Writes a material with this body."""

    def write(body, *includes):
        head = "".join(f'#include "{name}.glsl"\n' for name in includes)
        path = tmp_path / "own.glsl"
        path.write_text(f"{head}void material(Point p, inout Surface s) {{\n{body}\n}}\n")
        return path

    return write
