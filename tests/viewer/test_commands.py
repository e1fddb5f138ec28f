"""The commands that open a window, each in a process of its own."""

import os
import signal
import subprocess
import sys
import tomllib
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tests.support.cli import refuse
from tests.support.desktop import (
    TIMEOUT,
    running,
    wait_for,
    xdotool,
)
from tests.support.scenes import STRIPES, write, write_panels


@contextmanager
def started(*arguments, title):
    command = [sys.executable, "-m", "proctex", *map(str, arguments)]
    with (
        Path("out").open("w") as out,
        Path("err").open("w") as err,
        running(*command, stdout=out, stderr=err) as process,
    ):
        xdotool("search", "--sync", "--onlyvisible", "--name", f"{title} - proctex", "windowfocus")
        yield process


def printed_after(key):
    wait_for(Path("out").read_text, lambda: xdotool("key", key, "sleep", 0.5))
    return Path("out").read_text()


def test_w_moves_p_tours_and_q_ends_the_command(desktop, wall, tmp_path):
    """As on a Wayland desktop whose compositor is not there, so that X11 has to stand in."""
    command = [sys.executable, "-m", "proctex", "view", wall, "--size", "160x120", "--hour", "9"]
    wayland = {"XDG_SESSION_TYPE": "wayland", "XDG_RUNTIME_DIR": str(tmp_path)}
    printed = tmp_path / "printed.toml"

    def eye_after(*keys):
        before = printed.read_text()
        xdotool("key", *keys, "c")
        wait_for(lambda: printed.read_text().count("fov") > before.count("fov"))
        return list(tomllib.loads(printed.read_text())["camera"].values())[-1]["eye"]

    with printed.open("w") as out, running(*command, stdout=out, env=os.environ | wayland) as view:
        xdotool("search", "--sync", "--onlyvisible", "--name", "wall - proctex", "windowfocus")
        wait_for(printed.read_text, lambda: xdotool("key", "c", "sleep", 0.5))
        assert eye_after() == [0, 1.7, 5]
        wait_for(lambda: eye_after("w")[2] < 5)
        xdotool("key", "p")
        wait_for(lambda: abs(eye_after()[0]) > 0.1)
        xdotool("key", "q")
        assert view.wait(TIMEOUT) == 0


def test_tour_plays_unasked_and_ctrl_c_ends_it_quietly(desktop, wall):
    def eyes():
        xdotool("key", "c")
        cameras = tomllib.loads(Path("out").read_text())["camera"].values()
        return {tuple(camera["eye"]) for camera in cameras}

    with started("tour", wall, "--size", "160x120", title="wall") as tour:
        printed_after("c")
        wait_for(lambda: len(eyes()) > 1)
        tour.send_signal(signal.SIGINT)
        assert tour.wait(TIMEOUT) == 130
    assert "Traceback" not in Path("err").read_text()


@pytest.mark.slow
@pytest.mark.usefixtures("controls")
def test_the_lab_starts_a_new_material_on_a_model(desktop):
    model = write_panels(Path("wall.obj"), names="abcdefgh")
    with started("lab", "--new", "mine", "--model", model, "--size", "460x160", title="lab") as lab:
        name = printed_after("F12").split()[0]
        xdotool("key", "q")
        assert lab.wait(TIMEOUT) == 0
    assert name == "mine_001.png" and Path("mine.glsl").is_file()
    pixels = np.asarray(Image.open(name), int)
    red = pixels[..., 0] > pixels[..., 2] + 40
    height, width = np.ptp(np.argwhere(red), axis=0)
    assert width > 2 * height > 0  # a long low wall, and not the group of shapes


@pytest.mark.usefixtures("controls")
def test_the_lab_starts_on_the_noise_page(desktop):
    with started("lab", "--noise", "--size", "460x160", title="lab"):
        assert printed_after("F12").startswith("perlin_001.png")


@pytest.fixture
def without_slimgui(tmp_path, monkeypatch):
    """For the processes that the test starts."""
    folder = write(tmp_path / "blocked" / "slimgui.py", "raise ImportError('not here')").parent
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)


@pytest.mark.slow
def test_without_slimgui_all_but_the_panel_works(desktop, wall, without_slimgui):
    def camera_after(*command):
        before = Path("out").read_text().count("fov")
        if command:
            xdotool(*command)
        xdotool("key", "c")
        wait_for(lambda: Path("out").read_text().count("fov") > before)
        return list(tomllib.loads(Path("out").read_text())["camera"].values())[-1]

    def title_says(text):
        return wait_for(lambda: xdotool("search", "--name", f"{text}.* - wall - proctex"))

    with started("view", wall, "--size", "96x64", title="wall") as view:
        title_says("on foot")
        xdotool("key", "Tab", "Tab")
        title_says("needs slimgui")
        assert camera_after("key", "2")["eye"] == [4, 9, 4]
        assert camera_after("key", "space", "space")["eye"][1] > 9
        xdotool("key", "1")
        wait_for(lambda: 4 < camera_after("key", "w")["eye"][2] < 5)
        wait_for(lambda: camera_after("mousemove_relative", 10, 0)["target"][0] > 0.1)
        xdotool("key", "p")
        wait_for(lambda: abs(camera_after()["eye"][0]) > 0.1)
        xdotool("key", "1", "bracketright")
        title_says("12:15")
        write(Path("stripes.glsl"), STRIPES.replace("mix(", "mox("))
        wait_for(lambda: "stripes.glsl:7" in Path("err").read_text())
        xdotool("key", "F12")
        wait_for(Path("wall_001.png").exists)
        xdotool("key", "q")
        assert view.wait(TIMEOUT) == 0
    said = Path("err").read_text()
    assert said.count("pip install") == said.count("W A S D") == 1
    middle = np.asarray(Image.open("wall_001.png"), int)[24:40, 40:56]
    assert (middle[..., 0] - middle[..., 2]).max() > 30  # the red stripes, as last saved well


def test_without_slimgui_the_lab_names_it_and_writes_nothing(tmp_path, without_slimgui):
    command = [sys.executable, "-m", "proctex", "lab", "--new", tmp_path / "mine"]
    lab = subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT)
    (message,) = lab.stderr.splitlines()
    assert lab.returncode == 1 and message.startswith("error: the lab needs the package slimgui")
    assert "pip install" in message and not (tmp_path / "mine.glsl").exists()


@pytest.mark.parametrize("command", ["view", "tour", "lab"])
def test_no_display(command, monkeypatch, wall):
    if not sys.platform.startswith("linux"):
        pytest.skip("only Linux can lack a display")
    if command == "lab":
        pytest.importorskip("slimgui", exc_type=ImportError)
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR"):
        monkeypatch.delenv(name, raising=False)
    message = refuse(command, *[wall] * (command != "lab"))
    assert "no display" in message and "proctex render" in message


def test_bad_input_is_named_before_a_window_is_tried(wall):
    assert "Did you mean 'courtyard'" in refuse("view", "courtyrd")
    assert "hour" in refuse("view", wall, "--hour", 25)
    assert "at most" in refuse("view", wall, "--size", "99999x10")
