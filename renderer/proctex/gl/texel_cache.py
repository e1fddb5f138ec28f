"""Uploads `Texels` when a program first needs them, and keeps them as long as the context lives."""

from collections.abc import Mapping
from ctypes import c_int, c_void_p
from typing import Any

import moderngl
from numpy.typing import NDArray

from proctex.errors import ProctexError
from proctex.gl.quirks.loader import gl_function
from proctex.gl.texels import Texels

Texture = moderngl.Texture | moderngl.Texture3D

# OpenGL 3.3 has 48 units, though one stage may use only 16. All other textures take low ones.
_UNITS = range(32, 48)
_MOST_BYTES = 2**30  # past this, those least lately used are released
_TEXTURE_3D, _FORMATS = 0x806F, (0x1903, 0x8227, 0x1907, 0x1908)  # red, RG, RGB and RGBA
_TYPES = {2: 0x140B, 4: 0x1406}  # half float and float


def bind_texels(gl: moderngl.Context, samplers: Mapping[str, Texels]) -> dict[str, int]:
    """Gives each a texture unit, and returns the samplers' uniforms."""
    # On the context itself: textures refer to it, and would keep a weak key alive. The most lately
    # used come last.
    kept: dict[Texels, tuple[Texture, int]] = vars(gl).setdefault("texel_cache", {})
    free = [unit for unit in _UNITS if unit != gl.default_texture_unit]
    if len(samplers) > len(free):
        raise ProctexError(f"a surface has {len(samplers)} tables, which is too many for OpenGL.")
    units = dict(zip(samplers, free, strict=False))
    for name, texels in samplers.items():
        kept[texels] = kept.pop(texels) if texels in kept else _upload(gl, texels)
        kept[texels][0].use(units[name])
    while len(kept) > len(samplers) and sum(size for _, size in kept.values()) > _MOST_BYTES:
        kept.pop(next(iter(kept)))[0].release()
    return units


def _upload(gl: moderngl.Context, texels: Texels) -> tuple[Texture, int]:
    first, *smaller = texels.levels()
    *sides, channels = first.shape
    size: Any = tuple(sides[::-1])
    most = gl.info["GL_MAX_TEXTURE_SIZE" if len(size) == 2 else "GL_MAX_3D_TEXTURE_SIZE"]
    if max(size) > most:
        raise ProctexError(
            f"{texels.name}: it has a side of {max(size):,} texels, and this driver takes "
            f"{most:,}. Scale it down."
        )
    make = gl.texture if len(size) == 2 else gl.texture3d
    texture = make(size, channels, first, dtype=f"f{first.itemsize}")
    texture.build_mipmaps()
    for number, level in enumerate(smaller, 1):
        _write_level(gl, texture, number, level)
    if channels == 1:
        texture.swizzle = "RRR1"
    return texture, first.nbytes + sum(level.nbytes for level in smaller)


def _write_level(gl: moderngl.Context, texture: Texture, number: int, level: NDArray[Any]) -> None:
    if isinstance(texture, moderngl.Texture):
        texture.write(level, level=number)
    # moderngl writes only a volume's first level. Without a loader, the driver's mipmaps stay.
    elif write := gl_function(gl, "glTexSubImage3D", *[c_int] * 10, c_void_p):
        texture.use(gl.default_texture_unit)
        layout = _FORMATS[level.shape[-1] - 1], _TYPES[level.itemsize]
        write(_TEXTURE_3D, number, 0, 0, 0, *level.shape[2::-1], *layout, level.ctypes.data)
