"""Cuts a surface into charts: connected pieces, each of which lies flat along one direction."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import Mesh
from proctex.geometry.welding import compact, weld

# Unequal, so that faces at exactly 45° all fall the same way.
_AXIS_BIAS = np.array([1.0, 1.013, 1.007])
# A unit normal that rises more than this belongs to a floor, which has no uphill.
LEVEL = np.cos(np.radians(10.0))
_BATCH = 16_384  # rows at a time, so that the work stays in the processor's cache


@dataclass(frozen=True, eq=False)
class Charts:
    of_triangle: NDArray[np.intp]
    normals: NDArray[np.float64]  # each chart's mean
    curved: NDArray[np.bool_]

    def flatten(self, corners: NDArray[np.float64]) -> NDArray[np.float64]:
        """Corners (triangles, 3, 3) in their charts' planes: u level, v uphill."""
        axes, flat = plane_axes(self.normals), np.empty((len(corners), 3, 2))
        for at in _batches(len(flat)):
            flat[at] = corners[at] @ axes.take(self.of_triangle[at], axis=0)
        return flat

    def of(self, triangles: slice) -> "Charts":
        """Those of some of the triangles."""
        used, of_triangle = compact(self.of_triangle[triangles], len(self.curved))
        return Charts(of_triangle.astype(np.intp), self.normals[used], self.curved[used])


def find_charts(mesh: Mesh, group: NDArray[Any] | None = None, is_rough: bool = False) -> Charts:
    """Joins triangles that meet without a crease, face the same axis and share a `group`.

    If it `is_rough`, as a simplified mesh is, a triangle faces as its shading normals do, so that
    one that tilts a little does not become a chart of its own.
    """
    areas = facing = mesh.area_vectors()
    if is_rough:
        shading = sum(mesh.normals.take(corner, axis=0) for corner in mesh.triangles.T)
        agrees = np.einsum("tk,tk->t", areas, shading) > 3 * 0.6 * np.linalg.norm(areas, axis=1)
        facing = np.where(agrees[:, None], shading, areas)
    kind = facing_axis(facing) if group is None else facing_axis(facing) + 6 * group
    of_triangle = smooth_pieces(mesh, kind)
    summed = np.column_stack([np.bincount(of_triangle, areas[:, axis]) for axis in range(3)])
    flat_area = np.linalg.norm(summed, axis=1)
    normals = summed / np.maximum(flat_area, 1e-300)[:, None]
    normals[flat_area == 0] = (0.0, 1.0, 0.0)
    true_area = np.bincount(of_triangle, np.linalg.norm(areas, axis=1))
    return Charts(of_triangle, normals, flat_area < 0.9995 * true_area)


def smooth_pieces(mesh: Mesh, kind: NDArray[Any] | None = None) -> NDArray[np.intp]:
    """Numbers the pieces whose triangles meet without a crease and are of one `kind`."""
    bounds = mesh.bounds()
    grid = max(float(np.ptp(bounds, axis=0).max()), 1e-30) * 1e-7
    digests = np.empty(len(mesh.positions), np.uint64)
    for at in _batches(len(digests)):
        keys = np.hstack([(mesh.positions[at] - bounds[0]) / grid, mesh.normals[at] * 40.3])
        digests[at] = row_digests(np.floor(keys + 0.5).astype(np.int32))
    welded = _distinct(digests)[1]
    joints = welded.take(mesh.triangles)
    if kind is not None:
        # Where every edge between kinds is a crease already, there is nothing to split.
        usual = np.zeros(len(welded), kind.dtype)
        usual[joints] = kind[:, None]
        if (usual[joints] != kind[:, None]).any():
            joints = joints * (int(kind.max()) + 1) + kind[:, None]
            joints = np.unique(joints, return_inverse=True)[1].reshape(-1, 3)
    # Numbered as they are used, neighbours lie together in memory, and are joined much sooner.
    first, nodes = weld(joints.reshape(-1, 1))
    root = components(np.tile(nodes[::3], 2), np.append(nodes[1::3], nodes[2::3]), len(first))
    least = joints.take(first)
    np.minimum.at(least, root, least.copy())
    return compact(least[root[nodes[::3]]], int(least.max()) + 1)[1].astype(np.intp)


def facing_axis(directions: NDArray[Any]) -> NDArray[np.intp]:
    """0 to 5 for +x, -x, +y, -y, +z, -z."""
    axis = np.argmax(np.abs(directions) * _AXIS_BIAS, axis=1)
    return np.asarray(2 * axis + (directions[np.arange(len(axis)), axis] < 0))


def plane_axes(normals: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each normal, a level and an uphill unit vector as columns. On a floor, +x and -z."""
    level = np.cross((0.0, 1.0, 0.0), normals)
    floor = np.abs(normals[:, 1]) > LEVEL
    level[floor] = (1.0, 0.0, 0.0) - normals[floor] * normals[floor, :1]
    level /= np.linalg.norm(level, axis=1, keepdims=True)
    return np.stack([level, np.cross(normals, level)], axis=2)


def row_digests(rows: NDArray[Any]) -> NDArray[np.uint64]:
    """A hash of each row of 32-bit numbers."""
    digest = np.zeros(len(rows), np.uint64)
    for at in _batches(len(rows)):
        batch = digest[at]
        for column in rows[at].view(np.uint32).T:
            batch += column
            batch *= np.uint64(0x9E3779B97F4A7C15)
            batch ^= batch >> np.uint64(29)
    return digest


def distinct_rows(rows: NDArray[Any]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For rows of 32-bit numbers: one index for each distinct row, and each row's place there."""
    return _distinct(row_digests(rows))


def _distinct(digests: NDArray[np.uint64]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    # Sorting with the index in the low bits is several times as fast as an argsort.
    low = np.uint64((1 << len(digests).bit_length()) - 1)
    packed = digests & ~low
    packed |= np.arange(len(digests), dtype=np.uint64)
    packed.sort()
    packed &= low
    order = packed.view(np.int64)
    ordered = digests.take(order)
    if (ordered[1:] < ordered[:-1]).any():  # some differ only in those bits
        mended = np.argsort(ordered, kind="stable")
        order, ordered = order.take(mended), ordered.take(mended)
    is_last = np.ones(len(order), np.bool_)
    is_last[:-1] = ordered[1:] != ordered[:-1]
    inverse = np.empty(len(order), np.intp)
    inverse[order] = np.cumsum(is_last, dtype=np.int32) - is_last
    return order[is_last], inverse


def _batches(count: int) -> list[slice]:
    return [slice(start, start + _BATCH) for start in range(0, count, _BATCH)]


def components(start: NDArray[Any], end: NDArray[Any], count: int) -> NDArray[np.intp]:
    """For each of `count` nodes, the least node that these edges connect it to."""
    root = np.arange(count)
    while len(start):
        np.minimum.at(root, np.maximum(start, end), np.minimum(start, end))
        while not np.array_equal(above := root[root], root):
            root = above
        start, end = root[start], root[end]
        apart = start != end
        start, end = start[apart], end[apart]
    return root
