"""Matrices for cameras and for light. All are for column vectors."""

import math

import numpy as np
from numpy.typing import NDArray

from proctex.render.resources.region import box_corners

Array = NDArray[np.float64]


def axes_toward(direction: Array) -> Array:
    """Rows: right, up and back for an upright viewer who looks along `direction`."""
    x, y, z = -direction / math.hypot(*direction)
    level = math.hypot(x, z)
    # Looking straight down, north is at the top, as on a plan.
    right_x, right_z = (z / level, -x / level) if level > 1e-9 else (1.0, 0.0)
    up = (y * right_z, z * right_x - x * right_z, -y * right_x)
    return np.array([(right_x, 0.0, right_z), up, (x, y, z)])


def perspective(
    eye: Array, axes: Array, fov: float, aspect: float, near: float, far: float
) -> Array:
    from pyrr import matrix44

    view = np.eye(4)
    view[:3, :3], view[:3, 3] = axes, -axes @ eye
    lens = matrix44.create_perspective_projection(fov, aspect, near, far, dtype=np.float64)
    return np.asarray(lens.T @ view)


def extent_along(axes: Array, bounds: Array) -> Array:
    """The least and greatest coordinates of a box along the rows of `axes`."""
    seen = box_corners(bounds) @ axes.T
    return np.stack([seen.min(axis=0), seen.max(axis=0)])


def orthographic(axes: Array, extent: Array) -> Array:
    """Fits an extent along `axes` to the clip cube."""
    scale = np.array([2.0, 2.0, -2.0]) / (extent[1] - extent[0])
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = scale[:, None] * axes, -scale * extent.mean(axis=0)
    return matrix


def to_viewport(left: int, bottom: int, width: int, height: int) -> Array:
    """From the clip cube to pixels, and to depth from 0 to 1."""
    matrix = np.diag([width / 2, height / 2, 0.5, 1.0])
    matrix[:3, 3] = left + width / 2, bottom + height / 2, 0.5
    return matrix


def window(left: float, bottom: float, right: float, top: float) -> Array:
    """Stretches a rectangle of the picture, given from 0 to 1, over the whole viewport."""
    matrix = np.eye(4)
    matrix[0, 0], matrix[1, 1] = 1 / (right - left), 1 / (top - bottom)
    matrix[:2, 3] = (1 - left - right) * matrix[0, 0], (1 - bottom - top) * matrix[1, 1]
    return matrix
