"""Cutting polygons into triangles, whether they are convex, concave or have holes."""

from collections.abc import Sequence

import numpy as np
from mapbox_earcut import triangulate_float64
from numpy.typing import NDArray

from proctex.geometry.primitives import Floats, Integers, check_count
from proctex.geometry.welding import groups

_BATCH = 1 << 15  # corners at a time, so that the work stays in the processor's cache
_MOST_CORNERS = 200_000  # of one concave polygon; cutting it can cost their number squared


def triangulate(
    positions: Floats, corners: Integers, sizes: Integers
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Triangles as places in `corners`, and the polygon that each came from.

    `corners` holds the vertices of one polygon after another, and `sizes` how many each has.
    A polygon of n corners gives n - 2 triangles; a point or a line gives none.
    """
    if (sizes == 3).all():
        return np.arange(len(corners)).reshape(-1, 3), np.arange(len(sizes))
    sizes = sizes.astype(np.intp)
    counts = np.maximum(sizes - 2, 0)
    check_count(int(counts.sum()))
    first_corners, first_triangles = np.cumsum(sizes) - sizes, np.cumsum(counts) - counts
    polygons = np.repeat(np.arange(len(sizes)), counts)
    hubs = first_corners.take(polygons)
    spokes = hubs + np.arange(len(polygons)) - first_triangles.take(polygons)
    triangles = np.column_stack([hubs, spokes + 1, spokes + 2])

    for size, members in groups(sizes):
        if size < 4:
            continue
        for batch in np.array_split(members, len(members) * size // _BATCH + 1):
            outlines = positions.take(corners[first_corners[batch, None] + np.arange(size)], axis=0)
            folded = _fan_folds(outlines)
            if size == 4:  # the other diagonal
                rows = first_triangles[batch[folded], None] + np.arange(2)
                triangles[rows] = first_corners[batch[folded], None, None] + [[1, 2, 3], [1, 3, 0]]
                continue
            for polygon, outline in zip(batch[folded], outlines[folded], strict=True):
                start = first_triangles[polygon]
                triangles[start : start + size - 2] = first_corners[polygon] + cut(outline, [size])
    return triangles, polygons


def cut(points: Floats, ends: Sequence[int]) -> NDArray[np.intp]:
    """Triangles for an outline and its holes, which end at the places `ends` in `points`."""
    check_count(len(points), "corners in one polygon", _MOST_CORNERS)
    points = np.asarray(points, np.float64) - points[0]
    outline = points[: ends[0]]
    normal = _cross(outline[:-1], outline[1:]).sum(axis=0)
    axis = int(np.abs(normal).argmax())
    flat = np.ascontiguousarray(points[:, [(axis + 1) % 3, (axis + 2) % 3]])
    # Where corners lie in a line, triangles without area make up the number.
    triangles = np.zeros((len(points) + 2 * len(ends) - 4, 3), np.intp)
    if np.isfinite(normal).all() and np.isfinite(flat).all():
        found = triangulate_float64(flat, np.array(ends, np.uint32)).reshape(-1, 3)
        found = found[: len(triangles)]
        a, b, c = points[found.T]
        backward = _cross(b - a, c - a).sum(axis=0) @ normal < 0
        triangles[: len(found)] = found[:, ::-1] if backward else found
    else:
        triangles[:] = np.arange(triangles.size).reshape(-1, 3) % len(points)  # refused later
    return triangles


def strip(corners: Integers) -> Integers:
    triangles = np.column_stack([corners[:-2], corners[1:-1], corners[2:]])
    triangles[1::2] = triangles[1::2, ::-1]
    return triangles


def fan(corners: Integers) -> Integers:
    return np.column_stack([corners[:1].repeat(len(corners[2:])), corners[1:-1], corners[2:]])


def _fan_folds(outlines: Floats) -> NDArray[np.bool_]:
    """Whether a fan from each outline's first corner would have a triangle facing backward."""
    spokes = outlines[:, 1:] - outlines[:, :1]
    areas = _cross(spokes[:, :-1], spokes[:, 1:])
    normals = np.einsum("ptx->px", areas)
    return np.asarray((np.einsum("ptx,px->pt", areas, normals) < 0).any(axis=1))


def _cross(a: Floats, b: Floats) -> Floats:
    # np.cross spends longer on its arguments than this does on a small polygon.
    ahead, behind = (1, 2, 0), (2, 0, 1)
    return a.take(ahead, -1) * b.take(behind, -1) - a.take(behind, -1) * b.take(ahead, -1)
