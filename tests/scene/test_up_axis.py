"""Which way is up, for files that do not say."""

import warnings
from random import Random

import numpy as np
import pytest

from proctex import ProctexWarning, load_scene
from proctex.geometry.shapes import make_shape
from tests.support.cli import succeed
from tests.support.model_files import Sample, save, stl_binary
from tests.support.scenes import write
from tests.support.upright_models import KINDS, Z_UP, as_exported, box, turned, write_obj

pytestmark = pytest.mark.filterwarnings("error")


def height(corners):
    return np.ptp(corners[..., 1])


def loaded_height(path):
    with warnings.catch_warnings(action="ignore", category=ProctexWarning):
        return np.ptp(load_scene(path).bounds()[:, 1])


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_stands_up_from_either_axis(tmp_path, kind):
    corners = np.concatenate(KINDS[kind](Random(0)))
    for written in (corners, corners @ Z_UP):
        path = write_obj(tmp_path / "m.obj", grey=written)
        assert loaded_height(path) == pytest.approx(height(corners))


def test_nine_in_ten_stand_up_wherever_they_are_and_in_any_unit(tmp_path):
    models = [as_exported(kind, seed) for kind in KINDS for seed in (2000, 2001)]
    right = [
        loaded_height(write_obj(tmp_path / "m.obj", grey=written)) == pytest.approx(height(corners))
        for corners in models
        for written in (corners, corners @ Z_UP)
    ]
    assert np.mean(right) >= 0.9


def test_a_flat_roofed_block_at_an_angle_with_a_slab_below_zero(tmp_path):
    block = [box((0, -0.3, 0), (30, 0.3, 20)), box((0, 0, 0), (24, 9, 12))]
    corners = turned(np.concatenate([*block, box((3, 9, 1), (4, 2, 4))]), 25)
    with pytest.warns(ProctexWarning, match="so --up z is guessed"):
        scene = load_scene(write_obj(tmp_path / "m.obj", grey=corners @ Z_UP))
    assert scene.bounds()[:, 1] == pytest.approx([-0.3, 11])


def test_an_stl_file_with_y_up_is_stood_up_too(tmp_path):
    corners = np.concatenate(KINDS["table"](Random(1)))
    sample = Sample(corners.reshape(-1, 3), np.arange(3 * len(corners)).reshape(-1, 3))
    with pytest.warns(ProctexWarning, match="--up y"):
        scene = load_scene(save(tmp_path / "m.stl", stl_binary(sample)))
    assert scene.bounds()[1, 1] == pytest.approx(height(corners))


@pytest.mark.parametrize("seed", range(6))
def test_a_round_thing_is_never_said_to_lie_on_its_side(tmp_path, seed):
    random, ball = np.random.default_rng(seed), make_shape("sphere", [2])
    lumps = np.sin(ball.positions @ random.normal(0, 2.5, (3, 4)) + 1).mean(axis=1, keepdims=True)
    points = ball.positions * (1 + 0.1 * seed * lumps) * random.uniform(0.6, 1.4, 3)
    points[:, 2] -= seed % 2 * points[:, 2].min()  # resting on z = 0
    scene = load_scene(write_obj(tmp_path / "m.obj", grey=points[ball.triangles]))
    assert np.ptp(scene.bounds(), axis=0) == pytest.approx(np.ptp(points, axis=0))


@pytest.mark.parametrize("shape", ["torus", "cylinder"])
def test_a_wheel_may_stand_on_its_rim(tmp_path, shape):
    wheel = make_shape(shape, [1, 0.25])
    path = write_obj(tmp_path / "m.obj", grey=wheel.positions[wheel.triangles] @ Z_UP)
    assert np.ptp(load_scene(path).bounds()[:, 1]) == pytest.approx(1)


def corner_piece():
    """The same with Y and Z swapped."""
    sizes = (
        (1, 1, 0.2),
        (1, 0.2, 1),
        (0.2, 0.6, 0.6),
        (0.1, 0.8, 0.8),
        (0.3, 0.4, 0.4),
        (0.5,) * 3,
    )
    return [box((size[0] / 2, 0, size[2] / 2), size) for size in sizes]


def test_doubt_is_one_warning_that_names_the_flag(tmp_path):
    path = write_obj(tmp_path / "m.obj", grey=np.concatenate(corner_piece()))
    for command in ("info", "init"):
        (warning,) = succeed(command, path).err.splitlines()
        assert "unclear which way is up" in warning and "add --up z" in warning
    assert succeed("info", path, "--up", "y").err == ""


def test_names_and_the_exporter_settle_what_the_shape_leaves_open(tmp_path):
    facing_z, facing_y, *rest = corner_piece()
    rest = np.concatenate(rest)
    named = write_obj(tmp_path / "m.obj", Floor=facing_z, Wall=facing_y, grey=rest)
    with pytest.warns(ProctexWarning, match="so --up z is guessed"):
        load_scene(named)
    load_scene(write_obj(named, Floor=facing_y, Wall=facing_z, grey=rest))

    text = write_obj(named, grey=np.concatenate(corner_piece())).read_text()
    load_scene(write(named, "# Blender 4.2.1\n" + text))
    with pytest.warns(ProctexWarning, match="Z is guessed"):
        load_scene(write(named, "# Rhino\n" + text))


@pytest.mark.parametrize("degrees", [20, 50, -35, 130])
def test_a_wall_at_an_angle_gets_the_same_three_quarter_view(tmp_path, degrees):
    wall = np.concatenate([box((0, 0, 0), (8, 3, 0.3)), box((0, 1, 0.2), (2, 1, 0.2))])
    views = [
        load_scene(write_obj(tmp_path / "m.obj", grey=turned(wall, angle)), up="y").view()
        for angle in (0, degrees)
    ]
    square, skewed = (np.subtract(view.eye, view.target) for view in views)
    facing = turned(skewed, -degrees)
    assert abs(facing[0] / facing[2]) == pytest.approx(abs(square[0] / square[2]), abs=0.02)
