"""Float layers as OpenEXR files."""

import numpy as np
import OpenEXR
import pytest

import proctex
from tests.render.rig import still_life
from tests.support.cli import refuse, succeed
from tests.support.scenes import write


@pytest.fixture
def scene(tmp_path):
    return write(tmp_path / "scene.toml", still_life())


@pytest.mark.parametrize(
    ("flags", "layer", "samples", "channels"),
    [
        ([], "radiance", 4, "RGB"),
        (["--layer", "normal"], "normal", 1, "RGB"),
        (["--layer", "depth"], "depth", 1, "Z"),
    ],
)
def test_the_file_holds_the_layers_own_floats(scene, tmp_path, flags, layer, samples, channels):
    succeed("render", scene, "-o", tmp_path / "žluť.EXR", "--size", "24x16", *flags)
    with proctex.Renderer((24, 16)) as renderer:
        expected = renderer.render(proctex.load_scene(scene), layer=layer, samples=samples)
    with OpenEXR.File(str(tmp_path / "žluť.EXR")) as file:
        assert list(file.channels()) == [channels]
        np.testing.assert_array_equal(file.channels()[channels].pixels, expected, strict=True)
    assert expected.max() > 0.9 and np.isinf(expected).any() == (layer == "depth")


def test_beauty_is_no_float_layer(scene, tmp_path):
    assert "radiance" in refuse("render", scene, "-o", tmp_path / "a.exr", "--layer", "beauty")
    assert not (tmp_path / "a.exr").exists()
