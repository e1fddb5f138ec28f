"""`proctex view` in a real window, worked with xdotool."""

import tomllib

import numpy as np
import pytest
from PIL import Image

import proctex
from tests.support.desktop import (
    difference,
)
from tests.support.scenes import STRIPES, write

SMALL, WITH_PANEL = (240, 160), (540, 480)


def test_the_mouse_looks_until_escape_frees_it(open_viewer):
    user = open_viewer()
    for _ in range(2):
        user.do("mousemove_relative", 30, 0)
    turned = user.page.controller.camera
    assert turned.target[0] > 0.1 and turned.eye == (0, 1.7, 5)
    user.press("Escape")
    user.point(100, 100)
    assert user.page.controller.camera == turned
    user.do("click", 1)
    assert user.shell.window.holds_mouse


def test_cameras_flying_and_the_printed_camera(open_viewer, wall, capsys):
    user = open_viewer()
    controller = user.page.controller
    user.press("2")
    user.press("c")
    assert controller.flying
    pasted = write(wall.with_stem("more"), wall.read_text() + capsys.readouterr().out)
    assert proctex.load_scene(pasted).cameras["view_1"] == proctex.Camera((4, 9, 4), (0, 1, 0), 40)
    user.press("f")
    user.until(lambda: controller.camera.eye[1] == pytest.approx(1.7))
    user.press("n")
    assert controller.camera.eye == (0, 1.7, 5)


@pytest.mark.usefixtures("controls")
def test_h_shows_and_hides_the_help(open_viewer):
    user = open_viewer((560, 400))
    bare = user.look()
    user.press("h")
    helped = user.look()
    assert difference(helped[-40:], bare[-40:]) > 20 < difference(helped[:35, :99], bare[:35, :99])
    assert difference(helped[50:280], bare[50:280]) == 0
    user.press("h")
    assert difference(user.look(), bare) == 0


def test_keys_change_the_hour_and_the_clouds(open_viewer):
    user = open_viewer()
    noon = user.look()
    user.press(*["bracketleft"] * 8)
    user.press("equal", "equal", "minus")
    assert (user.page.scene.sky.hour, user.page.scene.sky.clouds) == (10, 0.1)
    assert difference(user.look()[:100], noon[:100]) > 1


def test_at_rest_it_refines_to_the_renderers_picture(open_viewer, wall):
    user = open_viewer(samples=24)
    seen, scene = user.look(), proctex.load_scene(wall)
    with proctex.Renderer(size=SMALL) as renderer:
        rough, fine = (renderer.render(scene, samples=count) for count in (1, 32))
    assert difference(seen, fine) < 0.6 * difference(rough, fine)

    for _ in range(2):
        user.press("F12")
    assert difference(Image.open("wall_002.png"), fine) < 0.6 * difference(rough, fine)
    assert Image.open("wall_001.png").size == SMALL


def test_what_moves_goes_on_moving_in_a_refined_picture(open_viewer, tmp_path):
    write(tmp_path / "stripes.glsl", STRIPES.replace("p.uv.x / pitch", "p.uv.x / pitch + p.time"))
    user = open_viewer()
    first = user.look()
    user.until(lambda: difference(user.look(), first) > 3)
    assert difference(user.look()[:, :40], first[:, :40]) == 0
    user.press("t")
    assert difference(user.look(), user.look()) == 0


def test_slow_frames_are_smaller_only_while_moving(open_viewer):
    user = open_viewer(least_fps=1e9, fewest_pixels=1)
    user.press("p")
    user.until(lambda: user.shell.progressive.drawn_size[0] <= SMALL[0] / 2)
    assert user.look(finished=False).mean(axis=2).min() > 10  # and still fill the window
    user.press("p")
    user.look()
    assert user.shell.progressive.drawn_size == SMALL


def test_moving_frames_are_upscaled_in_time(open_viewer):
    user = open_viewer(least_fps=1e9, fewest_pixels=SMALL[0] * SMALL[1] // 5, rest_seconds=1e3)
    scene, view = user.page.scene, user.shell.progressive
    user.until(lambda: not view.awaits_light)
    for step in range(50):
        camera = proctex.Camera((0.011 * step, 1.7 + 0.007 * step, 5), (0.011 * step, 1.7, 0))
        user.page.controller.go_to(camera)
        user.step()
    seen = user.look(finished=False)
    with proctex.Renderer(SMALL) as full, proctex.Renderer(view.drawn_size) as small:
        truth = full.render(scene, camera, samples=8)
        stretched = Image.fromarray(small.render(scene, camera)).resize(SMALL, Image.BILINEAR)
    assert view.drawn_size[0] < SMALL[0] / 2
    assert difference(seen, truth) < 0.92 * difference(np.asarray(stretched).astype(int), truth)


@pytest.mark.usefixtures("controls")
def test_the_panel_edits_the_surface_under_the_cursor_and_typing_stays_in_it(open_viewer, capsys):
    user = open_viewer(WITH_PANEL)
    user.press("Tab")
    camera, before = user.page.controller.camera, user.look()
    assert user.page.chosen == 0
    user.enter("pitch0", "wasd qpf2")
    user.enter("pitch0", "1.25")
    assert user.page.controller.camera == camera and not user.shell.window.closing
    assert difference(user.look()[:, :240], before[:, :240]) > 5
    user.use("Copy for the scene file")
    assert tomllib.loads(capsys.readouterr().out)["material"]["set"] == {"pitch": 1.25}

    user.click(100, 10)
    assert user.page.chosen is None
    user.use("clouds", along=150)
    assert user.page.scene.sky.clouds > 0.8


@pytest.mark.usefixtures("controls")
def test_the_panels_sliders_need_no_new_program(open_viewer, monkeypatch):
    user = open_viewer(WITH_PANEL, relight_seconds=1e9)
    user.press("Tab")
    user.until(lambda: user.shell.progressive.samples == 4)
    before = user.look(finished=False)
    monkeypatch.setattr(user.shell.window.gl, "program", lambda *_, **__: pytest.fail("compiled"))
    user.use("pitch0", along=150)
    assert difference(user.look(finished=False)[:, :240], before[:, :240]) > 5


@pytest.mark.slow
@pytest.mark.usefixtures("controls")
def test_a_value_that_cannot_be_compiled_in_is_reported_and_can_be_taken_back(
    open_viewer, tmp_path
):
    shades = "uniform int pick;  // = 0 [0, 5]\nconst float SHADES[2] = float[](0.8, 0.4);\n"
    source = STRIPES.replace("\nvoid", f"{shades}void").replace("(0.8)", "(SHADES[pick])")
    write(tmp_path / "stripes.glsl", source)
    user = open_viewer(WITH_PANEL)
    user.press("Tab")
    user.use("pick0", along=160)
    user.press("Tab")
    assert "stripes.glsl:8" in user.shell.progressive.error
    user.press("Tab")
    user.use("Reset")
    user.press("Tab")
    assert not user.shell.progressive.error
