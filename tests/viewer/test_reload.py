"""Saves as editors make them, with no window."""

import os

import pytest

import proctex
from proctex.viewer.reload import Reloader, reread_scene
from tests.support.scenes import STRIPES, write, write_panels

SCENE = """[[object]]
model = "wall.obj"
[materials]
Wall = { use = "stripes.glsl", set = { pitch = 0.5 } }
"""


class Desk:
    """A scene's files, and the scene that follows them."""

    def __init__(self, folder):
        self.folder = folder
        write_panels(folder / "wall.obj")
        write(folder / "stripes.glsl", '#include "shared.glsl"\n' + STRIPES)
        write(folder / "shared.glsl", "// nothing yet\n")
        self.scene = proctex.load_scene(write(folder / "scene.toml", SCENE))
        self.reloader = Reloader(lambda: self.scene.files, self._load, interval=0)

    def _load(self, changed):
        self.scene = reread_scene(self.scene, changed)

    def reloads(self):
        return sum(self.reloader.poll() for _ in range(4))

    def save(self, name, text):
        write(self.folder / name, text)
        return self.reloads()

    @property
    def instance(self):
        return self.scene.materials[0].instance


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def test_a_saved_material_keeps_its_settings_and_the_meshes(desk):
    parts = desk.scene.parts
    assert desk.save("stripes.glsl", STRIPES.replace("#b03020", "#2030b0")) == 1
    assert desk.instance.values() == {"paint": "#2030b0", "pitch": 0.5}
    assert desk.scene.parts is parts


def test_an_included_file(desk):
    assert desk.save("shared.glsl", "const float SHARED = 1.0;\n") == 1
    assert "const float SHARED = 1.0;" in [line.text for line in desk.instance.material.lines]


def test_the_scene_file_keeps_meshes_that_are_the_same(desk):
    mesh = desk.scene.parts[0].mesh
    assert desk.save("scene.toml", SCENE.replace("0.5", "1.25")) == 1
    assert desk.instance.values()["pitch"] == 1.25
    assert desk.scene.parts[0].mesh is mesh


def test_the_model(desk):
    write_panels(desk.folder / "wall.obj", size=3.5)
    assert desk.reloads() == 1
    assert desk.scene.bounds()[1, 0] == 3.5


def test_a_save_that_changes_nothing_does_nothing(desk):
    os.utime(desk.folder / "wall.obj", (1, 1))
    assert desk.save("scene.toml", SCENE) == 0


def test_a_save_by_rename_with_the_file_gone_for_a_moment(desk):
    path = desk.folder / "stripes.glsl"
    for paint in ("#111111", "#222222"):
        path.rename(desk.folder / "stripes.glsl~")
        assert not desk.reloader.poll()
        write(desk.folder / "new", STRIPES.replace("#b03020", paint)).rename(path)
        assert desk.reloads() == 1
        assert (desk.reloader.error, desk.instance.values()["paint"]) == ("", paint)


def test_a_file_that_is_still_being_written_is_left_alone(desk):
    for length in range(10, 100, 10):
        write(desk.folder / "stripes.glsl", STRIPES[:length])
        assert not desk.reloader.poll()


def test_a_broken_scene_stays_reported_until_it_is_mended(desk):
    good = desk.scene
    desk.save("scene.toml", SCENE + "oops\n")
    desk.save("shared.glsl", "// another file, saved meanwhile\n")
    assert "scene.toml:5" in desk.reloader.error and desk.scene is good
    desk.save("scene.toml", SCENE)
    assert desk.reloader.error == ""


def test_a_setting_that_no_longer_fits_is_reported_and_not_lost(desk):
    desk.save("stripes.glsl", STRIPES.replace("pitch", "spacing"))
    assert "scene.toml" in desk.reloader.error and "pitch" in desk.reloader.error
    desk.save("stripes.glsl", STRIPES)
    assert (desk.reloader.error, desk.instance.values()["pitch"]) == ("", 0.5)


def test_the_mend_may_be_in_a_file_that_was_never_loaded(desk):
    desk.save("scene.toml", SCENE.replace("stripes.glsl", "more/other.glsl"))
    assert "other.glsl" in desk.reloader.error
    desk.save("more/other.glsl", '#include "missing.glsl"\n' + STRIPES)
    assert "other.glsl:1" in desk.reloader.error
    desk.save("more/missing.glsl", "// here now\n")
    assert (desk.reloader.error, desk.instance.material.name) == ("", "other")
