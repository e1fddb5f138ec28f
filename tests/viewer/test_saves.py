"""Saves and relighting, with the viewer open in a real window."""

import glfw
import numpy as np
import pytest

import proctex
from proctex.viewer import progressive_view
from tests.support.desktop import (
    count_gl_objects,
    difference,
    xdotool,
)
from tests.support.scenes import STRIPES, write


def redness(pixels):
    return (pixels[..., 0] - pixels[..., 2]).max()


@pytest.mark.usefixtures("controls")
def test_breaking_and_mending_a_material(visit, tmp_path):
    user = visit()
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


def test_a_saved_scene_keeps_the_camera_and_the_hour_from_the_keys(visit, wall):
    user = visit()
    text = wall.read_text()
    user.press("2", "bracketright")
    user.press("w")
    camera = user.page.controller.camera
    write(wall, text.replace("[3, 3, 0.2]", "[5, 3, 0.2]"))
    user.until(lambda: np.ptp(user.page.scene.bounds()[:, 0]) == 5)
    assert (user.page.controller.camera, user.page.scene.sky.hour) == (camera, 12.25)
    write(wall, text.replace("hour = 12", "hour = 8"))
    user.until(lambda: user.page.scene.sky.hour == 8)


def test_new_geometry_shows_before_it_is_lit_and_ends_as_a_fresh_render(visit, wall, monkeypatch):
    user = visit()
    before = user.look()
    monkeypatch.setattr(progressive_view, "_RELIGHT_SECONDS", 1e9)
    heard = []
    monkeypatch.setattr(user.shell.progress_pump, "hear", lambda label, *_: heard.append(label))
    roof = '[[object]]\nshape = "box"\nsize = [5, 0.2, 4]\nposition = [0, 3.1, 1]\n'
    write(wall, roof + wall.read_text())
    user.until(lambda: user.page.scene.bounds()[1, 1] > 3.1 and user.shell.progressive.samples == 4)
    draft = user.look(finished=False)
    assert difference(draft, before) > 5 and not any("light" in label for label in heard)

    monkeypatch.setattr(progressive_view, "_RELIGHT_SECONDS", 0)
    lit = user.look()
    with proctex.Renderer(size=(240, 160)) as renderer:
        truth = renderer.render(proctex.load_scene(wall), samples=4)
    assert any("light" in label for label in heard)
    assert difference(lit, truth) < 0.5 * difference(draft, truth)


def test_lighting_gives_way_to_a_key_or_a_save_and_leaks_nothing(visit, tmp_path, monkeypatch):
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cold"))  # so that every pass is made now
    user = visit((64, 48))
    user.look()
    counts, shares = count_gl_objects(), []

    def press():
        xdotool("key", "bracketright")
        glfw.get_window_pos(user.shell.window.handle)  # a round trip: the key has arrived

    def save():
        write(tmp_path / "stripes.glsl", STRIPES.replace("#b03020", "#2030b0"))

    def interfere(label, done, total):
        if "light" in label and done:
            shares.append(done / total)
            if deeds:
                deeds.pop()()

    deeds = [save, press]
    monkeypatch.setattr(user.shell.progress_pump, "hear", interfere)
    user.page.scene = user.page.scene.with_sky(hour=9)
    user.look()
    assert shares[0] == shares[1] == shares[2] < shares[3] and shares[-1] == 1  # three starts
    assert user.page.scene.sky.hour == 9.25
    assert user.page.scene.materials[0].instance.values()["paint"] == "#2030b0"
    assert count_gl_objects() == counts


def test_a_run_of_keys_in_slow_frames_is_lit_once(visit, monkeypatch):
    monkeypatch.setattr(progressive_view, "_RELIGHT_SECONDS", -1)  # as if every frame outlasted it
    user, hours = visit((64, 48)), set()

    def hear(label, *_):
        if "light" in label:
            hours.add(user.page.scene.sky.hour)

    monkeypatch.setattr(user.shell.progress_pump, "hear", hear)
    user.press(*["bracketright"] * 4)
    user.look()
    assert hours == {13}


def test_a_hundred_reloads_leak_nothing(visit, wall, tmp_path, monkeypatch):
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cold"))  # so that every pass is made now
    user, text = visit((64, 48)), wall.read_text()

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
