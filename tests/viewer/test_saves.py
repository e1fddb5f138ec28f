"""Saves and relighting, with the viewer open in a real window."""

import threading
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

import proctex
from proctex.render.tracing.traced_scene import TracedScene
from tests.support.desktop import (
    count_gl_objects,
    difference,
)
from tests.support.scenes import STRIPES, write


@contextmanager
def held_bakes():
    """Meanwhile a bake casts no ray, however long the test takes."""
    gate, real = threading.Event(), TracedScene.cast

    def cast(*arguments, seen=False, **options):
        if not seen:  # the exposure meter's are cast by the window itself
            assert threading.current_thread() is not threading.main_thread()
            gate.wait()
        return real(*arguments, seen=seen, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(TracedScene, "cast", cast)
        patch.setenv("PROCTEX_CACHE", str(Path("unlit").resolve()))
        try:
            yield
        finally:
            gate.set()


def redness(pixels):
    return (pixels[..., 0] - pixels[..., 2]).max()


@pytest.mark.usefixtures("controls")
def test_breaking_and_mending_a_material(open_viewer, tmp_path):
    user = open_viewer()
    user.press("s")
    camera, good = user.page.controller.camera, user.look()
    write(tmp_path / "stripes.glsl", STRIPES.replace("mix(", "mox("))
    user.until(lambda: user.page.reloader.error)
    assert "stripes.glsl:7" in user.page.reloader.error
    assert difference(user.look(), good) > 5  # the message is on the screen
    assert difference(user.look()[:, :9], good[:, :9]) == 0

    write(tmp_path / "stripes.glsl", STRIPES.replace("#b03020", "#2030b0"))
    user.until(lambda: not user.page.reloader.error)
    assert redness(user.look()[60:100, 100:140]) < 30 < redness(good[60:100, 100:140])
    assert user.page.controller.camera == camera


def test_a_saved_scene_keeps_the_camera_and_the_hour_from_the_keys(open_viewer, wall):
    user = open_viewer()
    text = wall.read_text()
    user.press("2", "bracketright")
    user.press("w")
    camera = user.page.controller.camera
    write(wall, text.replace("[3, 3, 0.2]", "[5, 3, 0.2]"))
    user.until(lambda: np.ptp(user.page.scene.bounds()[:, 0]) == 5)
    assert (user.page.controller.camera, user.page.scene.sky.hour) == (camera, 12.25)
    write(wall, text.replace("hour = 12", "hour = 8"))
    user.until(lambda: user.page.scene.sky.hour == 8)


def test_new_geometry_shows_before_it_is_lit_and_ends_as_a_fresh_render(open_viewer, wall):
    user = open_viewer()
    before, view = user.look(), user.shell.progressive
    roof = '[[object]]\nshape = "box"\nsize = [5, 0.2, 4]\nposition = [0, 3.1, 1]\n'
    with held_bakes():
        write(wall, roof + wall.read_text())
        user.until(lambda: user.page.scene.bounds()[1, 1] > 3.1 and view.pipeline.progress)
        user.until(lambda: view.samples == 4)
        unlit = user.look(finished=False)
        assert not view.finished
    lit = user.look()
    with proctex.Renderer(size=(240, 160)) as renderer:
        truth = renderer.render(proctex.load_scene(wall), samples=4)
    assert difference(unlit, before) > 5
    assert difference(lit, truth) < 0.5 * difference(unlit, truth)


def test_the_window_opens_and_walks_and_changes_the_hour_without_its_light(open_viewer):
    with held_bakes():
        user = open_viewer((64, 48))
        first, camera = user.look(finished=False), user.page.controller.camera
        user.press("s")
        assert user.page.controller.camera != camera and first[20:28, 28:36].mean() > 40
        user.page.scene = user.page.scene.with_sky(hour=22)
        assert user.look(finished=False).mean() < 0.6 * first.mean()
        assert not user.shell.progressive.finished
    user.look()


def test_a_bake_gives_way_to_the_next_and_leaks_nothing(open_viewer, tmp_path, monkeypatch):
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cold"))  # so that every pass is made now
    user = open_viewer((64, 48), relight_seconds=-1)
    user.press("bracketleft", "bracketright")  # and the passes of a moving frame
    user.look()
    counts, entries = count_gl_objects(), len(list(tmp_path.rglob("*.npz")))
    with held_bakes():
        for _ in range(4):
            user.press("bracketright")
            user.step(3)
    user.look()
    assert user.page.scene.sky.hour == 13 and count_gl_objects() == counts
    assert len(list(tmp_path.rglob("*.npz"))) <= entries + 2  # the last hour's light and probes
    assert not [each for each in threading.enumerate() if each.name == "proctex-worker"]


@pytest.mark.slow
def test_a_hundred_reloads_leak_nothing(open_viewer, wall, tmp_path, monkeypatch):
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cold"))  # so that every pass is made now
    user, text = open_viewer((64, 48)), wall.read_text()

    def reload(number):
        before = user.page.scene
        if number % 10 == 3:
            write(tmp_path / "stripes.glsl", STRIPES.replace("mix(", "mox("))
            user.until(lambda: user.page.reloader.error)
        if number % 50 == 7:
            write(wall, text.replace("0.2]", f"0.2{number}]"))
        else:
            write(tmp_path / "stripes.glsl", f"{STRIPES}// {number}\n")
        user.until(lambda: user.page.scene is not before)

    reload(0)
    user.look()
    counts = count_gl_objects()
    for number in range(1, 101):
        reload(number)
    user.look()
    assert count_gl_objects() == counts and counts["Program"] > 5
