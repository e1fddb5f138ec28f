"""One texture for all probes and mirror images, so that a pixel needs a single lookup."""

import math
from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.quirks.black_mipmaps import add_black_mipmaps
from proctex.gl.target import Size, Target
from proctex.render.projection import Array
from proctex.render.reflections.sources import BLOCK, LEVELS, MOST_MIRRORS, Rectangle

# Never a power of two: see gl/quirks/texture_sizes.py.
_GRAIN = 3 * BLOCK
_TEXEL_BYTES = 8
_NO_MIRRORS = np.zeros(MOST_MIRRORS)


class ReflectionAtlas(Target):
    """At least as large as asked, and black. Rectangles are in texels of level 0."""

    def __init__(self, gl: moderngl.Context, size: Size) -> None:
        width, height = (max(math.ceil(side / _GRAIN), 1) * _GRAIN for side in size)
        super().__init__(gl, (width, height), ("4f2",))
        add_black_mipmaps(gl, self, LEVELS)
        self._transfer = self.keep(gl.buffer(reserve=_TEXEL_BYTES, dynamic=True))

    @staticmethod
    def longest_side(of_a_texture: int) -> int:
        return of_a_texture // _GRAIN * _GRAIN

    def uniforms(self, table: Array, mirror_planes: Array = _NO_MIRRORS) -> dict[str, Any]:
        """For reflection_source.glsl."""
        return {
            "u_reflection_sources": table,
            "u_mirror_planes": mirror_planes,
            "u_reflection_texel": (1 / self.size[0], 1 / self.size[1]),
        }

    def write(
        self, halves: NDArray[np.float16] | moderngl.Buffer, rectangle: Rectangle, level: int
    ) -> None:
        left, bottom, width, height = (each >> level for each in rectangle)
        self.texture.write(halves, (left, bottom, width, height), level)

    def copy(
        self, source: moderngl.Texture, rectangle: Rectangle, level: int, from_level: int = 0
    ) -> None:
        """Through a pixel buffer, which stays on the GPU: moderngl cannot draw into a mipmap."""
        if (needed := source.width * source.height * _TEXEL_BYTES) > self._transfer.size:
            self._transfer.orphan(needed)
        source.read_into(self._transfer, from_level)
        self.write(self._transfer, rectangle, level)

    def include(self, other: "ReflectionAtlas") -> None:
        """Copies it into the lower left corner."""
        for level in range(LEVELS):
            self.copy(other.texture, (0, 0, *other.size), level, level)


def pack_shelves(
    sizes: Sequence[Size], width: int, bottom: int = 0
) -> tuple[list[Rectangle], Size]:
    """Lays them in rows, in this order. Gives their places and the size that holds them all."""
    rectangles, left, top, right = [], 0, bottom, 0
    for across, up in sizes:
        if left + across > width:
            left, bottom = 0, top
        rectangles.append((left, bottom, across, up))
        left, top = left + across, max(top, bottom + up)
        right = max(right, left)
    return rectangles, (right, top)
