"""Pieces far from the rest of a model."""

from random import Random

import numpy as np
import pytest

from proctex import ProctexWarning, load_scene
from tests.support.cli import succeed
from tests.support.scenes import BOX, write
from tests.support.upright_models import Z_UP, box, gabled_house, write_obj

pytestmark = pytest.mark.filterwarnings("error")

HOUSE = np.concatenate(gabled_house(Random(1)))
SURVEYED = np.array([5e5, 0, 5.4e6])


def fitted(scene):
    """All that is fitted to the model."""
    ground = scene.parts[-1].mesh.positions.tolist()
    scales = {each.instance.scale for each in scene.materials}
    return scene.bounds().tolist(), ground, scene.view(), scene.tour, scene.sky, scales


@pytest.mark.parametrize("material", ["Brick", "marker"])
@pytest.mark.parametrize(
    ("shift", "strays"),
    [
        (SURVEYED, [box((0, 0, 0), (1, 1, 1))]),
        (0, [box((0, -400, 0), (1, 1, 1))]),
        (0, [box((300, 0, 0), (1, 1, 1)), box((-1e6, 9, 7e4), (2, 2, 2))]),
        (0, [0.9 * HOUSE + 5000]),
    ],
)
def test_nothing_is_fitted_to_a_stray(tmp_path, material, shift, strays):
    house, far = HOUSE + shift, np.concatenate(strays)
    pieces = {"Brick": house} | {
        material: np.concatenate([house, far]) if material == "Brick" else far
    }
    with pytest.warns(ProctexWarning, match=f"stray faces of '{material}'") as warned:
        scene = load_scene(write_obj(tmp_path / "a.obj", **pieces))
    assert len(warned) == 1
    assert fitted(scene) == fitted(load_scene(write_obj(tmp_path / "b.obj", Brick=house)))
    drawn = [part.mesh.positions[part.mesh.triangles] for part in scene.parts if part.stray]
    assert np.array_equal(np.concatenate(drawn), far)


def test_the_warning_says_where_and_the_model_is_still_stood_up(tmp_path):
    marker = box((0, 0, 0), (1, 1, 1)) + np.array([900.5, 800, -700.5])
    path = write_obj(tmp_path / "m.obj", grey=HOUSE @ Z_UP, marker=marker)
    result = succeed("info", path, "--json")
    assert "lie at [901, 801, -701]" in result.err and "--up z" in result.err
    assert result.json()["bounds"]["max"] == pytest.approx(HOUSE.max(axis=(0, 1)))
    assert result.json()["triangles"] == len(HOUSE) + 12


@pytest.mark.parametrize(
    "others",
    [
        [HOUSE + np.array([40 * index, 0, 0]) for index in range(1, 9)],
        [HOUSE + np.array([100, 0, 0])],
        [box((60, 0, 0), (0.3, 1, 0.3))],
        [box((0, -0.1, 0), (450, 0.1, 450))],
        [box((x, 0, 0), (0.2, 4, 0.2)) for x in range(30, 400, 30)],
    ],
    ids=["a row", "a pair", "a post box", "a wide floor", "street lamps"],
)
def test_neighbours_are_no_strays(tmp_path, others):
    scene = load_scene(write_obj(tmp_path / "m.obj", a=HOUSE, b=np.concatenate(others)), up="y")
    assert not any(part.stray for part in scene.parts)


def test_a_scene_file_may_put_an_object_anywhere(tmp_path):
    scene = load_scene(
        write(tmp_path / "s.toml", BOX + "size = 9\n" + BOX + "position = [9e3, 0, 0]")
    )
    assert scene.bounds()[1, 0] == 9000.5
