"""What OpenGL this machine has, or why it has none."""

import os
import platform
import sys
from typing import NamedTuple

from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import REMEDY, Context, NoOpenGLError


class Diagnosis(NamedTuple):
    working: bool
    lines: list[str]


def diagnose() -> Diagnosis:
    lines = [f"Python: {platform.python_version()} on {platform.platform()}", _display()]
    try:
        context = Context()
    except NoOpenGLError as error:
        tried = [f"Tried {failure}" for failure in error.failures]
        return Diagnosis(False, [*lines, *tried, f"No OpenGL 3.3. {REMEDY}"])
    with context, context.current() as gl:
        capabilities = capabilities_of(gl)
    lines += [f"Tried {failure}" for failure in context.failures]
    lines += [
        f"Tried {context.method}: works",
        f"Driver: {capabilities.description}",
        f"OpenGL: {capabilities.version}",
        f"Largest texture: {capabilities.largest_side} pixels a side",
        f"Workarounds: {', '.join(capabilities.quirks.names()) or 'none'}",
    ]
    return Diagnosis(True, lines)


def _display() -> str:
    if not sys.platform.startswith("linux"):
        return "Display: the system's"
    name = os.environ.get("WAYLAND_DISPLAY") or os.environ.get("DISPLAY")
    return f"Display: {name or 'none, which only `view` and `lab` need'}"
