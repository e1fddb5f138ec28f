"""glFlush, which moderngl lacks."""

import ctypes
import sys
from collections.abc import Callable

import moderngl

from proctex.gl.target import is_software


def flusher(gl: moderngl.Context) -> Callable[[], object]:
    """Starts a software driver's threads on what is drawn so far, while more is submitted."""
    loader = getattr(gl.mglo._context, "load_opengl_function", None)
    address = loader("glFlush") if loader and is_software(gl) and sys.platform != "win32" else 0
    return ctypes.CFUNCTYPE(None)(address) if address else lambda: None
