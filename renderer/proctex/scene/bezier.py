"""Cubic Bézier curves, measured along their length."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Point = NDArray[np.float64]

_PARAMETERS = np.linspace(0.0, 1.0, 1025)


class Bezier:
    """A cubic curve from the first of four control points to the last."""

    def __init__(self, controls: ArrayLike) -> None:
        self.controls = np.array(controls, dtype=np.float64)
        # Relative to the start, so that a curve at rest has no length at all.
        self._offsets = self.controls[1:] - self.controls[0]
        points = np.column_stack(_bernstein(_PARAMETERS)) @ self._offsets
        steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
        self._distances = np.concatenate([[0.0], np.cumsum(steps)])
        self.length = float(self._distances[-1])

    def at(self, distance: float) -> Point:
        """The point so many metres along the curve, or its nearer end."""
        if distance >= self.length:
            return np.array(self.controls[3])
        t = float(np.interp(distance, self._distances, _PARAMETERS))
        return np.asarray(self.controls[0] + np.dot(_bernstein(t), self._offsets))

    @cached_property
    def departure(self) -> Point:
        """The direction in which it starts: a unit vector, or zero if it stays in one place."""
        return _first_direction(self._offsets)

    @cached_property
    def arrival(self) -> Point:
        return _first_direction(self.controls[3] - self.controls[2::-1])


def _bernstein(t: Any) -> tuple[Any, Any, Any]:
    """The weights of the last three control points."""
    return 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t**2, t**3


def unit(vector: Point) -> Point:
    """The vector at length one. Zero stays zero."""
    length = np.linalg.norm(vector)
    return vector / length if length else vector


def _first_direction(chords: NDArray[np.float64]) -> Point:
    return unit(next((chord for chord in chords if chord.any()), chords[0]))
