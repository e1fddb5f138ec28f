"""What a walker can stand on or bump into: any triangles, whichever way they face."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.instanced_mesh import InstancedMesh, by_prototype
from proctex.geometry.mesh import Mesh, triangle_bounds

Array = NDArray[np.float64]

_EDGE_SLACK = 1e-9  # so that no point falls between two triangles that share an edge


class CollisionMesh:
    """Instances are flattened only near the place that is asked about."""

    def __init__(self, corners: Array, instanced: Sequence[InstancedMesh] = ()) -> None:
        self._corners = corners  # (triangles, 3, 3)
        self._low, self._high = (np.ascontiguousarray(each.T) for each in triangle_bounds(corners))
        self._copies = [(mesh, np.stack(mesh.boxes()).swapaxes(1, 2).copy()) for mesh in instanced]

    @classmethod
    def of(cls, meshes: Sequence[Mesh]) -> "CollisionMesh":
        corners = [it.positions[it.triangles] for it in meshes if it.prototype is it]
        return cls(np.concatenate([np.zeros((0, 3, 3)), *corners]), by_prototype(meshes))

    def around(self, place: Array, reach: float) -> "CollisionMesh":
        """Those within `reach` of the vertical line through `place`: quicker to ask."""
        corners = [self._corners[self._near(place, reach)]]
        for mesh, (low, high) in self._copies:
            near = mesh.only(_within(low, high, place, reach))
            corners.append(near.positions[near.triangles])
        return CollisionMesh(np.concatenate(corners))

    def floor(self, place: Array, spread: float) -> float:
        """The highest surface below `place` or `spread` beside it; -inf if there is none."""
        if self._copies:
            return self.around(place, spread).floor(place, spread)
        near = self._near(place, spread) & (self._low[1] <= place[1])
        probes = spread * np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)])
        corners = self._corners[near] - place
        x, z = (corners[..., axis] - probes[:, at, None, None] for at, axis in enumerate((0, 2)))
        after, before = [1, 2, 0], [2, 0, 1]
        weights = x[..., after] * z[..., before] - x[..., before] * z[..., after]
        with np.errstate(divide="ignore", invalid="ignore"):
            weights /= weights.sum(axis=2, keepdims=True)
            heights = (weights * corners[..., 1]).sum(axis=2)
        below = (weights >= -_EDGE_SLACK).all(axis=2) & (heights <= 0)
        return float(place[1] + heights[below].max(initial=-np.inf))

    def nearest(self, place: Array, reach: float, low: float, high: float) -> Array | None:
        """The level offset from `place` to whatever is closest between two heights, if in reach."""
        if self._copies:
            return self.around(place, reach).nearest(place, reach, low, high)
        near = self._near(place, reach) & (self._low[1] < high) & (self._high[1] > low)
        if not near.any():
            return None
        starts, ends = _outlines(self._corners[near] - place * (1, 0, 1), low, high)
        along = ends - starts
        lengths = np.maximum((along * along).sum(axis=1), 1e-300)
        points = starts + np.clip(-(starts * along).sum(axis=1) / lengths, 0, 1)[:, None] * along
        distances = np.hypot(*points.T)
        if distances.min(initial=np.inf) >= reach:
            return None
        x, z = points[distances.argmin()]
        return np.array([x, 0.0, z])

    def _near(self, place: Array, reach: float) -> NDArray[np.bool_]:
        return _within(self._low, self._high, place, reach)


def _within(low: Array, high: Array, place: Array, reach: float) -> NDArray[np.bool_]:
    """For the corners of boxes, as (3, boxes)."""
    x, _, z = place
    near = (low[0] <= x + reach) & (high[0] >= x - reach)
    return np.asarray(near & (low[2] <= z + reach) & (high[2] >= z - reach))


def _outlines(corners: Array, low: float, high: float) -> tuple[Array, Array]:
    """The sides, seen from above, of the part of each triangle that lies between two heights."""
    starts, ends = corners, corners[:, [1, 2, 0]]
    first, last = starts[..., 1], ends[..., 1]
    rise = np.where(first == last, 1.0, last - first)
    enters = (np.clip(first, low, high) - first) / rise
    leaves = np.where(first == last, 1.0, (np.clip(last, low, high) - first) / rise)
    kept = (np.maximum(first, last) >= low) & (np.minimum(first, last) <= high)
    # Each edge's piece gives two points. In order round the triangle, they are its outline.
    shares = np.stack([enters, leaves], axis=2)[..., None]
    points = (starts[:, :, None] + shares * (ends - starts)[:, :, None])[..., ::2]
    # An edge that is wholly cut away, of which there is at most one, repeats the point before it.
    points = np.where(kept[..., None, None], points, points[:, [2, 0, 1], 1:]).reshape(-1, 6, 2)
    return points.reshape(-1, 2), points[:, [1, 2, 3, 4, 5, 0]].reshape(-1, 2)
