"""Draws through a viewport wider than the target, so that few triangles need clipping.

GPUs do this by themselves. Mesa's software drivers do not, and one clipped triangle sends hundreds
of its neighbours down their slow path. It saves 1 % of the courtyard's median frame.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.capabilities import capabilities_of
from proctex.gl.target import Target

_MOST_MARGIN = 2  # on each side, in sizes of the target


@contextmanager
def guard_band(
    gl: moderngl.Context, target: Target, view_projection: NDArray[np.float64]
) -> Iterator[NDArray[np.float64]]:
    """Widens the viewport, and gives the matrix that puts everything where it was."""
    capabilities, (width, height) = capabilities_of(gl), target.size
    room = capabilities.largest_side if capabilities.quirks.guard_band else 0
    margin = min(max((room // max(width, height) - 1) // 2, 0), _MOST_MARGIN)
    times = 2 * margin + 1
    target.framebuffer.viewport = (-margin * width, -margin * height, times * width, times * height)
    try:
        yield np.diag([1 / times, 1 / times, 1.0, 1.0]) @ view_projection
    finally:
        target.framebuffer.viewport = (0, 0, width, height)
