"""Small groups of neighbouring triangles, culled and sorted on the CPU for every frame."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import facing_axis
from proctex.geometry.mesh import area_vectors, triangle_bounds

TRIANGLES = 16
_GRID_BITS = 10
_SIDES = np.array([(1, 0, 0, 1), (-1, 0, 0, 1), (0, 1, 0, 1), (0, -1, 0, 1)], np.float64)

Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Meshlets:
    """Vectors are stored as (3, meshlets), which NumPy works through fastest."""

    indices: NDArray[np.uint32]  # (meshlets, 3 × TRIANGLES), padded with empty triangles
    part: Indices
    two_sided: NDArray[np.bool_]
    area: NDArray[np.float32]
    breadth: NDArray[np.float32]  # of the broadest face that any of its triangles is part of
    centre: NDArray[np.float32]
    half: NDArray[np.float32]  # of the bounding box
    facing: NDArray[np.float32]  # the mean normal
    spread: NDArray[np.float32]  # no normal is farther from it
    rear: NDArray[np.float32]  # the least of facing · corner

    def __len__(self) -> int:
        return len(self.part)

    @cached_property
    def span(self) -> NDArray[np.float32]:
        """No two of its points are farther apart."""
        return np.asarray(2 * self.half.sum(axis=0) + 1e-6)

    @cached_property
    def _boxes(self) -> NDArray[np.float32]:
        return np.vstack([self.centre, np.ones_like(self.area), self.half])

    def nearest_first(self, chosen: Indices, toward_viewer: NDArray[np.float64]) -> Indices:
        return chosen[np.argsort(-toward_viewer @ self.centre[:, chosen])]

    def within(self, view_projection: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Those that reach between the four side planes of a view."""
        planes = (_SIDES @ view_projection).astype(np.float32)
        reach = np.hstack([planes, np.abs(planes[:, :3])]) @ self._boxes
        return np.asarray(reach.min(axis=0) >= 0)

    def distances(self, eye: NDArray[np.float64]) -> NDArray[np.float32]:
        gap = np.abs(self.centre - eye[:, None].astype(np.float32))
        gap -= self.half
        gap *= gap > 0
        gap *= gap
        return np.asarray(np.sqrt(gap[0] + gap[1] + gap[2]))

    def facing_toward(
        self, eye: NDArray[np.float64], distances: NDArray[np.float32]
    ) -> NDArray[np.bool_]:
        """Those that may show a front face."""
        farthest = distances + self.span
        ahead = eye.astype(np.float32) @ self.facing - self.rear
        return np.asarray(ahead + self.spread * farthest >= 0)


def build_meshlets(
    corners: NDArray[np.float64],
    triangles: Indices,
    part: Indices,
    breadth: NDArray[np.float64],
    two_sided: NDArray[np.bool_],
    box: NDArray[np.float64],
) -> Meshlets:
    """Groups triangles of one part, direction, size and breadth, in Z order through `box`."""
    areas = area_vectors(corners)
    area = np.linalg.norm(areas, axis=1)
    low, high = triangle_bounds(corners)
    side = max(float(np.ptp(box, axis=0).max()), 1e-30)
    size_class = np.searchsorted([0.004, 0.04, 0.3], (high - low).max(axis=1) / side)
    breadth_class = np.searchsorted([3e-4, 1e-3, 3e-3], breadth / side)
    group = ((part * 4 + breadth_class) * 6 + facing_axis(areas)) * 4 + size_class
    order = np.argsort(group << (3 * _GRID_BITS) | _z_order((0.5 * (low + high) - box[0]) / side))
    rank = np.arange(len(order)) - np.searchsorted(group[order], group[order])
    starts = np.flatnonzero(rank % TRIANGLES == 0)
    meshlet = np.cumsum(rank % TRIANGLES == 0) - 1

    indices = np.empty((len(starts), TRIANGLES, 3), np.uint32)
    indices[:] = triangles[order[starts], :1, None]
    indices[meshlet, rank % TRIANGLES] = triangles[order]
    low, high = np.minimum.reduceat(low[order], starts), np.maximum.reduceat(high[order], starts)
    facing = np.add.reduceat(areas[order], starts)
    facing /= np.maximum(np.linalg.norm(facing, axis=1, keepdims=True), 1e-300)
    normals = areas[order] / np.maximum(area[order, None], 1e-300)
    spread = np.maximum.reduceat(np.linalg.norm(normals - facing[meshlet], axis=1), starts)
    heights = np.einsum("tck,tk->tc", corners[order], facing[meshlet])
    rear = np.minimum.reduceat(heights.ravel(), 3 * starts)
    owner = part[order[starts]]
    floats = (
        np.add.reduceat(area[order], starts),
        np.maximum.reduceat(breadth[order], starts),
        0.5 * (low + high).T,
        0.5 * (high - low).T,
        facing.T,
        spread + 1e-4,
        rear,
    )
    return Meshlets(
        indices.reshape(len(starts), -1),
        owner,
        two_sided[owner],
        *(np.ascontiguousarray(each, np.float32) for each in floats),
    )


def _z_order(unit: NDArray[np.float64]) -> Indices:
    steps = np.arange(1 << _GRID_BITS)
    spaced = sum((steps >> bit & 1) << 3 * bit for bit in range(_GRID_BITS))
    cell = np.asarray(spaced)[(np.clip(unit, 0, 1) * steps[-1]).astype(np.intp)]
    return np.asarray(cell[:, 1] | cell[:, 0] << 1 | cell[:, 2] << 2)
