"""--up, --units and --materials, on bare models and on scene files."""

import numpy as np
import pytest

from proctex import ProctexError, load_scene
from proctex.viewer.reload import reread_scene
from tests.support.cli import refuse, run, succeed
from tests.support.scenes import BOX, write, write_panels

pytestmark = pytest.mark.filterwarnings("error")

MODEL = '[[object]]\nmodel = "m.obj"\n'


@pytest.fixture
def model(tmp_path):
    """Two panels, 1200 units along X and 600 along Y."""
    return write_panels(tmp_path / "m.obj", ["Brick", "Glass"], size=600)


def info(*arguments):
    result = succeed("info", *arguments, "--json")
    assert result.err == ""
    return result.json()


def uses(summary):
    return [each["use"] for each in summary["materials"]]


@pytest.mark.parametrize(
    ("up", "units", "least", "greatest"),
    [
        ("y", "cm", [0, 0, 0], [12, 6, 0]),
        ("Z", "mm", [0, 0, -0.6], [1.2, 0, 0]),
        ("-y", "0.5", [0, -300, 0], [600, 0, 0]),
        ("+x", "metres", [-600, 0, 0], [0, 1200, 0]),
    ],
)
def test_up_and_units_place_the_model(model, up, units, least, greatest):
    scene_file = write(model.with_name("s.toml"), MODEL + 'up = "-z"\nunits = "km"')
    succeed("init", model, "--up", up, "--units", units)
    flags = ("--up", up, "--units", units)
    for arguments in ((model, *flags), (scene_file, *flags), (model.with_suffix(".toml"),)):
        bounds = info(*arguments)["bounds"]
        assert [*bounds["min"], *bounds["max"]] == pytest.approx(least + greatest)


def test_render_draws_the_model_as_told(model, tmp_path):
    view = ("--eye", "6,2,-3", "--target", "6,0,-3.001", "--size", "3", "--layer", "depth")
    succeed("render", model, "--up", "z", "--units", "cm", *view, "-o", tmp_path / "d.npy")
    assert np.load(tmp_path / "d.npy")[1, 1] == pytest.approx(2, abs=0.002)


def test_own_materials_turn_off_keywords_but_not_rules(model):
    assert uses(info(model, "--units", "cm"))[0] == "brick"
    assert uses(info(model, "--units", "cm", "--materials", "own")) == ["plain", "plain", "grass"]
    text = "keywords = false\n" + MODEL + 'units = "cm"\n[materials]\nGlass = "lava"'
    scene = write(model.with_name("s.toml"), text)
    assert uses(info(scene)) == ["plain", "lava"]
    assert uses(info(scene, "--materials", "auto")) == ["brick", "lava"]


@pytest.mark.parametrize(("text", "count"), [(BOX, "none"), (MODEL * 2, "2")])
@pytest.mark.parametrize("flag", [("--up", "z"), ("--units", "cm")])
def test_a_scene_without_a_sole_model_refuses_them(model, text, count, flag):
    message = refuse("info", write(model.with_name("s.toml"), text), *flag)
    assert f"{flag[0]} is for one model, and this scene has {count}" in message


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"up": "w"}, "unknown up axis"),
        ({"up": 2}, "unknown up axis"),
        ({"units": "cubits"}, "unknown unit"),
        ({"units": "0,01"}, "decimal comma"),
        ({"units": 0}, "units is 0"),
        ({"units": "nan"}, "units is nan"),
        ({"units": [1]}, r"units is \[1\]"),
        ({"materials": "mine"}, "auto, own"),
    ],
)
def test_a_bad_value_is_named(model, given, message):
    with pytest.raises(ProctexError, match=message):
        load_scene(model, **given)


def test_they_survive_a_reload(model):
    scene = load_scene(model, up="z", units="cm", materials="own")
    write_panels(model, ["Brick"], size=300)
    scene = reread_scene(scene, {model})
    assert scene.bounds() == pytest.approx(np.array([[0, 0, -3], [3, 0, 0]]))
    assert scene.materials[0].instance.material.name == "plain"


def test_frames_drawn_with_other_options_are_not_resumed(model, tmp_path):
    job = ("tour", model, "-o", tmp_path / "frames", "--size", "8", "--frames", "0:1")
    own = ("--materials", "own")
    succeed(*job, "--units", "cm", *own)
    assert "kept 1" in succeed(*job, "--units", "0.01", *own).err
    assert "--units changed from 0.01 to 0.001" in refuse(*job, "--units", "mm", *own)
    assert "--up changed from unset to z" in refuse(*job, "--units", "cm", "--up", "z", *own)
    assert "--materials changed from own to unset" in refuse(*job, "--units", "cm")


def test_haze_is_a_key_of_the_sky(tmp_path):
    assert load_scene(write(tmp_path / "s.toml", BOX + "[sky]\nhaze = 0")).sky.haze == 0
    assert "sky.haze" in refuse("info", write(tmp_path / "s.toml", BOX + "[sky]\nhaze = -1"))


@pytest.mark.parametrize("command", [("view",), ("tour",), ("lab", "--model")])
def test_commands_with_a_window_pass_them_on(tmp_path, command):
    scene = write(tmp_path / "s.toml", BOX)
    assert "--up is for one model" in refuse(*command, scene, "--up", "z")
    assert "--units is for one model" in refuse(*command, scene, "--units", "cm")
    if "lab" not in command:
        assert "auto, own" in refuse(*command, scene, "--materials", "mine")


def test_the_lab_needs_a_model_for_them():
    result = run("lab", "--up", "z")
    assert result.status == 2 and "need --model" in result.err
