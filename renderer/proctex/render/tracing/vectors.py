"""Arithmetic on rows of vectors."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.hits import Floats
from proctex.support.srgb import LUMINANCE

_WEIGHTS = LUMINANCE.astype(np.float32)


def dot(first: NDArray[Any], second: NDArray[Any]) -> Floats:
    return np.asarray(np.einsum("...k,...k->...", first, second))


def length(vectors: NDArray[Any]) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: NDArray[Any]) -> Floats:
    """A vector of no length stays so."""
    return np.asarray(vectors / np.maximum(length(vectors), 1e-30)[..., None])


def luminance(light: NDArray[Any]) -> Floats:
    """Of the first three columns. Not by `@`, whose BLAS would start threads of its own."""
    return dot(light[..., :3], _WEIGHTS)


def frames(normals: Floats) -> Floats:
    """Two tangents and the normal, as (n, 3, 3) (Duff et al. 2017)."""
    x, y, z = normals.T
    sign = np.where(z < -0.3, np.float32(-1), np.float32(1))  # walls often have z near 0
    a = -1 / (sign + z)
    b = x * y * a
    columns = (1 + sign * x * x * a, sign * b, -sign * x, b, sign + y * y * a, -y, x, y, z)
    return np.stack(columns, axis=1).reshape(-1, 3, 3)
