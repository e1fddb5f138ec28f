"""Guesses which side of a bare model is its front."""

import math

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.model import Model
from proctex.scene.auto_framing import FLOOR_THICKNESS, view_axes
from proctex.scene.surface_sample import Array, sample_surface
from proctex.scene.units import upright

_POINTS, _PIXELS = 30_000, 40
_ABOVE = math.radians(20.0)
_ALIGNED = 0.4  # 1 where every wall is parallel or square to the others
_RICHER = 1.25  # than the usual front, for another side to take its place


def likely_north(model: Model, up: str) -> float:
    """The turn that brings the camera and the sun to the side with the most to see."""
    sample = sample_surface(model.pieces).turned(upright(up))
    tops = sample.corners[..., 1].max(axis=1) - sample.corners[..., 1].min()
    areas = sample.areas * (tops > FLOOR_THICKNESS * tops.max())
    if not areas.sum() > 0:
        return 0.0
    points, chosen = sample.scatter(_POINTS, areas)

    # Edges show between points that differ in their plane or their material.
    size = float(np.ptp(points, axis=0).max()) or 1.0
    normals = sample.normals[chosen]
    offsets = np.einsum("px,px->p", normals, points - points[0]) / size
    planes = np.column_stack([2.3 * normals, 60.3 * offsets, sample.pieces[chosen]])
    facets = np.rint(planes).astype(np.int64) @ (1, 8, 64, 512, 1 << 20)
    richness = {}
    usual = _skew(normals)
    for north in (usual + quarter for quarter in (0, 90, 180, -90)):
        axes = view_axes(-math.radians(north), _ABOVE)
        shown = np.abs(normals @ axes[2]) > 0.05  # a face seen edge-on covers nothing
        richness[north] = _edge_length(axes @ points[shown].T, facets[shown]) if shown.any() else 0
    richness[usual] = _RICHER * richness[usual] + size  # a plain box has only stray edges
    return max(richness, key=richness.__getitem__)


def _skew(normals: Array) -> float:
    """The whole degrees, up to 45 each way, by which most walls are turned from the axes."""
    level = normals[:, 2] - 1j * normals[:, 0]
    # Four times the angle is the same for all four walls of a box.
    agreement = (level**4).sum() / ((np.abs(level) ** 4).sum() or 1.0)
    return float(round(np.angle(agreement, deg=True) / 4)) if abs(agreement) > _ALIGNED else 0.0


def _edge_length(in_view: Array, facets: NDArray[np.int64]) -> float:
    """The length of the edges in a tiny picture of the points."""
    right, up, back = in_view
    pixel_size = max(np.ptp(right), np.ptp(up)) / (_PIXELS - 1) or 1.0
    column, row = (((along - along.min()) / pixel_size).astype(np.intp) for along in (right, up))
    pixel, nearest = row * _PIXELS + column, np.full(_PIXELS**2, -np.inf)
    np.maximum.at(nearest, pixel, back)
    seen, picture = back == nearest[pixel], np.full((_PIXELS, _PIXELS), np.nan)
    picture.flat[pixel[seen]] = facets[seen]
    edges = sum((np.abs(np.diff(picture, axis=axis)) > 0).sum() for axis in (0, 1))
    return float(edges * pixel_size)
