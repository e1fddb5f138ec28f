"""Draws through a viewport wider than the target, so that few triangles need clipping.

GPUs do this by themselves. Mesa's software drivers do not, and one clipped triangle sends hundreds
of its neighbours down their slow path.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import moderngl

from proctex.gl.target import Target, is_software, largest_side
from proctex.render.projection import Array, window

_MOST_MARGIN = 2  # on each side, in sizes of the target


class GuardBand:
    def __init__(self, gl: moderngl.Context) -> None:
        self._room = largest_side(gl) if is_software(gl) else 0

    @contextmanager
    def around(self, target: Target, view_projection: Array) -> Iterator[Array]:
        """Widens the viewport, and gives the matrix that puts everything where it was."""
        width, height = target.size
        margin = min(max((self._room // max(width, height) - 1) // 2, 0), _MOST_MARGIN)
        times = 2 * margin + 1
        wide = (-margin * width, -margin * height, times * width, times * height)
        target.framebuffer.viewport = wide
        try:
            yield window(-margin, -margin, 1 + margin, 1 + margin) @ view_projection
        finally:
            target.framebuffer.viewport = (0, 0, width, height)
