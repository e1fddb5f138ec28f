"""What is no number gets a message, and not a TypeError from a comparison."""

import pytest

import proctex
from tests.support.scenes import BOX, write


@pytest.mark.parametrize("given", ["noon", [1], 1j, 10**400, float("nan")], ids=type)
def test_what_is_no_number_is_refused_by_name(tmp_path, given):
    scene = proctex.load_scene(write(tmp_path / "box.toml", BOX))
    for name, call in {
        "hour": lambda: scene.with_sky(hour=given),
        "clouds": lambda: scene.with_sky(clouds=given),
        "fov": lambda: proctex.Camera((0, 0, 1), (0, 0, 0), given),
        "the time": lambda: scene.tour.camera(given),
    }.items():
        with pytest.raises(proctex.ProctexError, match=f"^{name} is "):
            call()
