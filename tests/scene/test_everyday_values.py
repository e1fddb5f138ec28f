"""Times and colours, written as people write them."""

import numpy as np
import pytest

import proctex
from proctex import ProctexError, ProctexWarning, load_scene
from proctex.materials.material import load_material
from tests.support.cli import run, succeed
from tests.support.scenes import BOX, STRIPES, write

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("written", "hour"),
    [
        ('"15:30"', 15.5),
        ("15:30:00", 15.5),
        ('"06:45:36"', 6.76),
        ('"3:30 PM"', 15.5),
        ('"12am"', 0),
        ('"24:00"', 24),
    ],
)
def test_an_hour_may_be_a_clock_time(tmp_path, written, hour):
    scene = load_scene(write(tmp_path / "s.toml", f"{BOX}[sky]\nhour = {written}"))
    assert scene.sky.hour == pytest.approx(hour)
    assert scene.with_sky(hour="9:15").sky.hour == 9.25


def test_the_hour_flag_takes_a_clock_time(tmp_path):
    job = ("tour", write(tmp_path / "s.toml", BOX), "-o", tmp_path, "--size", "8", "--frames", ":1")
    succeed(*job, "--hour", "7.75")
    assert "kept 1" in succeed(*job, "--hour", "7:45").err
    for flag in ("--hour", "--clouds"):
        result = run(*job, flag, "0,5")
        assert result.status == 2 and "decimal comma" in result.err


def test_a_size_that_may_have_a_decimal_comma_is_warned_of(tmp_path):
    load_scene(write(tmp_path / "s.toml", BOX + "size = [1,5,2]\n# size = [1,5, 2]"))
    with pytest.warns(ProctexWarning, match="s.toml:3: .* three numbers.* decimal comma"):
        load_scene(write(tmp_path / "s.toml", BOX + "size = [1,5, 2]"))


def painted(folder, color):
    text = f'{BOX}material = {{ use = "plain", set = {{ color = {color} }} }}'
    return load_scene(write(folder / "s.toml", text)).materials[0].instance.values()["color"]


@pytest.mark.parametrize(
    ("written", "color"),
    [
        ('"red"', "#ff0000"),
        ('"Light Blue"', "#add8e6"),
        ("[176, 32, 32]", "#b02020"),
        ("[176.0, 32.0, 32.0]", "#b02020"),
        ("[0, 0, 0]", "#000000"),
        ('"176,32,32"', "#b02020"),
        ('"rgb(176, 32, 32)"', "#b02020"),
        ('"hsl(120, 100%, 50%)"', "#00ff00"),
        ('"123"', "#112233"),
    ],
)
def test_a_colour_may_be_a_name_or_three_levels(tmp_path, written, color):
    assert painted(tmp_path, written) == color


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("[0.6, 0.2, 0]", "[153, 51, 0] if these are sRGB, or [203, 124, 0] if they are linear"),
        ("[1, 0, 0]", "Write [255, 0, 0]."),
        ("[300, 0, 0]", "from 0 to 255"),
        ("[17.5, 0, 0]", "whole numbers"),
        ("[0.5, nan, 0]", "from 0 to 255"),
        ("[1, 2]", "Give a colour such as"),
        ('"rgb(300, 0, 0)"', "Give a colour such as"),
        ('"#b0202080"', "no alpha"),
        ('"yelow"', "Did you mean 'yellow'"),
    ],
)
def test_a_doubtful_colour_is_refused_with_what_to_write(tmp_path, written, words):
    with pytest.raises(ProctexError) as caught:
        painted(tmp_path, written)
    assert words in str(caught.value)


@pytest.mark.parametrize("default", ["firebrick", '"firebrick"', "rgb(178, 34, 34)"])
def test_a_materials_default_may_be_css(tmp_path, default):
    material = load_material(write(tmp_path / "m.glsl", STRIPES.replace("#b03020", default)))
    paint = material.parameters[0]
    assert (paint.default, paint.description) == ("#b22222", "Colour of the stripes")


def test_a_default_of_bare_numbers_stays_a_vector_with_a_warning(tmp_path):
    with pytest.warns(ProctexWarning, match=r"write rgb\(176, 32, 32\)"):
        material = load_material(
            write(tmp_path / "m.glsl", STRIPES.replace("#b03020", "[176, 32, 32]"))
        )
    assert material.parameters[0].default == (176, 32, 32)


def test_a_bake_takes_them_too():
    for color in ("blue", (0, 0, 255), np.array([0, 0, 255], np.uint8), "[0, 0, 255]"):
        maps = proctex.bake("plain", 1, parameters={"color": color})
        assert maps["albedo"][0, 0].tolist() == [0, 0, 255]
