"""Calls the OpenGL functions that moderngl lacks."""

import ctypes
from collections.abc import Callable
from typing import Any

import moderngl


def gl_function(gl: moderngl.Context, name: str, *arguments: Any) -> Callable[..., None] | None:
    """For the ctypes of its arguments. None if the context has no loader, or no such function."""
    loader = getattr(gl.mglo._context, "load_opengl_function", None)
    address = loader(name) if loader else 0
    prototype = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)(None, *arguments)
    return prototype(address) if address else None
