"""A mesh as a signed distance field on a grid of cubes. Arrays are indexed [z, y, x]."""

from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import area_vectors

Array = NDArray[np.float64]
Grid = NDArray[np.float32]

_PADDING = 2  # voxels round the mesh
_MOST_ASPECT = 32  # a flatter or a thinner mesh gets the voxels of one of these proportions
_LONGEST_SIDE = 192
_SURFACE_POINTS, _BLOCK = 6000, 5
_R2 = (0.7548776662466927, 0.5698402909980532)  # the steps of a low-discrepancy sequence
_OFF_CENTRE = np.array([1.3e-4, 2.9e-4])  # so that no ray runs along an edge


class VoxelBox(NamedTuple):
    low: Array  # the corner of the first voxel
    voxel: float
    counts: tuple[int, ...]  # along x, y and z

    @classmethod
    def around(cls, bounds: Array, voxels: int) -> "VoxelBox":
        """With about so many voxels within the (2, 3) bounds."""
        sides = bounds[1] - bounds[0]
        longest = max(float(sides.max()), 1e-9)
        volume = float(np.maximum(sides, longest / _MOST_ASPECT).prod())
        voxel = max((volume / voxels) ** (1 / 3), longest / _LONGEST_SIDE)
        counts = np.ceil(sides / voxel - 1e-6).astype(int) + 2 * _PADDING
        return cls(bounds.mean(axis=0) - counts * voxel / 2, voxel, tuple(counts.tolist()))

    @property
    def size(self) -> Array:
        return np.multiply(self.counts, self.voxel)


def signed_distances(corners: Array, box: VoxelBox) -> Grid:
    """In voxels, and positive inside. `corners` is (triangles, 3, 3)."""
    corners = (corners - box.low) / box.voxel - 0.5
    centres = np.moveaxis(np.indices(box.counts[::-1], np.float32)[::-1], 0, -1)
    if not np.linalg.norm(area_vectors(corners), axis=1).sum() > 0:
        return np.full(centres.shape[:3], -1, np.float32)
    # A vote among three directions, which a hole in the mesh does not sway.
    inside = np.sum([_is_enclosed(corners, box.counts, axis) for axis in range(3)], axis=0) >= 2
    distances = _distances(corners, centres)
    # No point is deeper in the mesh than in its bounds. This makes flat ends exact.
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    in_bounds = np.minimum(centres - low, high - centres).min(axis=-1)
    return np.asarray(np.minimum(np.where(inside, distances, -distances), in_bounds), np.float32)


def _is_enclosed(corners: Array, counts: tuple[int, ...], axis: int) -> NDArray[np.bool_]:
    """By the winding number along rays from both ends of an axis, so shells may overlap."""
    order = [(axis + 1) % 3, (axis + 2) % 3, axis]
    corners, shape = corners[..., order] + [*_OFF_CENTRE, 0], np.take(counts, order)
    first = np.ceil(corners[..., :2].min(axis=1)).astype(int)
    spans = np.floor(corners[..., :2].max(axis=1)).astype(int) - first + 1
    rays = spans.prod(axis=1)
    triangle = np.repeat(np.arange(len(corners)), rays)
    rank = np.arange(len(triangle)) - np.repeat(np.cumsum(rays) - rays, rays)
    ray = first[triangle] + np.column_stack(np.divmod(rank, spans[triangle, 1]))
    x, y = np.moveaxis(corners[triangle, :, :2] - ray[:, None], -1, 0)
    weights = np.roll(x, -1, 1) * np.roll(y, 1, 1) - np.roll(x, 1, 1) * np.roll(y, -1, 1)
    facing = (weights > 0).all(axis=1).astype(int) - (weights < 0).all(axis=1)
    hit = np.flatnonzero(facing)
    depth = (weights[hit] * corners[triangle[hit], :, 2]).sum(axis=1) / weights[hit].sum(axis=1)
    crossings = np.zeros(shape, int)
    np.add.at(crossings, (*ray[hit].T, np.ceil(depth).astype(int)), facing[hit])
    winding = crossings.cumsum(axis=2)
    enclosed = (winding != 0) & (winding != winding[..., -1:])
    return np.asarray(enclosed.transpose(np.argsort(order)[::-1]))


def _distances(corners: Array, centres: Grid) -> Grid:
    """To the nearest of many small discs that cover the surface."""
    vectors = area_vectors(corners)
    areas = np.linalg.norm(vectors, axis=1)
    ranks, sums = np.arange(_SURFACE_POINTS), np.cumsum(areas)
    chosen = np.searchsorted(sums / sums[-1], (ranks + 0.5) / _SURFACE_POINTS)
    u, v = np.outer(_R2, ranks)[..., None] % 1
    u, v = np.where(u + v > 1, (1 - u, 1 - v), (u, v))
    a, b, c = corners[chosen].transpose(1, 0, 2)
    points = (a + u * (b - a) + v * (c - a)).astype(np.float32)
    squares, nearest = (points * points).sum(axis=1), np.empty(centres.shape[:3], np.intp)
    for start in product(*(range(0, side, _BLOCK) for side in centres.shape[:3])):
        block = tuple(slice(at, at + _BLOCK) for at in start)
        places = centres[block]
        middle = places.mean(axis=(0, 1, 2))
        away = np.sqrt(np.maximum(squares - 2 * (points @ middle) + middle @ middle, 0))
        near = np.flatnonzero(away <= away.min() + np.sqrt(3) * _BLOCK)
        near = near[:: 1 + int(max(away.min() - _BLOCK, 0))]  # from afar, a few discs will do
        scores = places.reshape(-1, 3) @ (-2 * points[near].T) + squares[near]
        nearest[block] = near[scores.argmin(axis=1)].reshape(places.shape[:3])
    offsets, normals = centres - points[nearest], (vectors[chosen] / areas[chosen, None])[nearest]
    above = (offsets * normals).sum(axis=-1)
    aside = np.sqrt(np.maximum((offsets * offsets).sum(axis=-1) - above * above, 0))
    radius = 1.5 * np.sqrt(sums[-1] / _SURFACE_POINTS)
    return np.asarray(np.hypot(above, np.maximum(aside - radius, 0)), np.float32)
