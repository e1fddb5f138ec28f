"""Where the added ground goes."""

from random import Random

import numpy as np
import pytest

from proctex import ProctexWarning, load_scene
from tests.support.cli import succeed
from tests.support.scenes import BOX, write
from tests.support.upright_models import Z_UP, box, hills, solid, write_obj

pytestmark = pytest.mark.filterwarnings("error")

HOUSE, CELLAR = box((0, 0, 0), (10, 6, 8)), box((0, -3, 0), (10, 3, 8))
WHEELS = [
    solid("cylinder", (x, z - 0.2, 0), (1.2, 0.4, 1.2)) @ Z_UP for x in (-2, 2) for z in (-1.3, 1.3)
]
YARD = [box((x, -0.1, 0), (15, 0.1, 40)) for x in (-12.5, 12.5)]
YARD += [box((0, -0.1, z), (10, 0.1, 15)) for z in (-12.5, 12.5)]
MODEL = 'ground = "grass"\n[[object]]\nmodel = "m.obj"\n'


def ground(scene):
    """Its height, with the gap that keeps it off a floor taken away."""
    return scene.parts[-1].mesh.positions[0, 1] + 1e-3 * np.ptp(scene.bounds(), axis=0).max()


@pytest.mark.parametrize(
    ("parts", "level"),
    [
        pytest.param([HOUSE, CELLAR], 0, id="a cellar"),
        pytest.param([HOUSE, box((3, -2.5, 1), (4, 2.5, 5))], 0, id="a cellar under a part"),
        pytest.param([HOUSE, box((0, -0.4, 0), (11, 0.4, 9))], 0, id="a wider foundation"),
        pytest.param(
            [box((0, -3, 0), (10, 9, 8)), box((0, -0.2, 0), (9.5, 0.2, 7.5))], 0, id="a slab inside"
        ),
        pytest.param(
            [box((0, -0.01, 0), (10, 0.01, 10)), solid("sphere", (0, -0.7, 0), (2, 2, 2))],
            0,
            id="sunk in its own ground",
        ),
        pytest.param(
            [
                *YARD,
                HOUSE + np.array([12, 0, 0]),
                CELLAR + np.array([12, 0, 0]),
                box((0, -1.6, 0), (10, 0.1, 10)),
            ],
            -1.6,
            id="a pool stays open",
        ),
        pytest.param([solid("sphere", (0, -5, 0), (10, 10, 10))], -5, id="a ball"),
        pytest.param([solid("sphere", (0, -3, 0), (10, 10, 10))], -3, id="a ball off centre"),
        pytest.param([box((0, 0, 0), (7, 3, 2.6)), *WHEELS], -0.6, id="a lorry on its axles"),
        pytest.param([box((0, 0, 0), (10, 3, 8)), CELLAR], -3, id="centred"),
        pytest.param([box((0, -2, 0), (10, 9, 8))], -2, id="nothing at zero"),
        pytest.param([HOUSE / 10, CELLAR / 10], -0.3, id="a cabinet"),
        pytest.param([HOUSE + 2], 2, id="afloat"),
        pytest.param([HOUSE + 250, CELLAR + 250], 247, id="surveyed"),
    ],
)
def test_the_ground_is_at_zero_only_where_that_is_meant(tmp_path, parts, level):
    path = write_obj(tmp_path / "m.obj", grey=np.concatenate(parts))
    assert ground(load_scene(path, up="y")) == pytest.approx(level, abs=1e-3)
    succeed("init", path, "--up", "y")
    assert ground(load_scene(path.with_suffix(".toml"))) == pytest.approx(level, abs=1e-3)


def test_a_name_tells_a_cellar_from_the_lower_half(tmp_path):
    path = write_obj(tmp_path / "m.obj", upper=box((0, 0, 0), (10, 3, 8)), Basement=CELLAR)
    assert ground(load_scene(path)) == pytest.approx(0)


def test_the_models_own_terrain_is_not_buried(tmp_path):
    land = np.concatenate(hills(Random(0)))
    land[..., 1] = (land[..., 1] / land[..., 1].max() - 0.5) * 0.16
    assert ground(load_scene(write_obj(tmp_path / "m.obj", land=land), up="y")) < -0.07
    path = write_obj(tmp_path / "m.obj", land=land * (1, 20, 1), upper=HOUSE, Cellar=CELLAR)
    assert -3 < ground(load_scene(path, up="y")) < -1.4


def test_the_camera_frames_what_is_above_the_ground(tmp_path):
    with_cellar = load_scene(write_obj(tmp_path / "a.obj", grey=np.concatenate([HOUSE, CELLAR])))
    assert with_cellar.view() == load_scene(write_obj(tmp_path / "b.obj", grey=HOUSE)).view()


@pytest.mark.parametrize(
    ("depth", "text", "level"),
    [
        (3, MODEL, 0),
        (0.4, MODEL, -0.4),
        (3, MODEL + "position = [0, 5, 0]", 2),
        (3, MODEL + BOX + "position = [9, -2.5, 0]", -3),
        (3, MODEL + "[camera.low]\neye = [0, -1.3, 20]\ntarget = [0, 0, 0]", -3),
        (3, "ground_level = -1\n" + MODEL, -1),
    ],
)
def test_a_scene_files_ground_buries_a_cellar_and_nothing_else(tmp_path, depth, text, level):
    write_obj(tmp_path / "m.obj", grey=np.concatenate([HOUSE, CELLAR * (1, depth / 3, 1)]))
    assert ground(load_scene(write(tmp_path / "s.toml", text))) == pytest.approx(level)


def test_a_level_without_a_ground_is_warned_of(tmp_path):
    with pytest.warns(ProctexWarning, match="s.toml:1: ground_level: there is no ground"):
        load_scene(write(tmp_path / "s.toml", "ground_level = 0\n" + BOX))
