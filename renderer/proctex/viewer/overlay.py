"""What a window says beside the scene: with Dear ImGui if it is installed, or as plain text."""

import importlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import monotonic
from typing import Protocol

from proctex.viewer.window import Point, Window

PANEL_WIDTH = 300.0  # points
BACKDROP = (19 / 255, 20 / 255, 23 / 255, 1.0)

KeyHelp = Sequence[tuple[str, str]]  # keys, and what they do

_STATUS_SECONDS = 0.5  # between changes of the title: any faster, a frame rate cannot be read


@dataclass(frozen=True)
class Messages:
    status: str = ""
    keys: KeyHelp = ()
    error: str = ""
    notice: str = ""


class Overlay(Protocol):
    @property
    def active(self) -> bool:
        """Whether a control is being worked."""

    def begin(self, size: Point, scale: float, seconds: float) -> None:
        """Starts a frame of `size` points, each `scale` pixels, `seconds` after the last."""

    def announce(self, text: str) -> None:
        """Shows a message in an empty window."""

    def show(self, messages: Messages, area: Point) -> None:
        """`area` is the scene's part of the window, from the lower left corner."""

    def end(self) -> None:
        """Draws into the window."""


def missing_gui(feature: str = "the panel") -> str:
    """The message for a feature that needs Dear ImGui, or nothing if it can be imported."""
    try:
        importlib.import_module("slimgui")
    except ImportError as error:
        return (
            f"{feature} needs the package slimgui ({error}). Install it with "
            '`pip install "slimgui>=0.8.3,<0.9"`; on an Intel Mac, that needs a C++ compiler.'
        )
    return ""


class TextOverlay:
    """Prints the key help, and puts all else in the title bar."""

    active = False

    def __init__(self, window: Window, note: Callable[[str], None]) -> None:
        self._window, self._note = window, note
        self._printed: set[KeyHelp] = set()
        self._status, self._status_until = "", 0.0

    def begin(self, size: Point, scale: float, seconds: float) -> None:
        pass

    def announce(self, text: str) -> None:
        self._window.show_status(text)

    def show(self, messages: Messages, area: Point) -> None:
        if not messages.keys:
            self._printed.clear()
        elif messages.keys not in self._printed:
            self._printed.add(messages.keys)
            self._note("\n".join(["Keys:", *(f"  {key:9}{does}" for key, does in messages.keys)]))
        if monotonic() > self._status_until:
            self._status, self._status_until = messages.status, monotonic() + _STATUS_SECONDS
        error = messages.error.partition("\n")[0]
        self._window.show_status(messages.notice or error or self._status)

    def end(self) -> None:
        pass
