"""Saves and relighting, with the viewer open in a real window."""

import glfw
import numpy as np
import pytest

import proctex
from tests.support.desktop import (
    count_gl_objects,
    difference,
    xdotool,
)
from tests.support.scenes import STRIPES, write


def is_lighting(user, total):
    """Whether work of so many steps is that: all else in a window takes a step a material."""
    return total > len(user.page.scene.materials)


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
    before = user.look()
    user.do("keydown", "shift")  # lighting waits while a key is down
    steps = []
    roof = '[[object]]\nshape = "box"\nsize = [5, 0.2, 4]\nposition = [0, 3.1, 1]\n'
    write(wall, roof + wall.read_text())
    view = user.shell.progressive
    with user.shell.progress_pump.forwarding(lambda _, done, total: steps.append(total)):
        user.until(lambda: user.page.scene.bounds()[1, 1] > 3.1 and view.samples == 4)
        unlit, most_steps = user.look(finished=False), max(steps, default=0)
        user.do("keyup", "shift")
        lit = user.look()
    assert difference(unlit, before) > 5 and not is_lighting(user, most_steps)
    with proctex.Renderer(size=(240, 160)) as renderer:
        truth = renderer.render(proctex.load_scene(wall), samples=4)
    assert is_lighting(user, max(steps))
    assert difference(lit, truth) < 0.5 * difference(unlit, truth)


def test_lighting_gives_way_to_a_key_or_a_save_and_leaks_nothing(
    open_viewer, tmp_path, monkeypatch
):
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cold"))  # so that every pass is made now
    user = open_viewer((64, 48))
    user.look()
    counts, shares = count_gl_objects(), []

    def press():
        xdotool("key", "bracketright")
        glfw.get_window_pos(user.shell.window.handle)  # a round trip: the key has arrived

    def save():
        write(tmp_path / "stripes.glsl", STRIPES.replace("#b03020", "#2030b0"))

    def interfere(_, done, total):
        if is_lighting(user, total) and done:
            shares.append(done / total)
            if interruptions:
                interruptions.pop()()

    interruptions = [save, press]
    user.page.scene = user.page.scene.with_sky(hour=9)
    with user.shell.progress_pump.forwarding(interfere):
        user.look()
    assert shares[0] == shares[1] == shares[2] < shares[3] and shares[-1] == 1  # three starts
    assert user.page.scene.sky.hour == 9.25
    assert user.page.scene.materials[0].instance.values()["paint"] == "#2030b0"
    assert count_gl_objects() == counts


def test_a_run_of_keys_in_slow_frames_is_lit_once(open_viewer):
    user, hours = open_viewer((64, 48), relight_seconds=-1), set()  # as if every frame outlasted it

    def note_hour(_, done, total):
        if is_lighting(user, total):
            hours.add(user.page.scene.sky.hour)

    with user.shell.progress_pump.forwarding(note_hour):
        user.press(*["bracketright"] * 4)
        user.look()
    assert hours == {13}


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
