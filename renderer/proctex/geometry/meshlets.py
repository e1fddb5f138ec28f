"""Small groups of neighbouring triangles, culled and sorted on the CPU for every frame."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import facing_axis
from proctex.geometry.triangle_math import Singles, cross, dot, z_order

TRIANGLES = 16
_GRID_BITS = 10
_SIDES = np.array([(1, 0, 0, 1), (-1, 0, 0, 1), (0, 1, 0, 1), (0, -1, 0, 1)], np.float64)
_BATCH = 16_384  # triangles at a time, so that the work stays in the processor's cache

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
        return stacked_boxes(self.centre, self.half)

    def at(self, chosen: Indices | slice) -> "Meshlets":
        return Meshlets(self.indices[chosen], *(each[..., chosen] for each in _columns(self)))

    def bounds_of(self, chosen: Indices) -> "Meshlets":
        """Those meshlets without their indices, which culling does not need."""
        return Meshlets(self.indices[:0], *(each.take(chosen, axis=-1) for each in _columns(self)))

    def nearest_first(self, chosen: Indices, toward_viewer: NDArray[np.float64]) -> Indices:
        return chosen[np.argsort(-toward_viewer @ self.centre[:, chosen])]

    def within(self, view_projection: NDArray[np.float64]) -> NDArray[np.bool_]:
        return boxes_within(self._boxes, view_projection)

    def distances(self, eye: NDArray[np.float64]) -> Singles:
        return box_distances(self.centre, self.half, eye)

    def facing_toward(
        self, eye: NDArray[np.float64], distances: NDArray[np.float32]
    ) -> NDArray[np.bool_]:
        """Those that may show a front face."""
        farthest = distances + self.span
        ahead = eye.astype(np.float32) @ self.facing - self.rear
        return np.asarray(ahead + self.spread * farthest >= 0)


def stacked_boxes(centre: Singles, half: Singles) -> Singles:
    return np.vstack([centre, np.ones_like(centre[0]), half])


def boxes_within(boxes: Singles, view_projection: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Those of the `stacked_boxes` that reach between the four side planes of a view."""
    planes = (_SIDES @ view_projection).astype(np.float32)
    reach = np.hstack([planes, np.abs(planes[:, :3])]) @ boxes
    return np.asarray(reach.min(axis=0) >= 0)


def box_distances(centre: Singles, half: Singles, eye: NDArray[np.float64]) -> Singles:
    gap = np.abs(centre - eye[:, None].astype(np.float32))
    gap -= half
    gap *= gap > 0
    gap *= gap
    return np.asarray(np.sqrt(gap[0] + gap[1] + gap[2]))


def build_meshlets(
    positions: Singles,
    triangles: NDArray[np.integer],
    part: NDArray[np.integer],
    breadth: NDArray[np.float64],
    two_sided: NDArray[np.bool_],
    box: NDArray[np.float64],
    cluster: Indices | None = None,
) -> tuple[Meshlets, Indices]:
    """Groups triangles of one part, direction, size and breadth, in Z order through `box`.

    Triangles that come with a `cluster` are in such an order already, and each cluster's meshlets
    are put in one run. Each meshlet's first triangle is returned too.
    """
    side = max(float(np.ptp(box, axis=0).max()), 1e-30)
    axes = np.ascontiguousarray(positions.T)
    group, code = np.empty((2, len(part)), np.intp)
    for at in _batches(len(part), _BATCH):
        corners = axes.take(triangles[at].T, axis=1)
        low, high = corners.min(axis=1), corners.max(axis=1)
        size_class = np.searchsorted([0.004, 0.04, 0.3], (high - low).max(axis=0) / side)
        breadth_class = np.searchsorted([3e-4, 1e-3, 3e-3], breadth[at] / side)
        direction = facing_axis(_doubled_areas(corners, side).T)
        group[at] = (breadth_class * 6 + direction) * 4 + size_class
        if cluster is None:
            code[at] = z_order((0.5 * (low + high) - box[0, :, None]) / side, _GRID_BITS)
    group += part * 96
    if cluster is None:
        order = np.argsort(group << 3 * _GRID_BITS | code)
    else:
        group += cluster * (96 * len(two_sided))
        order = np.argsort(group, kind="stable")

    runs = np.flatnonzero(np.diff(group[order], prepend=-1))
    rank = np.arange(len(order)) - np.repeat(runs, np.diff(runs, append=len(order)))
    starts = np.flatnonzero(rank % TRIANGLES == 0)
    first = order[starts]
    indices = np.empty((len(starts), TRIANGLES, 3), np.uint32)
    indices[:] = triangles[first, :1, None]
    slot = (np.cumsum(rank % TRIANGLES == 0) - 1) * TRIANGLES + rank % TRIANGLES
    indices.reshape(-1, 3)[slot] = triangles.take(order, axis=0)
    measured = [
        _measure(axes.take(indices[at].T, axis=1), side)
        for at in _batches(len(starts), _BATCH // TRIANGLES)
    ]
    area, *bounds = (np.concatenate(each, axis=-1) for each in zip(*measured, strict=True))
    broadest = np.maximum.reduceat(breadth[order], starts).astype(np.float32)
    owner = part[first].astype(np.intp)
    rows = indices.reshape(len(starts), -1)
    return Meshlets(rows, owner, two_sided[owner], area, broadest, *bounds), first


def joined_meshlets(pieces: Sequence[Meshlets], first_vertices: Indices) -> Meshlets:
    shifts = zip(pieces, first_vertices.tolist(), strict=True)
    return Meshlets(
        np.concatenate([each.indices + shift for each, shift in shifts]),
        *(np.concatenate(each, axis=-1) for each in zip(*map(_columns, pieces), strict=True)),
    )


def _columns(meshlets: Meshlets) -> list[NDArray[Any]]:
    return [getattr(meshlets, field.name) for field in fields(Meshlets)[1:]]


def _batches(count: int, size: int) -> list[slice]:
    return [slice(start, start + size) for start in range(0, count, size)]


def _doubled_areas(corners: Singles, side: float) -> Singles:
    """In squares of `side`, so that their own squares fit single precision."""
    return cross(*((corners[:, end] - corners[:, 0]) / side for end in (1, 2)))


def _measure(corners: Singles, side: float) -> tuple[Singles, ...]:
    """For corners (3 axes, 3, TRIANGLES, meshlets): the fields of Meshlets that bound them."""
    areas = _doubled_areas(corners, side)
    area, facing = np.sqrt(dot(areas, areas)), areas.sum(axis=1)
    facing /= np.maximum(np.sqrt(dot(facing, facing)), 1e-30)
    apart = areas / np.maximum(area, 1e-30) - facing[:, None]
    spread = np.sqrt((dot(apart, apart) * (area > 0)).max(axis=0)) + 1e-4
    low, high = corners.min(axis=(1, 2)), corners.max(axis=(1, 2))
    rear = dot(corners, facing).min(axis=(0, 1))
    return (
        0.5 * side**2 * area.sum(axis=0),
        (low + high) / 2,
        (high - low) / 2,
        facing,
        spread,
        rear,
    )
