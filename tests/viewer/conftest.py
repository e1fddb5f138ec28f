"""Real windows on an X server of the tests' own."""

from contextlib import ExitStack
from dataclasses import replace

import pytest

import proctex
from proctex.viewer.config import ViewerConfig
from proctex.viewer.shell import Shell
from proctex.viewer.view import Viewer
from tests.support.desktop import User, x_server, xdotool
from tests.support.scenes import STRIPES, write

_CONTROLS = ("button", "slider_float", "begin_combo", "selectable", "input_text", "color_button")
QUICK = ViewerConfig(
    samples=4, rest_seconds=0.03, relight_seconds=0.05, poll_seconds=0, idle_seconds=0.01
)
WALL = """
[[object]]
shape = "box"
size = [3, 3, 0.2]
position = [0, 1.5, 0]
material = "stripes.glsl"

[sky]
clouds = 0
hour = 12

[camera.front]
eye = [0, 1.7, 5]
target = [0, 1.7, 0]

[camera.high]
eye = [4, 9, 4]
target = [0, 1, 0]
fov = 40
"""


@pytest.fixture(scope="session")
def display():
    with x_server() as name:
        yield name


@pytest.fixture
def desktop(display, tmp_path, monkeypatch):
    monkeypatch.setenv("DISPLAY", display)
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path.parent / "cache"))
    monkeypatch.delenv("XDG_SESSION_TYPE", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.chdir(tmp_path)
    xdotool("mousemove", 0, 0)


@pytest.fixture
def wall(tmp_path):
    """A scene file, with its material beside it."""
    write(tmp_path / "stripes.glsl", STRIPES)
    return write(tmp_path / "wall.toml", WALL)


@pytest.fixture
def open_viewer(open_window, wall):
    """Opens the wall in the viewer, with the help hidden."""

    def start(size=(240, 160), **config):
        user = open_window(lambda shell: Viewer(shell, proctex.load_scene(wall)), size, **config)
        user.shell.shows_help = False
        return user

    return start


@pytest.fixture
def open_window(desktop, request):
    """Opens a window with the page that `make(shell)` gives, and returns its User."""
    controls = request.getfixturevalue("controls") if "controls" in request.fixturenames else None
    with ExitStack() as stack:

        def start(make, size, **config):
            shell = stack.enter_context(Shell("test", size, print, print, replace(QUICK, **config)))
            page = make(shell)
            stack.callback(getattr(page, "release", lambda: None))
            return User(shell, page, controls)

        yield start


@pytest.fixture
def controls(monkeypatch):
    """For a test that needs Dear ImGui: notes where each control is drawn, by its label."""
    imgui, places = pytest.importorskip("slimgui", exc_type=ImportError).imgui, {}

    def noting_place(control):
        def draw(label, *arguments, **options):
            places[label.strip("#").partition("##")[0]] = imgui.get_cursor_screen_pos()
            return control(label, *arguments, **options)

        return draw

    for name in _CONTROLS:
        monkeypatch.setattr(imgui, name, noting_place(getattr(imgui, name)))
    return places
