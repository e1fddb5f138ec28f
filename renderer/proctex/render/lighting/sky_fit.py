"""A cloudless sky as 16 coefficients for each primary, so that a pixel needs no lookup.

The logarithm of the radiance is fitted by least squares. `clear_sky` in sky.glsl evaluates it.
"""

import numpy as np

from proctex.render.projection import Array

_ELEVATIONS = np.radians([0.3, 1.2, 2.5, 4, 6.5, 10, 15, 22, 31, 42, 55, 69, 84])
_AZIMUTHS = np.radians([0, 9, 22, 42, 70, 105, 142, 180])  # from the sun
_RIDGE = 1e-6


def fit_directions(sun: Array) -> Array:
    """Where the radiance must be given. The sky is symmetric, so half of it will do."""
    up, around = (each.ravel() for each in np.meshgrid(_ELEVATIONS, _AZIMUTHS))
    around = around + np.arctan2(sun[2], sun[0])
    return np.column_stack([np.cos(up) * np.cos(around), np.sin(up), np.cos(up) * np.sin(around)])


def fit_sky(sun: Array, radiance: Array) -> Array:
    """(16, 3), from the radiance in `fit_directions`."""
    basis = _basis(fit_directions(sun), sun)
    normal = basis.T @ basis + _RIDGE * np.eye(basis.shape[1])
    return np.asarray(np.linalg.solve(normal, basis.T @ np.log2(radiance)), np.float64)


def fitted_radiance(coefficients: Array, sun: Array, directions: Array) -> Array:
    return np.exp2(_basis(directions, sun) @ coefficients)


def _basis(directions: Array, sun: Array) -> Array:
    up, cosine = directions[:, 1], directions @ sun
    low = 0.2 / (0.2 + up)
    sunward, aureole = cosine - up * sun[1], 1 / (7 - 6 * cosine)
    powers = low ** np.arange(4)[:, None]
    rest = low**4, cosine**2, low * sunward**2, up
    return np.column_stack([*powers, *(sunward * powers), *(aureole * powers), *rest])
