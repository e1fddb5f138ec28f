import warnings

import numpy as np
import pytest

from proctex import ProctexWarning, load_scene
from tests.support.scenes import write, write_panels


def on_screen(camera, points):
    """Where points fall, with ±1 at the top and bottom of the picture."""
    ahead = np.subtract(camera.target, camera.eye)
    right = np.cross(ahead, (0, 1, 0))
    axes = np.array([right, np.cross(right, ahead), ahead])
    local = (points - camera.eye) @ (axes / np.linalg.norm(axes, axis=1, keepdims=True)).T
    assert (local[:, 2] > 0).all()
    return local[:, :2] / local[:, 2:] / np.tan(np.radians(camera.fov / 2))


@pytest.mark.parametrize("size", [[0.05] * 3, [2000, 30, 900], [1, 40, 1], [30, 1, 1]])
def test_the_default_camera_and_orbit_hold_the_whole_object(tmp_path, size):
    text = f'[[object]]\nshape = "box"\nsize = {size}\nposition = [-598000, 250, 1160000]'
    scene = load_scene(write(tmp_path / "s.toml", text))
    corners = scene.parts[0].mesh.positions
    for at in np.linspace(0, scene.tour.seconds, 50):
        assert (np.abs(on_screen(scene.view(at=at), corners)) < (4 / 3, 1)).all()
    assert np.ptp(on_screen(scene.view(), corners), axis=0).max() > 1.3


def test_a_square_picture_crops_a_floor_but_not_what_stands_on_it(tmp_path):
    text = 'object = [{ shape = "box", size = [8, 3, 8] }, '
    text += '{ shape = "plane", size = 16, position = [0, -1.5, 0] }]'
    scene = load_scene(write(tmp_path / "s.toml", text))
    box, floor = (np.abs(on_screen(scene.view(), p.mesh.positions)).max() for p in scene.parts)
    assert box < 1 < floor < 4 / 3


@pytest.mark.parametrize(("size", "unit"), [(1200, "cm"), (12000, "mm"), (0.012, "km")])
def test_an_implausible_size_gets_a_warning_and_patterns_that_show(tmp_path, size, unit):
    with pytest.warns(ProctexWarning, match=f"house.obj: .* 12 m, add --units {unit}"):
        scene = load_scene(write_panels(tmp_path / "house.obj", ["Brick"], size))
    assert scene.bounds()[1, 0] == pytest.approx(size)
    assert 1 < size / scene.materials[0].instance.scale < 30


def test_a_plausible_size_is_left_alone(tmp_path):
    write_panels(tmp_path / "big.obj", size=12000)
    with warnings.catch_warnings(action="error"):
        scene = load_scene(write_panels(tmp_path / "house.obj", ["Brick"], 12))
        load_scene(write(tmp_path / "s.toml", '[[object]]\nmodel = "big.obj"\nunits = "m"'))
    assert scene.materials[0].instance.scale == 1
    assert [part.backdrop for part in scene.parts] == [False, True]
