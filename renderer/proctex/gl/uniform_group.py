"""Uniforms that many programs are given. A frame has thousands, of which few change."""

import itertools
import math
import struct
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.gl.texels import Texels

_serials = itertools.count()
_MOST_REMEMBERED = 16


class UniformGroup:
    """Unchanging values, converted once, for `Program.apply`."""

    def __init__(self, name: str, uniforms: Mapping[str, Any]) -> None:
        self.name, self.values = name, packed(uniforms)
        samplers = [key for key, it in self.values.items() if isinstance(it, Texels)]
        self.texels = {key: self.values.pop(key) for key in samplers}
        self._serial = next(_serials)
        self._changes: dict[int, list[tuple[str, Any]]] = {}

    def __or__(self, more: Mapping[str, Any]) -> "UniformGroup":
        return UniformGroup(self.name, {**self.values, **self.texels, **more})

    def changes_from(self, last: "UniformGroup | None") -> list[tuple[str, Any]]:
        """Most programs last had the same group, so the answer is remembered."""
        if last is None:
            return list(self.values.items())
        if last._serial not in self._changes:
            if len(self._changes) == _MOST_REMEMBERED:
                self._changes.clear()
            self._changes[last._serial] = list(self.values.items() - last.values.items())
        return self._changes[last._serial]


def packed(uniforms: Mapping[str, Any]) -> dict[str, Any]:
    """The same with floats as bytes, and all else hashable. A square array is a matrix."""
    return {name: it if type(it) is bytes else _packed(it) for name, it in uniforms.items()}


def coarsened(value: float) -> float:
    """Rounded away from zero by under 1 %, so that a value that drifts seldom has to be set."""
    fraction, exponent = math.frexp(value)
    return math.ldexp(math.copysign(math.ceil(256 * abs(fraction)), fraction), exponent - 8)


def bytes_of(array: NDArray[Any], is_matrix: bool) -> bytes:
    return (array.swapaxes(-1, -2) if is_matrix else array).astype(np.float32).tobytes()


def _packed(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return bytes_of(value, value.shape[1:] == value.shape[:1])
    if isinstance(value, tuple | list):
        return struct.pack(f"{len(value)}f", *value) if float in map(type, value) else tuple(value)
    return struct.pack("f", value) if isinstance(value, float) else value
