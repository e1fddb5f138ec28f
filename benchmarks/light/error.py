"""The relative error of one picture against another, over blocks of pixels."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Picture = NDArray[np.floating[Any]]

BLOCK = 4
_DARKEST = 0.01  # of the mean block


def block_means(picture: NDArray[Any]) -> Picture:
    """For (height, width, channels), where the sides are multiples of BLOCK."""
    height, width, channels = picture.shape
    blocks = picture.reshape(height // BLOCK, BLOCK, width // BLOCK, BLOCK, channels)
    return np.asarray(blocks.mean(axis=(1, 3), dtype=float))


def block_errors(picture: Picture, truth: Picture, counted: NDArray[np.bool_]) -> Picture:
    """Each block's error, which is negative where it is too dark. NaN is infinitely wrong."""
    wanted = block_means(truth)
    difference, light = block_means(picture) - wanted, wanted.sum(axis=2)
    least = max(_DARKEST * light[counted].mean(), 1e-12)
    errors = np.abs(difference).sum(axis=2) / np.maximum(light, least)
    signed: Picture = np.copysign(errors, difference.sum(axis=2))
    return np.nan_to_num(signed, nan=1e9, posinf=1e9)


def median_and_90th(errors: Picture) -> tuple[float, float]:
    median, ninetieth = np.percentile(np.abs(errors), (50, 90))
    return median, ninetieth
