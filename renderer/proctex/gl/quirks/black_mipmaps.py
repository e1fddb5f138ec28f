"""Gives a texture mipmaps without generating them, which is moderngl's only way.

llvmpipe compiles and runs a shader to generate them: 0.11 s for the reflection atlas, at every
start, for texels that are then written over.
"""

from ctypes import c_int, c_void_p

import moderngl
import numpy as np

from proctex.gl.capabilities import capabilities_of
from proctex.gl.quirks.loader import gl_function
from proctex.gl.target import Target

_TEXTURE_2D, _RGBA16F, _RGBA, _HALF_FLOAT = 0x0DE1, 0x881A, 0x1908, 0x140B


def add_black_mipmaps(gl: moderngl.Context, target: Target, levels: int) -> None:
    """For a target of format "4f2". It is cleared too."""
    tex_image = gl_function(gl, "glTexImage2D", *[c_int] * 8, c_void_p)
    if not (tex_image and capabilities_of(gl).software):
        target.clear()
        target.texture.build_mipmaps(0, levels - 1)
        return
    (width, height), black = target.size, np.zeros((*target.size, 4), np.float16)
    target.texture.use(gl.default_texture_unit)
    # moderngl has to learn of the levels, and an empty texture has none to generate.
    tex_image(_TEXTURE_2D, 0, _RGBA16F, 0, 0, 0, _RGBA, _HALF_FLOAT, None)
    target.texture.build_mipmaps(0, levels - 1)
    for level in range(levels):
        size = (width >> level, height >> level)
        tex_image(_TEXTURE_2D, level, _RGBA16F, *size, 0, _RGBA, _HALF_FLOAT, black.ctypes.data)
