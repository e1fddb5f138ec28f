"""The package's shape: imports point down, and each library stays with the code that needs it."""

import ast
import re
import subprocess
import sys
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import proctex
from tests.support.scenes import BOX, write

PACKAGE = Path(proctex.__file__).parent
MODULES = {path: Path(path.relative_to(PACKAGE).parts[0]).stem for path in PACKAGE.rglob("*.py")}
# From the bottom up. A part may import from its own floor and from those below.
FLOORS = (
    {"errors"},
    {"support"},
    {"generators", "geometry", "gl", "materials", "output"},
    {"scene"},
    {"api", "baking", "export", "noise", "render", "sequence"},
    {"viewer"},
    {"cli"},
    {"__init__", "__main__"},
)
FLOOR_OF = {part: height for height, parts in enumerate(FLOORS) for part in parts}
HOMES = {
    "glfw": {"viewer"},
    "slimgui": {"viewer"},
    "moderngl": {"gl", "generators", "baking", "noise", "render", "viewer"},
    "typer": {"cli"},
    "rich": {"cli"},
    "pydantic": {"scene"},
    "assimp_py": {"geometry"},
    "distributed": {"sequence"},
}


@cache
def nodes():
    """Every import and literal, with its part of the package and its place."""
    return [
        (part, f"{path}:{node.lineno}", node)
        for path, part in MODULES.items()
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Import | ast.ImportFrom | ast.Constant)
    ]


def imports():
    """Those inside functions too, as the part, the place and the dotted name's pieces."""
    for part, place, node in nodes():
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{place}: a relative import"
            yield from ((part, place, [*node.module.split("."), each.name]) for each in node.names)
        elif isinstance(node, ast.Import):
            yield from ((part, place, each.name.split(".")) for each in node.names)


def inner_imports():
    for part, place, (top, *rest) in imports():
        if top == "proctex" and rest != ["__version__"]:
            yield part, place, rest[0] if rest and rest[0] in FLOOR_OF else "__init__"


def test_every_part_has_a_floor():
    assert set(MODULES.values()) == set(FLOOR_OF)


def test_imports_only_point_down():
    assert [place for part, place, used in inner_imports() if FLOOR_OF[used] > FLOOR_OF[part]] == []


def test_no_two_parts_need_each_other():
    needs = {part: set() for part in FLOOR_OF}
    for part, _, used in inner_imports():
        needs[part] |= {used} - {part}
    assert set(TopologicalSorter(needs).static_order()) == set(FLOOR_OF)


@pytest.mark.parametrize("library", HOMES)
def test_a_library_stays_at_home(library):
    users = {part for part, _, name in imports() if name[0] == library}
    assert users and users <= HOMES[library]


def test_a_scene_loads_without_opengl_or_a_window(tmp_path):
    script = "import sys, proctex; proctex.load_scene(sys.argv[1]); print(*sys.modules)"
    command = [sys.executable, "-c", script, write(tmp_path / "box.toml", BOX)]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert "proctex.scene.load" in loaded
    assert not loaded & {"moderngl", "glcontext", "glfw", "slimgui"}


def test_no_shader_is_written_in_a_python_string():
    # Whole statements and function bodies. Declarations put together from names are not shaders.
    glsl = re.compile(
        r"\bgl_(Position|Frag)|\b[ui]?vec[234]\(.*\);|\b(void|float|vec\d) \w+\(.*\) *{"
    )
    strings = [
        (place, node.value)
        for _, place, node in nodes()
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]
    assert glsl.search("float twice(float x) { return 2.0 * x; }")
    found = [place for place, text in strings if glsl.search(text)]
    # That workaround wraps a vertex shader's main() in one that it generates.
    assert [place for place in found if "uniforms_as_varyings.py" not in place] == []
