"""The histogram and the power spectrum of a noise."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.generators.recipe import SETTINGS
from proctex.noise.checks import Floats
from proctex.viewer.lab.noise_preview import NoisePreview, square

Doubles = NDArray[np.float64]

DECIBELS = 60.0  # shown below the peak

_SIDE = 384
_CELLS = 12  # across the piece that is measured: more than a picture has, for steadier figures
_BINS = 48
_MAP_REACH = 48  # waves across that piece


@dataclass(frozen=True, eq=False)
class Statistics:
    histogram: Doubles  # over the preview's span; the fullest bin is 1
    waves: Doubles  # across the picture
    power: Doubles  # at each of them, over all directions; 1 at the peak and 0 at DECIBELS below
    power_map: Doubles  # the same by direction, with the longest waves in the middle


def measure(preview: NoisePreview) -> Statistics:
    across = 1.0 if preview.kind in SETTINGS else _CELLS / preview.frequency  # a grid repeats
    values = preview.noise(square(_SIDE, across), across / _SIDE)
    counts = np.histogram(values, _BINS, preview.span)[0]
    power = _power(values)
    offsets = np.arange(_SIDE) - _SIDE // 2
    rings = np.rint(np.hypot(offsets, offsets[:, None])).astype(np.intp).ravel()
    by_ring = (np.bincount(rings, power.ravel()) / np.bincount(rings))[1 : _SIDE // 2]
    middle = slice(_SIDE // 2 - _MAP_REACH, _SIDE // 2 + _MAP_REACH + 1)
    return Statistics(
        counts / max(counts.max(), 1),
        np.arange(1, _SIDE // 2) / across,
        _levels(by_ring),
        _levels(power[middle, middle]),
    )


def _power(values: Floats) -> Doubles:
    # Without the window, the piece's own borders would draw a cross on the spectrum.
    window = np.hanning(_SIDE).astype(np.float32)
    waves = np.fft.fft2((values - values.mean()) * window * window[:, None])
    return np.fft.fftshift(np.abs(waves)).astype(np.float64) ** 2


def _levels(power: Doubles) -> Doubles:
    below_peak = 10 * np.log10(np.maximum(power / (power.max() or 1.0), 1e-30))
    return np.asarray(np.clip(1 + below_peak / DECIBELS, 0, 1))
