"""Evenly spread points, the same on every run."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

GOLDEN = (math.sqrt(5) - 1) / 2
# Steps from the plastic number: every prefix of their multiples covers the unit square evenly.
_PLANE_STEPS = (0.7548776662466927, 0.5698402909980532)
# Jitter already averages over the pixel; a full footprint on top of it would blur.
_LEAST_FOOTPRINT = 0.5
# With upscaling it comes to about an output pixel: a little more where samples are scarce.
_UPSCALED_FOOTPRINT = 0.75


class Sample(NamedTuple):
    """One of a frame's samples. A `total` of None is progressive: more may always follow."""

    number: int  # from 0
    total: int | None
    # For temporal upscaling: the frame's number, and the share of each side that is drawn.
    phase: int | None = None
    scale: float = 1.0

    @property
    def is_only(self) -> bool:
        return self.total == 1

    @property
    def is_shown(self) -> bool:
        """Whether the mean up to this sample is wanted as a picture."""
        return self.total in (None, self.number + 1)

    @property
    def offset(self) -> tuple[float, float]:
        if self.phase is not None:
            # Shuffled in fours: even steps would keep pace with a picture moving at some speed.
            shuffle = int(4 * (self.phase // 4 * math.sqrt(2) % 1))
            return pixel_offset(1 + (self.phase ^ shuffle), None)
        return pixel_offset(self.number, self.total)

    @property
    def footprint(self) -> float:
        """The share of the pixel's side that materials filter over."""
        if self.phase is not None:
            return _UPSCALED_FOOTPRINT * math.sqrt(self.scale)
        return max(1 / math.sqrt(self.total or math.inf), _LEAST_FOOTPRINT)


ONLY_SAMPLE = Sample(0, 1)


def pixel_offset(index: int, count: int | None) -> tuple[float, float]:
    """Within half a pixel of the centre. Given the `count`, the offsets average to nothing."""
    if count is None:
        x, y = ((0.5 + index * step) % 1 - 0.5 for step in _PLANE_STEPS)
        return x, y
    stride = min(
        (step for step in range(1, count + 1) if math.gcd(step, count) == 1),
        key=lambda step: abs(step - count * (1 - GOLDEN)),
    )
    row = (index * stride + count // 3) % count
    return (index + 0.5) / count - 0.5, (row + 0.5) / count - 0.5


def disc_point(index: int) -> tuple[float, float]:
    """In the unit disc; the first is its centre."""
    radius, angle = math.sqrt(index * math.sqrt(2) % 1), 2 * math.pi * index * GOLDEN
    return radius * math.cos(angle), radius * math.sin(angle)


def upper_hemisphere(count: int) -> NDArray[np.float64]:
    """Unit vectors with y > 0, each standing for the same solid angle."""
    index = np.arange(count)
    up = (index + 0.5) / count
    angle, level = 2 * np.pi * GOLDEN * index + 0.2, np.sqrt(1 - up * up)
    return np.column_stack([level * np.cos(angle), up, level * np.sin(angle)])
