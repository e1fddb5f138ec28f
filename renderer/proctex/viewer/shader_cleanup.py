"""Deletes what a failed compile leaves in the window's context.

moderngl raises without deleting the program and shaders that it had made, and without naming them.
"""

import ctypes
from typing import Any

import glfw

_DELETE_STATUS, _LINK_STATUS = 0x8B80, 0x8B82
_NAMES_BEYOND = 4096  # a driver may hand out a freed name while higher ones are in use


def delete_failed_shaders() -> None:
    """A working program is linked, and its shaders are marked for deletion along with it."""
    fresh = _function("glCreateProgram", ctypes.c_uint)()
    for kind, status in (("Program", _LINK_STATUS), ("Shader", _DELETE_STATUS)):
        exists = _function(f"glIs{kind}", ctypes.c_bool, ctypes.c_uint)
        ask = _function(f"glGet{kind}iv", None, ctypes.c_uint, ctypes.c_uint, ctypes.c_void_p)
        delete = _function(f"glDelete{kind}", None, ctypes.c_uint)
        answer = ctypes.c_int()
        for name in filter(exists, range(1, fresh + _NAMES_BEYOND)):
            ask(name, status, ctypes.byref(answer))
            if not answer.value:
                delete(name)


def _function(name: str, *signature: Any) -> Any:
    return ctypes.CFUNCTYPE(*signature)(glfw.get_proc_address(name))
