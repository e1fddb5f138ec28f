"""Carries coordinates from a simplified surface, the proxy, to the finer ones that it replaced."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.edge_collapse import Indices, Surface
from proctex.geometry.triangle_math import Singles, barycentric, cross, dot, unit

_MOST_STEPS = 8
_ALIKE = 0.8  # the cosine between the normals of triangles that lie on one another


class ProxyWalker:
    """Finds the proxy's triangle under a finer one, by walking there over the surface. So it never
    passes through a thin wall, as a search for the nearest point might."""

    def __init__(self, proxy: Surface, part: NDArray[np.integer]) -> None:
        point = proxy.corners.point.astype(np.int64)
        a, b, c = (proxy.positions.take(each, axis=1) for each in point)
        self._table = np.vstack([a, b - a, c - a, unit(cross(b - a, c - a))]).T.copy()
        self._part = part
        # The triangle across the edge that faces each corner, or itself on a border.
        start, end = point[[1, 2, 0]].ravel(), point[[2, 0, 1]].ravel()
        keys = np.minimum(start, end) << 32 | np.maximum(start, end)
        order = np.argsort(keys)
        pairs = np.flatnonzero(np.diff(keys[order]) == 0)
        across = np.arange(len(keys))
        across[order[pairs]], across[order[pairs + 1]] = order[pairs + 1], order[pairs]
        self._across = across.reshape(3, -1) % len(part)

    def under(self, corners: Singles, part: NDArray[np.integer], start: Indices) -> Indices:
        """For triangles (3 axes, 3 corners, n), each from a `start` close by."""
        middle = (corners[:, 0] + corners[:, 1] + corners[:, 2]) / 3
        ab, ac = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
        facing, size = unit(cross(ab, ac)), dot(ab, ab) + dot(ac, ac)
        best, least = start.copy(), np.full(len(start), np.inf, np.float32)
        walking, here = np.arange(len(start)), start
        for _ in range(_MOST_STEPS):
            a, ab, ac, normal = self._table.take(here, axis=0).T.copy().reshape(4, 3, -1)
            offset = middle.take(walking, axis=1) - a
            u, v = barycentric(offset, ab, ac)
            w = 1 - u - v
            # How far it is outside of the farthest edge's line, and off the plane.
            sides = np.stack([dot(ac - ab, ac - ab), dot(ac, ac), dot(ab, ab)]) + 1e-30
            outside = (np.minimum(np.stack([w, u, v]), 0) ** 2 / sides).max(axis=0)
            squared = outside * dot(cross(ab, ac), normal) ** 2 + dot(offset, normal) ** 2
            cosine = dot(normal, facing.take(walking, axis=1))
            is_foreign = self._part[here] != part[walking]
            cost = squared + size[walking] * (1 - cosine + 100 * is_foreign)
            better = np.flatnonzero(cost < least[walking])
            best[walking[better]], least[walking[better]] = here[better], cost[better]
            edge = np.where(w < np.minimum(u, v), 0, 1 + (v < u))
            on = (outside > 0) | (cosine < _ALIKE) | is_foreign
            walking, here = walking[on], self._across[edge[on], here[on]]
        return best


def gradients(
    corners: NDArray[np.float64], values: NDArray[np.floating], along: NDArray[np.float64]
) -> NDArray[np.float64]:
    """For triangles (n, 3, 3) and values at their corners (n, 3, k): the gradients (n, 3, k) that
    extend those values through space, and leave them constant `along` a direction."""
    ab, ac = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    volume = (np.cross(ab, ac) * along).sum(axis=1, keepdims=True)
    along = along / np.where(volume == 0, np.inf, volume)
    levers = np.stack([np.cross(ac, along), np.cross(along, ab)], axis=2)
    return np.asarray(levers @ (values[:, 1:] - values[:, :1]))
