"""Normals for a mesh that has none: smooth over curves, sharp along creases."""

import math

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import Attribute, Mesh, take_rows
from proctex.geometry.primitives import Floats, Integers
from proctex.geometry.welding import compact, groups, sort_order, weld

CREASE = math.radians(31)  # a twelve-sided column is round, an eight-sided one is not
_MOST_FACES_COMPARED = 64  # round one point; comparing them costs the square of their number
_BATCH = 1 << 14  # triangles at a time, so that the work stays in the processor's cache

Singles = NDArray[np.float32]


def with_normals(
    positions: NDArray[np.float64],
    triangles: Integers,
    uvs: Attribute = None,
    colors: Attribute = None,
    uvs2: Attribute = None,
) -> Mesh:
    """The mesh with normals made for it. Vertices on a crease are split."""
    distinct, point_of = weld(positions)
    vertices = np.array(triangles.T, np.int32, order="C")  # (3, triangles), as all corners below
    points = vertices if len(distinct) == len(positions) else point_of.take(vertices)
    facing, weights = _faces(positions, vertices)
    mean, creased = _mean_normals(points, len(distinct), facing, weights)

    normals = mean.T.take(point_of, axis=0)
    if creased.any():
        corners = np.flatnonzero(creased.take(points))
        corners = corners[sort_order(points.take(corners))]
        old = vertices.take(corners)
        own = np.ascontiguousarray(facing.T).take(corners % len(triangles), axis=0)
        split = _split_normals(points.take(corners), own, weights.take(corners))
        del own
        first, numbers = weld(np.vstack([old, np.rint(split.T * 4096).astype(np.int32)]).T)
        vertices.put(corners, len(positions) + numbers)
        kept, renumbered = compact(vertices, len(positions) + len(first))
        sources = np.concatenate([np.arange(len(positions)), old[first]]).take(kept)
        normals = np.concatenate([normals, split[first]]).take(kept, axis=0)
        positions, triangles = positions.take(sources, axis=0), renumbered.T
        uvs, colors, uvs2 = take_rows((uvs, colors, uvs2), sources)
    normals[np.einsum("ij,ij->i", normals, normals) < 0.5] = (0, 1, 0)  # faces without area
    return Mesh(positions, normals, np.ascontiguousarray(triangles, np.int32), uvs, colors, uvs2)


def with_flat_normals(
    positions: NDArray[np.float64], triangles: Integers, *attributes: Attribute
) -> Mesh:
    """The mesh with each face's own normal. Faces in one plane still share their vertices."""
    facing = _faces(positions, np.ascontiguousarray(triangles.T))[0].T
    facing[np.einsum("ij,ij->i", facing, facing) < 0.5] = (0, 1, 0)  # faces without area
    planes = weld(np.rint(facing * 4096).astype(np.int32))[1]
    first, vertices = weld(np.column_stack([triangles.ravel(), planes.repeat(3)]).astype(np.int32))
    sources = triangles.ravel().take(first)
    return Mesh(
        positions.take(sources, axis=0),
        facing.take(first // 3, axis=0),
        vertices.reshape(-1, 3).astype(np.int32),
        *take_rows(attributes, sources),
    )


def _faces(positions: NDArray[np.float64], vertices: Integers) -> tuple[Singles, Singles]:
    """Each triangle's normal and the weight of each of its corners, both as (3, triangles).

    A weight is area times angle: a bevel does not bend the wall beside it, and the way a quad
    was cut in two makes no difference.
    """
    axes = np.ascontiguousarray(positions.T)
    axes = axes / (np.ptp(axes, axis=1).max() or 1.0)  # so that squares fit single precision
    facing = np.empty(vertices.shape, np.float32)
    weights = np.empty(vertices.shape, np.float32)
    for start in range(0, vertices.shape[1], _BATCH):
        batch = slice(start, start + _BATCH)
        a, b, c = (axes.take(corner, axis=1) for corner in vertices[:, batch])
        ab, ac = (b - a).astype(np.float32), (c - a).astype(np.float32)
        normal = ab[[1, 2, 0]] * ac[[2, 0, 1]] - ab[[2, 0, 1]] * ac[[1, 2, 0]]
        area = np.sqrt((normal * normal).sum(axis=0))
        facing[:, batch] = normal / np.where(area > 0, area, 1)
        both = (ab * ac).sum(axis=0)
        cosines = (both, (ab * ab).sum(axis=0) - both, (ac * ac).sum(axis=0) - both)
        weights[:, batch] = np.arctan2(area, cosines) * area
    return facing, weights


def _mean_normals(
    points: Integers, count: int, facing: Singles, weights: Singles
) -> tuple[Singles, NDArray[np.bool_]]:
    """The mean normal at each point, as (3, points), and whether a face there is far from it."""
    batches = [slice(start, start + _BATCH) for start in range(0, points.shape[1], _BATCH)]
    sums = np.zeros((3, count), np.float32)
    for batch in batches:
        at = points[:, batch].ravel()
        for total, axis in zip(sums, facing[:, batch], strict=True):
            np.add.at(total, at, (weights[:, batch] * axis).ravel())
    mean, creased = _unit(sums, axis=0), np.zeros(count, bool)
    for batch in batches:
        around = np.ascontiguousarray(points[:, batch], np.intp)
        agreement = sum(mean[axis].take(around) * facing[axis, batch] for axis in range(3))
        creased[around[(agreement < math.cos(CREASE / 2)) & (weights[:, batch] > 0)]] = True
    return mean, creased


def _split_normals(points: Integers, facing: Singles, weights: Singles) -> Singles:
    """For corners sorted by point: the mean of the faces there that are like the corner's own."""
    starts = np.flatnonzero(np.diff(points, prepend=-1))
    normals = facing.copy()
    for faces, members in groups(np.diff(starts, append=len(points))):
        if faces > _MOST_FACES_COMPARED:
            continue
        for start in range(0, len(members), _BATCH // 4):
            corners = starts[members[start : start + _BATCH // 4], None] + np.arange(faces)
            around = facing.take(corners, axis=0)
            alike = around @ around.transpose(0, 2, 1).copy() > math.cos(CREASE)
            normals[corners] = (alike * weights[corners][:, None, :]) @ around
    return _unit(normals, axis=1)


def _unit(vectors: Floats, axis: int) -> Singles:
    squares = np.einsum("ij,ij->i" if axis else "ij,ij->j", vectors, vectors)
    lengths = np.expand_dims(np.sqrt(np.where(squares > 0, squares, 1)), axis)
    return np.asarray(vectors / lengths, np.float32)
