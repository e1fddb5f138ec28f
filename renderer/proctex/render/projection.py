"""Matrices for cameras and for light. All are for column vectors; pyrr's are for rows.

Those that every frame needs are written out, as pyrr takes 0.1 ms over each.
"""

import math

import numpy as np
from numpy.typing import NDArray
from pyrr import matrix44

from proctex.render.resources.region import box_corners

Array = NDArray[np.float64]


def axes_toward(direction: Array) -> Array:
    """Rows: right, up and back for an upright viewer who looks along `direction`."""
    x, y, z = (-direction / math.hypot(*direction)).tolist()
    level = math.hypot(x, z)
    # Looking straight down, north is at the top, as on a plan.
    right_x, right_z = (z / level, -x / level) if level > 1e-9 else (1.0, 0.0)
    up = (y * right_z, z * right_x - x * right_z, -y * right_x)
    return np.array([(right_x, 0.0, right_z), up, (x, y, z)])


def perspective(
    eye: Array, axes: Array, fov: float, aspect: float, near: float, far: float
) -> Array:
    focal, span = 1 / math.tan(math.radians(fov) / 2), near - far
    lens = [
        (focal / aspect, 0, 0, 0),
        (0, focal, 0, 0),
        (0, 0, (far + near) / span, 2 * far * near / span),
        (0, 0, -1, 0),
    ]
    return np.asarray(lens @ _view(eye, axes))


def extent_along(axes: Array, bounds: Array) -> Array:
    """The least and greatest coordinates of a box along the rows of `axes`."""
    seen = box_corners(bounds) @ axes.T
    return np.stack([seen.min(axis=0), seen.max(axis=0)])


def orthographic(axes: Array, extent: Array) -> Array:
    """Fits an extent along `axes` to the clip cube."""
    (left, bottom, rear), (right, top, front) = extent
    box = matrix44.create_orthogonal_projection(left, right, bottom, top, -front, -rear, np.float64)
    return np.asarray(box.T @ _view(np.zeros(3), axes))


def to_viewport(left: int, bottom: int, width: int, height: int) -> Array:
    """From the clip cube to pixels, and to depth from 0 to 1."""
    matrix = np.diag([width / 2, height / 2, 0.5, 1.0])
    matrix[:3, 3] = left + width / 2, bottom + height / 2, 0.5
    return matrix


def window(left: float, bottom: float, right: float, top: float) -> Array:
    """Stretches a rectangle of the picture, given from 0 to 1, over the whole viewport."""
    width, height = right - left, top - bottom
    across, up = (1 - left - right) / width, (1 - bottom - top) / height
    return np.array([(1 / width, 0, 0, across), (0, 1 / height, 0, up), (0, 0, 1, 0), (0, 0, 0, 1)])


def _view(eye: Array, axes: Array) -> Array:
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = axes, -axes @ eye
    return matrix
