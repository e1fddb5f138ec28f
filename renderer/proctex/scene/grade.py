"""Finds the grade, or ground level, of a building that reaches below its own zero."""

import re

import numpy as np

from proctex.geometry.mesh import bounds_of
from proctex.scene.surface_sample import Array, Pieces, sample_surface
from proctex.scene.units import METRES, likely_unit

_STOREY = 2.2  # metres, the least that a building rises and measures across
_AT_ZERO = 0.06  # metres: a floor's finish may be this thick
_SQUARE = 0.85  # of the area below zero, which is level or plumb; wheels and hulls are not
_FLOOR, _WALLS = 0.12, 0.7  # shares of the plan and of its perimeter
_SITE, _SHALLOW = 0.4, 0.15  # the share of the plan that is open ground, and its depth in widths
_PIT, _TERRAIN = 0.01, 0.3  # of the plan; footings that stick out cover less than terrain
_UNDERGROUND = re.compile(
    r"cellar|basement|foundation|footing|sklep|suter[eé]n|z[aá]klad|keller|fundament", re.IGNORECASE
)
_POINTS, _CELLS = 40_000, 24


def grade_of(pieces: Pieces) -> float | None:
    """Zero for a building on a cellar or a foundation, or a site with its own ground there.

    Where that ground has a pool or a sunken yard, it is the level under them. For anything
    else it is None.
    """
    bounds = bounds_of(mesh for _, mesh in pieces)
    span, (low, high) = bounds[1] - bounds[0], bounds[:, 1]
    metre = 1 / METRES[likely_unit(span.max())] if span.max() > 1 else 1.0
    if not 0 < -low < 3 * high or span[::2].min() < _STOREY * metre:
        return None
    sample = sample_surface(pieces)
    if not sample.areas.any():
        return None
    points, chosen = sample.scatter(_POINTS)
    heights, tilt = points[:, 1], np.abs(sample.normals[chosen, 1])
    near = min(_AT_ZERO * metre, -low / 2)
    level, plumb, below = tilt > 0.995, tilt < 0.05, heights < -near
    at_zero = level & (np.abs(heights) <= near)
    point_area, plan = sample.areas.sum() / _POINTS, span[0] * span[2]

    # Without a floor at zero, walls that start or end there show that it is meant.
    meets_zero = plumb & (np.abs(sample.corners[chosen, :, 1]).min(axis=1) <= near)
    is_marked = at_zero.sum() * point_area > _FLOOR * plan or meets_zero.mean() > 0.1
    has_floor = (level & below).sum() * point_area > _FLOOR * plan
    has_walls = (plumb & below).sum() * point_area > _WALLS * 2 * span[::2].sum() * -low
    has_cellar = any(_UNDERGROUND.search(own.name or "") for own, _ in pieces) or (
        is_marked
        and (has_floor or has_walls)
        and (level | plumb)[below].mean() > _SQUARE
        and abs(low + high) > 0.01 * span[1]  # or else it is just centred on its origin
    )
    tops = _tops(points, bounds, near)
    is_site = (np.abs(tops) <= near / 10).mean() > _SITE and -low < _SHALLOW * span[::2].min()
    if not is_site and not (has_cellar and high >= _STOREY * metre):
        return None
    # What lies open to the sky stays in view: terrain round the model, or a pit in its ground.
    sunken = _sunken(points, bounds, near / 10, _TERRAIN)
    if not sunken and at_zero.sum() > _CELLS**2:
        sunken = _sunken(points, points[at_zero], near, _PIT)
    return sunken


def _sunken(points: Array, region: Array, depth: float, share: float) -> float:
    """The bottom of what lies this deep with nothing above it, if that is over `share`, or zero."""
    tops, bottoms = _tops(points, region, depth), -_tops(points * (1, -1, 1), region, depth)
    deep = np.isfinite(tops) & (tops < -depth)
    return float(bottoms[deep].min()) if deep.mean() > share else 0.0


def _tops(points: Array, region: Array, least_side: float) -> Array:
    """A height map of the points, over the plan that `region` spans. An empty cell is -inf."""
    least, span = region[:, ::2].min(axis=0), np.maximum(np.ptp(region[:, ::2], axis=0), least_side)
    cells = np.floor((points[:, ::2] - least) / span * _CELLS)
    inside = ((cells >= 0) & (cells < _CELLS)).all(axis=1)
    tops = np.full(_CELLS**2, -np.inf)
    np.maximum.at(tops, cells[inside].astype(np.intp) @ (_CELLS, 1), points[inside, 1])
    return tops
