"""Lamps, the even sky and exposure, from a scene file to a Scene."""

from dataclasses import replace

import numpy as np
import pytest

from proctex import Camera, ProctexError, ProctexWarning, load_scene
from proctex.scene.light import Light
from proctex.scene.writing import camera_as_toml, sky_as_toml
from proctex.sequence.frames import FrameSequence
from proctex.sequence.job_bundle import pack, unpack
from proctex.viewer.motion.camera_controller import CameraController, Intent
from tests.support.cli import refuse, succeed
from tests.support.scenes import BOX, WALK, write, write_panels

pytestmark = pytest.mark.filterwarnings("error::proctex.ProctexWarning")

LAMP = "[[light]]\nposition = [0, 2, 0]\n"
SPOT = LAMP + 'kind = "spot"\n'
CAMERAS = """
[camera.a]
eye = [0, 1, 5]
target = [0, 0, 0]
exposure = -1
[camera.b]
eye = [5, 1, 0]
target = [0, 0, 0]
exposure = 2
"""
RGB_TO_XYZ = np.array(
    [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]
)


@pytest.fixture
def load(tmp_path):
    return lambda text, **options: load_scene(write(tmp_path / "s.toml", BOX + text), **options)


def test_a_lamp_keeps_every_key(load):
    keys = 'color = "#ff8000"\nlumens = 90\non = "Dark"\nradius = 0.2\ntarget = [1, 0, 0]\n'
    point, spot = load(LAMP + SPOT + keys + "angle = 20\nsoftness = 0").lights
    assert point == Light((0, 2, 0))
    assert spot.color == pytest.approx((1, 0.2159, 0), abs=1e-4)
    assert spot == Light((0, 2, 0), "spot", spot.color, 90, "dark", 0.2, (1, 0, 0), 20, 0)
    assert load(LAMP + "lumens = 0").lights == ()


@pytest.mark.parametrize(
    ("kelvin", "chromaticity"),
    [(2000, (0.5267, 0.4133)), (2856, (0.4476, 0.4074)), (10_000, (0.2807, 0.2884))],
)
def test_a_colour_temperature_is_on_the_planckian_locus(load, kelvin, chromaticity):
    xyz = RGB_TO_XYZ @ load(f"{LAMP}kelvin = {kelvin}").lights[0].color
    assert xyz[:2] / xyz.sum() == pytest.approx(chromaticity, abs=0.001)


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        (LAMP + 'color = "red"\nkelvin = 3000', "6: light[1].kelvin", "either color or kelvin"),
        (LAMP + LAMP + "target = [0, 0, 0]", "7: light[2].target", 'kind = "spot"'),
        (LAMP + "angle = 30", "5: light[1].angle", 'kind = "spot"'),
        (LAMP + 'color = "black"', "5: light[1].color", "gives no light"),
        (LAMP + "color = [1, 0.5, 0]", "5: light[1].color", "0 to 255"),
        (LAMP + "kelvin = 27", "5: light[1].kelvin", "at least 1000"),
        (LAMP + "lumens = -1", "5: light[1].lumens", "at least 0"),
        (LAMP + "watts = 60", "5: light[1].watts", "lumens"),
        (LAMP + "on = true", "5: light[1].on", '"dark"'),
        (LAMP + 'on = "night"', "5: light[1].on", "always, dark"),
        (LAMP + 'kind = "sun"', "5: light[1].kind", "point, spot"),
        (SPOT + "target = [0, 2, 0]", "6: light[1].target", "where the lamp is"),
        (SPOT + "angle = 200", "6: light[1].angle", "at most 180"),
        ("[[light]]\nlumens = 5", "3: light[1]", "position is missing"),
        ("[light]\nlumens = 5", "3: light", "[[light]]"),
        ("[sky]\nstrength = 2\nhour = 9", "4: sky.strength", "hour asks for daylight"),
        ("[sky]\nfill = -1", "4: sky.fill", "at least 0"),
        ('[sky]\ncolor = "whit"', "4: sky.color", "Did you mean 'white'"),
        ("[sky]\nexposure = 1", "4: sky.exposure", "belongs to a camera"),
        (CAMERAS.replace("= 2", "= 99"), "11: camera.b.exposure", "at most 30"),
    ],
)
def test_a_wrong_value_is_named_with_its_place(load, text, place, words):
    with pytest.raises(ProctexError) as caught:
        load(text)
    assert f"s.toml:{place}: " in str(caught.value) and words in str(caught.value)


def test_either_key_makes_an_even_sky(load):
    assert load("[sky]\nfill = 0").sky.color is None
    assert load('[sky]\ncolor = "#808080"').sky.color == pytest.approx([0.2159] * 3, abs=1e-4)
    sky = load("[sky]\nstrength = 0\nfill = 0\nhaze = 0\nclouds = 0").sky
    assert (sky.color, sky.strength, sky.fill, sky.is_dark) == ((1, 1, 1), 0, 0, True)


def test_an_even_sky_has_no_hour(load):
    with pytest.warns(ProctexWarning, match=r"5: sky.hour: .* no hour or haze"):
        scene = load('[sky]\ncolor = "white"\nhour = 3\nhaze = 0.5')
    assert (scene.sky.haze, scene.sky.clouds) == (0, 0)
    with pytest.warns(ProctexWarning, match="even sky, which has no hour"):
        assert scene.with_sky(hour=22).sky == scene.sky


@pytest.mark.parametrize("keys", ["hour = 7\nfill = 0", 'color = "#a0c0ff"\nstrength = 0.5'])
def test_a_printed_sky_reads_back(load, keys):
    sky = load(f"[sky]\n{keys}").sky
    assert load(sky_as_toml(sky)).sky == sky


def test_exposure_survives_walking_and_printing(load):
    controller = CameraController(load(CAMERAS))
    controller.advance(Intent(forward=1), 0.1)
    assert controller.camera.eye != (0, 1, 5)
    assert load(camera_as_toml(controller.camera)).view().exposure == -1


def test_a_tour_blends_exposure(load):
    tour = load(CAMERAS + '[tour]\nthrough = ["a", "b"]\nseconds = 4').tour
    assert [tour.camera(at).exposure for at in (0, 2, 4)] == [-1, 0.5, 2]
    assert load(CAMERAS).tour.camera(7).exposure == -1
    assert load(WALK + "exposure = [1, 3]").tour.camera(1).exposure == 2


def test_the_exposure_option_adds_to_cameras_and_the_tour(load):
    scene = load(CAMERAS, exposure=0.5)
    assert [camera.exposure for camera in scene.cameras.values()] == [-0.5, 2.5]
    sent = unpack(pack(FrameSequence(scene, (8, 8), 1, 1)))
    assert sent.scene.view(at=3).exposure == -0.5
    with pytest.raises(ProctexError, match="exposure is nan"):
        replace(Camera((0, 0, 1), (0, 0, 0), 40), exposure=float("nan"))


def test_a_film_does_not_resume_at_another_exposure(tmp_path):
    job = ["tour", write(tmp_path / "s.toml", WALK), "-o", tmp_path / "film", "--size", 8]
    succeed(*job, "--frames", "0:1", "--exposure", 1)
    assert "--exposure changed from 1.0 to -1.0" in refuse(*job, "--exposure", -1)


def test_info_lists_lamps(tmp_path):
    path = write(tmp_path / "s.toml", BOX + SPOT + 'color = "#ffd9a0"\nlumens = 1234')
    (lamp,) = succeed("info", path, "--json").json()["lights"]
    assert (lamp["kind"], lamp["position"], lamp["color"]) == ("spot", [0, 2, 0], "#ffd9a0")
    assert "1,234" in succeed("info", path).out


def test_the_starter_files_lamp_works_when_uncommented(tmp_path):
    succeed("init", write_panels(tmp_path / "m.obj", size=3))
    before, lamp = (tmp_path / "m.toml").read_text().split("# [[light]]")
    lamp = lamp.partition("\n\n")[0].replace("\n# ", "\n")
    assert load_scene(write(tmp_path / "m.toml", f"{before}[[light]]{lamp}")).lights[0].on == "dark"
