"""writing-materials.md, tile-layouts.md and shader-library.md say what is true."""

import re
from itertools import pairwise

import numpy as np
import pytest
from PIL import Image

import proctex
from docs.scripts import tile_steps
from docs.scripts.brick_steps import CAMERA, PAGE, examples, scene_of, steps
from proctex.materials.material import load_material
from proctex.support.paths import SHADERS
from tests.support.noise import shade
from tests.support.scenes import write

LIBRARY = PAGE.with_name("shader-library.md").read_text("utf-8")


@pytest.fixture(scope="module")
def draw(tmp_path_factory):
    (scene,) = examples("toml")
    folder = tmp_path_factory.mktemp("wall")
    with proctex.Renderer((96, 96)) as renderer:
        yield lambda step, layer, camera=CAMERA: renderer.render(
            scene_of(step, scene, folder), camera, layer=layer
        )


def test_the_first_three_steps_colour_the_wall_and_the_fourth_shapes_it(draw):
    bond, rough, coloured, shaped = (draw(step, "albedo") for step in steps())
    assert all(abs(a - b).max() > 0.05 for a, b in pairwise((bond, rough, coloured)))
    assert shaped == pytest.approx(coloured, abs=1e-4)
    flat, bumped = (draw(step, "normal").std(axis=(0, 1)).max() for step in steps()[2:])
    assert flat < 1e-4 and bumped > 0.1


def test_far_away_the_bond_settles_at_its_average(draw):
    far = draw(steps()[0], "albedo", proctex.Camera((0, 0, 700), (0, 0, 0), 2))
    cover = (1 - 0.011 / 0.25) * (1 - 0.011 / 0.075)
    clay, mortar = np.array([0.4342, 0.2541, 0.0976]), np.array([0.3763, 0.3419, 0.2747])
    assert far[48, 48] == pytest.approx(cover * clay + (1 - cover) * mortar, abs=0.01)


def test_the_finished_wall_bakes_without_a_seam(tmp_path):
    maps = proctex.bake(write(tmp_path / "wall.glsl", steps()[-1]), 128)
    assert maps.seam < 1 and maps["albedo"].std() > 5


@pytest.mark.slow
def test_each_step_of_the_floor_is_new_and_bakes_variants_without_a_seam(tmp_path):
    floors = []
    for step in steps(tile_steps.PAGE):
        path = write(tmp_path / "floor.glsl", step)
        first, second = proctex.bake(path, 64, variants=2, extent=1.9)
        floors.append(first["albedo"].astype(int))
        assert first.seam < 1 and (abs(floors[-1] - second["albedo"]) > 2).mean() > 0.2
    assert len(floors) == 4 and all(abs(a - b).mean() > 1 for a, b in pairwise(floors))


def test_the_example_parameters_are_one_of_each_kind(tmp_path):
    (lines,) = re.findall(r"```glsl\n(.*?)```", LIBRARY, re.DOTALL)
    Image.new("RGB", (2, 2)).save(tmp_path / "wall.jpg")
    path = write(tmp_path / "kinds.glsl", lines + "void material(Point p, inout Surface s) {}")
    kinds = [each.kind for each in load_material(path).parameters]
    assert kinds == ["color", "float", "int", "bool", "vec2", "sampler2D"]


def test_the_example_of_an_import_shows_both_materials(tmp_path):
    (source,) = re.findall(r"```c\n(.*?)```", LIBRARY, re.DOTALL)
    colors = {"brick.color": "#ff0000", "render.color": "#0000ff"}
    albedo = proctex.bake(write(tmp_path / "own.glsl", source), 32, parameters=colors)["albedo"]
    assert 0.15 < (albedo[..., 0] > albedo[..., 2]).mean() < 0.85


def test_every_listed_pattern_is_in_its_file_with_that_many_arguments():
    rows = re.findall(r"^\| `(\w+\.glsl)` \| `(\w+)\((.*?)\)`", LIBRARY, re.MULTILINE)
    assert len(rows) > 25
    for file, name, arguments in rows:
        source = (SHADERS / "pattern" / file).read_text("utf-8")
        overloads = re.findall(rf"^\w+ {name}\(([^)]*)\)", source, re.MULTILINE)
        assert arguments.count(",") in [each.count(",") for each in overloads], name


@pytest.mark.parametrize(
    ("struct", "file"),
    [("Point", "material.glsl"), ("Surface", "material.glsl"), ("Stones", "pattern/stones.glsl")],
)
def test_every_field_is_listed(struct, file):
    body = re.search(rf"struct {struct} {{(.*?)}}", (SHADERS / file).read_text("utf-8"), re.DOTALL)
    table = LIBRARY.split(f"| `{struct}` |")[1].split("\n\n")[0]
    declared = re.findall(r"^ +(\w+ \w+);", body[1], re.MULTILINE)
    assert re.findall(r"^\| `(.*?)`", table, re.MULTILINE) == declared


def test_all_patterns_and_noises_can_be_included_together():
    files = [*sorted(SHADERS.glob("pattern/*.glsl")), *sorted(SHADERS.glob("noise/*.glsl"))]
    names = [path.relative_to(SHADERS).as_posix() for path in files]
    assert shade(names, "result = vec4(pulse(0.5, 1.0, 0.25));", (1, 1))[0, 0, 0] == 0.25
