"""A box seen from infinitely far away, in square pixels."""

import math
from typing import NamedTuple

import numpy as np

from proctex.gl.target import Size
from proctex.render.projection import Array, axes_toward, extent_along, orthographic, to_viewport


class OrthographicView(NamedTuple):
    direction: Array  # toward the viewer
    size: Size
    to_clip: Array
    to_pixels: Array  # and to depth, from 0 to 1
    depth_metres: float


def orthographic_view(direction: Array, box: Array, pixel: float) -> OrthographicView:
    axes = axes_toward(-direction)
    extent = extent_along(axes, box)
    width, height = (math.ceil(span / pixel) for span in extent[1, :2] - extent[0, :2])
    extent[1, :2] = extent[0, :2] + np.array([width, height]) * pixel
    to_clip = orthographic(axes, extent)
    to_pixels = to_viewport(0, 0, width, height) @ to_clip
    depth = float(np.ptp(extent[:, 2]))
    return OrthographicView(direction, (width, height), to_clip, to_pixels, depth)
