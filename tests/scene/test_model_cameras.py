"""A model's own cameras, in a scene."""

import math

import numpy as np
import pytest

from proctex import ProctexWarning, load_scene
from tests.support.cli import succeed
from tests.support.model_files import Sample, gltf_document, pack_glb, save
from tests.support.scenes import write

pytestmark = pytest.mark.filterwarnings("error")

MODEL = '[[object]]\nmodel = "m.glb"\n'
HALF = math.sqrt(0.5)


def with_cameras(folder, *nodes):
    """Each stands at (0, 1, 10) and looks along -Z, unless its node says otherwise."""
    document, buffer = gltf_document(Sample())
    document["cameras"] = [{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 0.1}}]
    for node in nodes:
        document["scenes"][0]["nodes"].append(len(document["nodes"]))
        document["nodes"].append({"camera": 0, "translation": [0, 1, 10]} | node)
    return save(folder / "m.glb", pack_glb(document, buffer))


def heading(camera):
    return np.subtract(camera.target, camera.eye) / math.dist(camera.target, camera.eye)


def test_they_follow_the_default_camera_and_leave_the_tour_alone(tmp_path):
    without = load_scene(with_cameras(tmp_path))
    names = [{"name": "Front"}, {"name": "front"}, {"name": "Overview"}, {}, {"name": "front_2"}]
    model = with_cameras(tmp_path, *names)
    succeed("init", model)
    for scene in map(load_scene, (model, model.with_suffix(".toml"))):
        assert " ".join(scene.cameras) == "overview Front front_2 Overview_2 camera front_2_2"
        assert (scene.view(), scene.tour) == (without.view(), without.tour)
        front = scene.view("Front")
        assert (front.eye, front.fov) == ((0, 1, 10), pytest.approx(math.degrees(0.5)))
        assert heading(front) == pytest.approx([0, 0, -1])


def test_they_move_with_their_object(tmp_path):
    with_cameras(tmp_path, {"name": "front"})
    text = MODEL + 'units = "ft"\nscale = 2\nrotation = 90\nposition = [5, 0, 0]\n' + MODEL
    text += "[camera.front]\neye = [9, 9, 9]\ntarget = [0, 0, 0]"
    scene = load_scene(write(tmp_path / "s.toml", text))
    assert list(scene.cameras) == ["front", "front_2", "front_3"]
    assert scene.view().eye == (9, 9, 9)
    assert scene.view("front_2").eye == pytest.approx((5 + 6.096, 0.6096, 0))
    assert heading(scene.view("front_2")) == pytest.approx([-1, 0, 0])


def test_a_tour_may_name_them(tmp_path):
    with_cameras(tmp_path, {"name": "a"}, {"name": "b", "translation": [3, 1, 8]})
    scene = load_scene(write(tmp_path / "s.toml", MODEL + '[tour]\nthrough = ["b", "a"]'))
    assert list(scene.cameras) == ["start", "a", "b"]
    assert scene.view().eye == pytest.approx((3, 1, 8))
    assert scene.view(at=6).eye == pytest.approx((0, 1, 10))


def test_only_a_roll_is_warned_of(tmp_path):
    plan = {"name": "plan", "rotation": [-HALF, 0, 0, HALF]}
    aside = {"name": "aside", "rotation": [0, HALF, 0, HALF]}
    dutch = {"name": "dutch", "rotation": [0, 0, math.sin(0.1), math.cos(0.1)]}
    inverted = {"name": "inverted", "rotation": [0, 0, 1, 0]}
    with pytest.warns(ProctexWarning, match="the roll of 'dutch', 'inverted' is left out"):
        scene = load_scene(with_cameras(tmp_path, plan, dutch, aside, inverted))
    assert heading(scene.view("plan")).tolist() == [0, -1, 0]
