"""Guesses what a bare model's file leaves unsaid: which way is up, and which side is its front."""

import math

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import area_vectors
from proctex.geometry.model import Model
from proctex.scene.auto_framing import FLOOR_THICKNESS, view_axes
from proctex.scene.keywords import guess
from proctex.scene.units import upright

Array = NDArray[np.float64]

_MOST_TRIANGLES = 20_000  # looked at
_FEWEST_TRIANGLES = 64  # a box or a pyramid has no wrong way up
_LYING = ("roof_tiles", "grass", "water", "gravel", "paving_setts", "paving_cobbles")
_CLEAR_LEAD = 0.45
_POINTS, _PIXELS = 30_000, 40
_ABOVE = math.radians(20.0)
_RICHER = 1.25  # than the usual front, for another side to take its place


def likely_up(model: Model) -> str:
    """The format's usual axis, unless the model clearly stands on the other of Y and Z."""
    if model.up_is_known:
        return model.up
    corners, piece = _some_triangles(model)
    points = np.ascontiguousarray(corners.reshape(-1, 3).T)
    if len(corners) < _FEWEST_TRIANGLES or not np.ptp(points, axis=1).all():
        return model.up
    lies = np.array([bool(guess(own.name or "", _LYING)) for own, _ in model.pieces])
    facing = np.abs(area_vectors(corners[lies[piece]])).sum(axis=0)
    facing /= facing.sum() or 1.0
    scores = {name: _standing(points, axis) + 0.6 * facing[axis] for axis, name in enumerate("xyz")}
    other = "z" if model.up == "y" else "y"
    return other if scores[other] > scores[model.up] + _CLEAR_LEAD else model.up


def likely_north(model: Model, up: str) -> float:
    """The quarter turn that brings the camera and the sun to the side with the most to see."""
    corners, piece = _some_triangles(model)
    corners = (corners - corners[0, 0]) @ upright(up).T
    vectors = area_vectors(corners)
    tops = corners[..., 1].max(axis=1) - corners[..., 1].min()
    areas = np.linalg.norm(vectors, axis=1) * (tops > FLOOR_THICKNESS * tops.max())
    if not areas.sum() > 0:
        return 0.0
    chosen = np.searchsorted(np.cumsum(areas / areas.sum()), (np.arange(_POINTS) + 0.5) / _POINTS)
    weights = np.random.default_rng(0).dirichlet((1, 1, 1), _POINTS)
    points = np.einsum("pc,pcx->px", weights, corners[chosen])

    # Edges show between points that differ in their plane or their material.
    size = float(np.ptp(points, axis=0).max()) or 1.0
    normals = vectors[chosen] / areas[chosen, None]
    offsets = np.einsum("px,px->p", normals, points - points[0]) / size
    planes = np.column_stack([2.3 * normals, 60.3 * offsets, piece[chosen]])
    facets = np.rint(planes).astype(np.int64) @ (1, 8, 64, 512, 1 << 20)
    richness = {}
    for north in (0.0, 90.0, 180.0, -90.0):
        axes = view_axes(-math.radians(north), _ABOVE)
        shown = np.abs(normals @ axes[2]) > 0.05  # a face seen edge-on covers nothing
        richness[north] = _edge_length(axes @ points[shown].T, facets[shown]) if shown.any() else 0
    richness[0.0] = _RICHER * richness[0.0] + size  # a plain box has only stray edges
    return max(richness, key=richness.__getitem__)


def _some_triangles(model: Model) -> tuple[Array, NDArray[np.intp]]:
    """Their corners as (triangles, 3, 3), and the piece that each is from."""
    step = 1 + sum(len(mesh.triangles) for _, mesh in model.pieces) // _MOST_TRIANGLES
    corners = [mesh.positions[mesh.triangles[::step]] for _, mesh in model.pieces]
    return np.concatenate(corners), np.repeat(np.arange(len(corners)), list(map(len, corners)))


def _standing(points: Array, axis: int) -> float:
    """Things stand on a base that is wider than their top, and are often drawn up from zero."""
    heights, plan = points[axis], np.delete(points, axis, axis=0)
    low, span = heights.min(), np.ptp(heights)
    base, top = (
        np.prod(np.ptp(plan[:, slab], axis=1) / np.ptp(plan, axis=1))
        for slab in (heights <= low + 0.03 * span, heights >= low + 0.9 * span)
    )
    return float(max(base - top, 0.0) + 0.2 * (abs(low) < 0.01 * span))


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
