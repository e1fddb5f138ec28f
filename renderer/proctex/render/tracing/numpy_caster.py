"""A ray caster for machines without Embree: wavefront traversal of a BVH, in NumPy."""

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.bvh import WIDTH, Indices, build_bvh
from proctex.render.tracing.hits import Floats, Hits, Ints

Doubles = NDArray[np.float64]

_RAYS = 16_384  # traced together
_PAIRS = 16_384  # of a ray and a node, tested together: this bounds the memory
_SLACK = np.float32(1 + 2**-20)  # covers the rounding of the slab test (Ize, 2013)
_FARTHEST = 1e18  # Embree's limit for a coordinate


class NumpyCaster:
    speed = 0.1

    def __init__(self, positions: Floats, triangles: Ints) -> None:
        corners = positions[triangles]
        with np.errstate(invalid="ignore"):
            sides = corners[:, 1:].astype(float) - corners[:, :1]
            usable = np.cross(sides[:, 0], sides[:, 1]).any(axis=1)
        self._numbers = np.flatnonzero(usable & (np.abs(corners) < _FARTHEST).all(axis=(1, 2)))
        self._corners = corners[self._numbers]
        a, b, c = self._corners.transpose(1, 2, 0)
        least, greatest = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        # Padded, so that a ray that runs in the plane of a box's side is inside.
        pad = np.maximum(-least, greatest) * np.float32(2**-22) + np.float32(1e-12)
        self._bvh = build_bvh(np.vstack([least - pad, greatest + pad])) if a.size else None

    def cast(self, origins: Floats, directions: Floats, reach: Floats | None = None) -> Hits:
        count = len(origins)
        hits = Hits(np.full(count, -1, np.int32), *np.zeros((3, count), np.float32))
        hits.distance[:] = np.inf if reach is None else reach
        with np.errstate(all="ignore"):  # NaN fails every comparison, and so is a miss
            for start in range(0, count, _RAYS):
                part = slice(start, start + _RAYS)
                self._trace(
                    origins[part], directions[part], Hits._make(each[part] for each in hits)
                )
        return hits

    def _trace(self, origins: Floats, directions: Floats, hits: Hits) -> None:
        """Fills `hits`, whose distances are each ray's reach so far."""
        if self._bvh is None:
            return
        boxes, children = self._bvh
        slabs = np.hstack([origins, 1 / np.where(directions == 0, np.float32(1e-30), directions)])
        frames = _ray_frames(origins, directions)
        everyone = np.flatnonzero(np.isfinite(frames).all(axis=1))
        stack = [(everyone, np.zeros_like(everyone))]
        while stack:
            rays, nodes = stack.pop()
            if len(rays) > _PAIRS:
                half = len(rays) // 2
                stack += [(rays[:half], nodes[:half]), (rays[half:], nodes[half:])]
                continue
            ray = _columns(slabs, rays)[:, None]
            planes = _columns(boxes, nodes).reshape(2, 3, WIDTH, -1)
            planes -= ray[:3]
            planes *= ray[3:]
            entry = np.minimum(*planes).max(axis=0, initial=0)
            exit_ = np.minimum(np.maximum(*planes).min(axis=0), hits.distance.take(rays))
            crossed = np.flatnonzero((entry <= exit_ * _SLACK).T)
            rays, found = rays.take(crossed // WIDTH), children.take(nodes, axis=0).take(crossed)
            is_leaf = found < 0
            if is_leaf.any():
                self._intersect(frames, rays.compress(is_leaf), ~found.compress(is_leaf), hits)
            if not is_leaf.all():
                stack.append((rays.compress(~is_leaf), found.compress(~is_leaf)))

    def _intersect(self, frames: Doubles, rays: Indices, leaves: Indices, hits: Hits) -> None:
        """The watertight test of Woop, Benthin and Wald (2013): edge functions, seen along the ray.

        Triangles that share a vertex project it alike, so no ray passes between them.
        """
        origin, *axes = _columns(frames, rays).reshape(4, 3, -1)
        i, j, k = (_columns(self._corners, leaves).reshape(3, 3, -1) - origin).swapaxes(0, 1)
        x, y, z = (i * axis[0] + j * axis[1] + k * axis[2] for axis in axes)
        weights = np.array([x[a] * y[b] - y[a] * x[b] for a, b in ((1, 2), (2, 0), (0, 1))])
        weights /= weights.sum(axis=0)
        distances = (weights * z).sum(axis=0).astype(np.float32)
        met = np.flatnonzero((weights.min(axis=0) >= 0) & (distances >= 0))
        np.minimum.at(hits.distance, rays[met], distances[met])
        nearest = met[distances[met] == hits.distance[rays[met]]]
        rays = rays[nearest]
        hits.triangle[rays] = self._numbers[leaves[nearest]]
        hits.u[rays], hits.v[rays] = weights[1:, nearest]


def _ray_frames(origins: Floats, directions: Floats) -> Doubles:
    """Rows of an origin, two axes across the ray, and one that measures in its lengths."""
    along = directions.astype(float)
    across = np.cross(along, np.eye(3)[np.abs(along).argmin(axis=1)])
    squared = np.einsum("ij,ij->i", along, along)[:, None]
    return np.hstack([origins, across, np.cross(along, across), along / squared])


def _columns(table: NDArray[np.floating], rows: Indices) -> NDArray[np.floating]:
    """The rows as columns: NumPy gathers rows quickly, but computes quickly along long ones."""
    return table.reshape(len(table), -1).take(rows, axis=0).T.copy()
