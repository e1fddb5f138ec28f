"""The window on a desktop: its size, its density, its title."""

import os
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from tests.support.desktop import (
    running,
    set_resources,
    wait_for,
    x_server,
    xdotool,
)
from tests.support.machine import require


@pytest.fixture
def window_manager(desktop, tmp_path, monkeypatch):
    """On a server of its own, since it leaves its traces there."""
    require("openbox")
    with x_server() as name:
        monkeypatch.setenv("DISPLAY", name)
        home = os.environ | {"HOME": str(tmp_path)}  # where it runs its commands
        with running("openbox", "--startup", "touch ready", env=home, stderr=subprocess.DEVNULL):
            wait_for(Path("ready").exists)
            yield


@pytest.fixture
def dense_screen(desktop, monkeypatch):
    with x_server() as name:
        monkeypatch.setenv("DISPLAY", name)
        set_resources("Xft.dpi: 192\n")
        xdotool("mousemove", 0, 0)
        yield


def test_resizing_full_screen_and_minimising(window_manager, open_viewer):
    user = open_viewer()
    window, name = user.shell.window, user.until(lambda: xdotool("getactivewindow").strip())
    xdotool("windowsize", name, 301, 203)
    user.until(lambda: user.shell.progressive.drawn_size == (301, 203))
    assert user.look().mean(axis=2).min() > 10
    user.press("F11")
    user.until(lambda: window.pixels == (1100, 700))
    user.press("F11")
    user.until(lambda: window.pixels == (301, 203))

    user.press("p")
    xdotool("windowminimize", name)
    user.until(lambda: window.minimised)
    frames = user.shell.frames
    user.step(3)
    assert user.shell.frames == frames
    xdotool("windowactivate", name)
    user.until(lambda: user.shell.frames > frames)


@pytest.mark.slow
@pytest.mark.usefixtures("controls")
def test_on_a_dense_screen_the_picture_is_finer_and_the_panel_as_large(dense_screen, open_viewer):
    user = open_viewer((400, 200))
    user.press("Tab")
    seen = user.look()
    assert seen.shape == (400, 800, 3) and user.shell.progressive.drawn_size == (200, 400)
    assert seen[2, :200].min() > 60 > seen[2, 200:].max()  # the sky, and then the panel
    user.click(50, 10)
    user.use("clouds", along=150)
    assert user.page.scene.sky.clouds > 0.8
    user.press("Tab", "t", "F12")
    assert Image.open("wall_001.png").size == (400, 200)


def test_slow_work_shows_in_the_title_until_it_is_over(open_viewer):
    user = open_viewer(progress_delay=-1)
    user.look()
    user.shell.progress_pump.report("Waiting", 1, 4)
    name = wait_for(lambda: xdotool("search", "--name", "^Waiting 25% - test").strip())
    user.until(lambda: xdotool("getwindowname", name) == "test - proctex\n")
