"""Changes the size of a grid that tiles, and keeps its mean."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float32]


def shrunk(
    values: NDArray[Any], shape: Sequence[int], decode: Callable[[NDArray[Any]], Grid] = np.asarray
) -> Grid:
    """Area averaging of the leading axes. `decode` comes first, on a part at a time."""
    for axis, count in enumerate(shape):
        length = values.shape[axis]
        if count == length:
            continue
        edges = np.linspace(0, length, count + 1)
        first, total = edges[:-1].astype(np.intp), None
        for tap in range(math.ceil(length / count) + bool(length % count)):
            at = first + tap
            overlap = (np.minimum(at + 1, edges[1:]) - np.maximum(at, edges[:-1])).clip(0)
            weights = (overlap * count / length).astype(np.float32)
            part = decode(values.take(at, axis, mode="clip"))
            part = part * weights.reshape(-1, *[1] * (part.ndim - axis - 1))
            total = part if total is None else np.add(total, part, out=total)
        assert total is not None
        values, decode = total, np.asarray
    return decode(values)


def resized(values: Grid, shape: Sequence[int]) -> Grid:
    """Axes that grow are interpolated through their Fourier series, which suits a smooth grid."""
    values = shrunk(values, np.minimum(shape, values.shape).tolist())
    for axis, count in enumerate(shape):
        length = values.shape[axis]
        if count > length:
            waves = np.arange(length // 2 + 1)
            # Values stand at the texels' centres, and the last of an even count is two waves.
            factors = np.exp(1j * np.pi * waves * (1 / count - 1 / length)) * count / length
            factors[2 * waves == length] /= 2
            spectrum = np.fft.rfft(np.moveaxis(values, axis, -1)) * factors.astype(np.complex64)
            values = np.moveaxis(np.fft.irfft(spectrum, count).astype(np.float32), -1, axis)
    return np.ascontiguousarray(values, np.float32)
