"""The seam warning names the causes that a material's code suggests, and its fixes work."""

import pytest

import proctex
from proctex.errors import ProctexWarning
from tests.support.scenes import write

GRID = "Domain2 d = cells(p.surface, 0.4);"
CELL = "vec2 cell = floor(d.centre);"
PAIRS = "Domain2 d = scaled(p.surface, vec2(1.0 / 0.4), ivec2(2, 2));"
HASH = "fract(sin(dot(cell, vec2(12.9, 78.2))) * 43758.5)"
CAUSES = ("a hash of your own", "a repeat of several cells", "a raw coordinate", "`rotated`")


def material(folder, grid, value):
    source = f"""#include "pattern/cell_tone.glsl"
        // Neither fract(sin(x)) nor p.uv counts in a comment.
        void material(Point p, inout Surface s) {{
            {grid} {CELL}
            s.albedo = vec3({value});
        }}"""
    return write(folder / "own.glsl", source)


@pytest.mark.parametrize(
    ("value", "causes"),
    [
        (HASH, [0]),
        ("mod(cell.x + floor(d.centre.y), 2.0)", [1]),
        ("int(cell.x) & 1", [1]),
        (f"mod(cell.x, 2.0) * {HASH}", [0, 1]),
        ("mod(p.uv.x / 0.3, 1.0)", [2]),
        ("checks(rotated(d, 0.3))", [3]),
        ("0.1 * cell.x", []),
    ],
)
def test_the_warning_names_the_line_of_each_cause_and_no_other(tmp_path, value, causes):
    with pytest.warns(ProctexWarning, match="does not tile") as caught:
        proctex.bake(material(tmp_path, GRID, value), 16, extent=2)
    message = str(caught[0].message)
    assert [i for i, cause in enumerate(CAUSES) if cause in message] == causes
    assert message.count("own.glsl:5") == len(causes)


def test_the_advised_fixes_remove_the_seam(tmp_path):
    value = "mod(cell.x + cell.y, 2.0) * (0.5 + 0.5 * cell_tone(d, ivec2(cell)).x)"
    maps = proctex.bake(material(tmp_path, PAIRS, value), 16, extent=2)
    assert maps.seam < 1 and maps["albedo"].std() > 20
