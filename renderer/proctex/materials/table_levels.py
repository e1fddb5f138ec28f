"""A table's mipmaps, in linear light. Each covers the whole table and has its mean.

A driver's own mipmaps drift from the mean wherever a side is not a power of two.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.support.resampling import Grid, shrunk
from proctex.support.srgb import decode_srgb

MOST_TEXELS = 2**24


def first_shape(sides: tuple[int, ...]) -> tuple[int, ...]:
    scale = min(MOST_TEXELS / math.prod(sides), 1.0) ** (1 / len(sides))
    return tuple(max(int(side * scale + 1e-6), 1) for side in sides)


def mip_levels(samples: NDArray[Any], is_color: bool) -> Iterator[NDArray[np.floating[Any]]]:
    """Largest first, each with its bottom row first. Half floats hold eight bits well enough."""
    has_alpha = is_color and samples.shape[-1] == 4

    def decode(part: NDArray[Any]) -> Grid:
        values = _decoded(part, is_color)
        if has_alpha:  # premultiplied, so that a colour counts as far as it shows
            values[..., :3] *= values[..., 3:]
        return values

    levels = [shrunk(samples, first_shape(samples.shape[:-1]), decode)]
    while max(sides := levels[-1].shape[:-1]) > 1:
        levels.append(shrunk(levels[-1], [max(side // 2, 1) for side in sides]))
    if has_alpha:
        _unpremultiply(levels)
    dtype = np.float16 if samples.dtype == np.uint8 else np.float32
    return (np.ascontiguousarray(np.flip(level, -3), dtype) for level in levels)


def _decoded(part: NDArray[Any], is_color: bool) -> Grid:
    if part.dtype.kind == "f":
        return part.copy()
    most = np.iinfo(part.dtype).max
    if not is_color:
        return np.asarray(part / np.float32(most))
    values = _linear_light(most)[part]
    values[..., 3:] = part[..., 3:] / np.float32(most)
    return np.asarray(values)


@cache
def _linear_light(most: int) -> Grid:
    return np.array([decode_srgb(level / most) for level in range(most + 1)], np.float32)


def _unpremultiply(levels: list[Grid]) -> None:
    """A clear texel takes the colour round it from the next level, so an edge has no fringe."""
    coarser = np.zeros_like(levels[-1])
    for level in reversed(levels):
        pairs = zip(level.shape[:-1], coarser.shape[:-1], strict=True)
        around = coarser[np.ix_(*(np.arange(side) * fewer // side for side, fewer in pairs))]
        alpha = level[..., 3:]
        level[..., :3] = np.divide(level[..., :3], alpha, out=around[..., :3], where=alpha > 0)
        coarser = level
