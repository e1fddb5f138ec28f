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


class WatchedScene:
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
def watched(tmp_path):
    return WatchedScene(tmp_path)


def test_a_saved_material_keeps_its_settings_and_the_meshes(watched):
    parts = watched.scene.parts
    assert watched.save("stripes.glsl", STRIPES.replace("#b03020", "#2030b0")) == 1
    assert watched.instance.values() == {"paint": "#2030b0", "pitch": 0.5}
    assert watched.scene.parts is parts


def test_an_included_file(watched):
    assert watched.save("shared.glsl", "const float SHARED = 1.0;\n") == 1
    assert "const float SHARED = 1.0;" in [line.text for line in watched.instance.material.lines]


def test_the_scene_file_keeps_meshes_that_are_the_same(watched):
    mesh = watched.scene.parts[0].mesh
    assert watched.save("scene.toml", SCENE.replace("0.5", "1.25")) == 1
    assert watched.instance.values()["pitch"] == 1.25
    assert watched.scene.parts[0].mesh is mesh


def test_the_model(watched):
    write_panels(watched.folder / "wall.obj", size=3.5)
    assert watched.reloads() == 1
    assert watched.scene.bounds()[1, 0] == 3.5


def test_a_save_that_changes_nothing_does_nothing(watched):
    os.utime(watched.folder / "wall.obj", (1, 1))
    assert watched.save("scene.toml", SCENE) == 0


def test_a_save_by_rename_with_the_file_gone_for_a_moment(watched):
    path = watched.folder / "stripes.glsl"
    for paint in ("#111111", "#222222"):
        path.rename(watched.folder / "stripes.glsl~")
        assert not watched.reloader.poll()
        write(watched.folder / "new", STRIPES.replace("#b03020", paint)).rename(path)
        assert watched.reloads() == 1
        assert (watched.reloader.error, watched.instance.values()["paint"]) == ("", paint)


def test_a_file_that_is_still_being_written_is_left_alone(watched):
    for length in range(10, 100, 10):
        write(watched.folder / "stripes.glsl", STRIPES[:length])
        assert not watched.reloader.poll()


def test_a_broken_scene_stays_reported_until_it_is_mended(watched):
    good = watched.scene
    watched.save("scene.toml", SCENE + "oops\n")
    watched.save("shared.glsl", "// another file, saved meanwhile\n")
    assert "scene.toml:5" in watched.reloader.error and watched.scene is good
    watched.save("scene.toml", SCENE)
    assert watched.reloader.error == ""


def test_a_setting_that_no_longer_fits_is_reported_and_not_lost(watched):
    watched.save("stripes.glsl", STRIPES.replace("pitch", "spacing"))
    assert "scene.toml" in watched.reloader.error and "pitch" in watched.reloader.error
    watched.save("stripes.glsl", STRIPES)
    assert (watched.reloader.error, watched.instance.values()["pitch"]) == ("", 0.5)


def test_the_mend_may_be_in_a_file_that_was_never_loaded(watched):
    watched.save("scene.toml", SCENE.replace("stripes.glsl", "more/other.glsl"))
    assert "other.glsl" in watched.reloader.error
    watched.save("more/other.glsl", '#include "missing.glsl"\n' + STRIPES)
    assert "other.glsl:1" in watched.reloader.error
    watched.save("more/missing.glsl", "// here now\n")
    assert (watched.reloader.error, watched.instance.material.name) == ("", "other")
