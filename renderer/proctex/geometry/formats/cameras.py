"""A file's cameras, checked and brought into one form."""

import math
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from proctex.errors import warn
from proctex.geometry.formats import material_values
from proctex.geometry.primitives import ModelCamera, listed


class Cameras:
    def __init__(self) -> None:
        self._usable: list[ModelCamera] = []
        self._unusable: list[str] = []

    def add(
        self, name: str | None, eye: ArrayLike, forward: ArrayLike, up: ArrayLike, fov: float
    ) -> None:
        """`up` need only lean the right way. An orthographic camera has a `fov` of zero."""
        name, vectors = material_values.clean_name(name), np.array([eye, forward, up], np.float64)
        vectors[1] /= np.linalg.norm(vectors[1])
        vectors[2] -= vectors[1] * (vectors[1] @ vectors[2])
        vectors[2] /= np.linalg.norm(vectors[2])
        if 0 < fov < 180 and np.isfinite(vectors).all():
            position, direction, upward = map(tuple, vectors.tolist())
            self._usable.append(ModelCamera(name, position, direction, upward, fov))
        else:
            self._unusable.append(name or "unnamed")

    def usable(self, path: Path) -> tuple[ModelCamera, ...]:
        """The perspective cameras, with one warning for the others."""
        if self._unusable:
            warn(
                f"{path}: only perspective cameras are read, so these are left out: "
                f"{listed(self._unusable)}."
            )
        return tuple(self._usable)


def vertical_fov(horizontal: float, aspect: float) -> float:
    """In degrees, for a picture that is `aspect` times as wide as it is high."""
    if not (0 < horizontal < 180 and aspect > 0):
        return 0.0
    return 2 * math.degrees(math.atan(math.tan(math.radians(horizontal / 2)) / aspect))
