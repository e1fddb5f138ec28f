"""What the lab's pages share: their layout, and turning the subject with the mouse."""

from collections.abc import Iterator
from contextlib import contextmanager

import glfw
from slimgui import imgui

from proctex.viewer.gui import widgets
from proctex.viewer.input import Input
from proctex.viewer.motion.orbit import Orbit
from proctex.viewer.overlay import PANEL_WIDTH
from proctex.viewer.window import Point

BAR_HEIGHT = 43.0
DEGREES_A_POINT = 0.35

_ZOOM_A_NOTCH = 0.88


def subject_area() -> Point:
    """The size of what the bar and the panel leave free, in the lower left of the window."""
    width, height = imgui.get_io().display_size
    return max(width - PANEL_WIDTH, 1.0), max(height - BAR_HEIGHT, 1.0)


@contextmanager
def top_bar() -> Iterator[None]:
    with widgets.bar("bar", (0, 0), (subject_area()[0], BAR_HEIGHT)):
        yield


def orbited(orbit: Orbit, events: Input) -> Orbit:
    right, down = events.dragged(glfw.MOUSE_BUTTON_LEFT)
    if right or down:
        orbit = orbit.turned(DEGREES_A_POINT * right, DEGREES_A_POINT * down)
    return orbit.zoomed(_ZOOM_A_NOTCH ** events.wheel())
