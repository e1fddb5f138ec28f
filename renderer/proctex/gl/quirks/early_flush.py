"""Starts llvmpipe's threads on what is drawn so far, while this thread runs more vertices.

They would otherwise wait for the end of the frame. It saves the courtyard 1 % on two cores.
"""

import ctypes
from collections.abc import Callable

import moderngl

from proctex.gl.capabilities import capabilities_of


def early_flush(gl: moderngl.Context) -> Callable[[], object]:
    """glFlush, which moderngl lacks, or else a function that does nothing."""
    loader = getattr(gl.mglo._context, "load_opengl_function", None)
    address = loader("glFlush") if loader and capabilities_of(gl).quirks.early_flush else 0
    prototype = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)(None)
    return prototype(address) if address else lambda: None
