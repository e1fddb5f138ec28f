"""Simplifies a scatter of small pieces, such as leaves, which edge collapses would only erase.

One piece in every few is kept, and is enlarged to cover as much as they all did: stochastic
simplification (Cook, Halstead, Planck and Ryu 2007).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import components
from proctex.geometry.triangle_math import Singles, cross, dot

Indices = NDArray[np.intp]

_MOST_TRIANGLES = 16  # of a small piece
_MERGED = 3  # pieces become one


class Thinned(NamedTuple):
    dropped: NDArray[np.bool_]  # of each triangle, like the next
    error: Singles  # 0 for one that stays as it is
    places: Singles


def small_pieces(point: NDArray[np.integer], count: int) -> Indices:
    """For each of `count` points, the first of its piece if that is small, and else -1."""
    # Most of a large piece shows as long runs of triangles that touch, which are quicker to find.
    touches = (point[:, None, 1:] == point[None, :, :-1]).any(axis=(0, 1))
    lengths = np.diff(np.flatnonzero(~touches), prepend=-1, append=len(touches))
    in_long_run = np.repeat(lengths > _MOST_TRIANGLES, lengths)
    rest = point.compress(~in_long_run, axis=1)
    root = components(np.tile(rest[0], 2), rest[1:].ravel(), count)
    is_large = np.bincount(root.take(rest[0]), minlength=count) > _MOST_TRIANGLES
    is_large[root.take(point.compress(in_long_run, axis=1))] = True
    return np.where(is_large[root], -1, root)


def thin_out(places: Singles, piece: Indices, kind: Indices) -> Thinned:
    """For triangles (3 axes, 3 corners, n): merges successive pieces of one `kind` and size."""
    _, first, own = np.unique(piece, return_index=True, return_inverse=True)
    facing = cross(places[:, 1] - places[:, 0], places[:, 2] - places[:, 0])
    area = np.bincount(own, np.sqrt(dot(facing, facing))) + 1e-30
    centre = np.array([np.bincount(own, axis) for axis in places.mean(axis=1)]) / np.bincount(own)
    spokes = (places - centre[:, None, own]).astype(np.float32)
    radius = np.full(len(first), 1e-30, np.float32)
    np.maximum.at(radius, own, np.sqrt(dot(spokes, spokes).max(axis=0)))

    # Sizes are classed about the median, so that pieces which are all alike are never parted.
    size = np.rint(np.log2(radius / np.median(radius)) / 2).astype(np.intp)
    alike = kind[first] * 256 + size
    order = np.lexsort((first, alike))
    rank = np.arange(len(order)) - np.searchsorted(alike[order], alike[order])
    merged = np.empty(len(order), np.intp)
    merged[order] = np.cumsum(rank % _MERGED == 0) - 1
    keeper = np.empty(merged.max() + 1, np.intp)
    shuffled = np.random.default_rng(0).permutation(len(order))
    keeper[merged[shuffled]] = shuffled
    keeper = keeper[merged]
    growth = np.sqrt(np.bincount(merged, area)[merged] / area[keeper])
    growth = np.minimum(growth, _MERGED)

    # A piece's place is taken by one that is about this far away. A few are much farther, where the
    # order jumps, but those are as likely to have another beside them.
    gaps = np.linalg.norm(centre - centre[:, keeper], axis=0)
    is_dropped = keeper != np.arange(len(keeper))
    typical = float(np.median(gaps[is_dropped])) if is_dropped.any() else 0.0
    wrong = np.maximum(growth * radius[keeper], np.minimum(gaps, typical))
    grown = places + spokes * (growth - 1).astype(np.float32)[own]
    return Thinned(
        is_dropped[own], (wrong * (np.bincount(merged)[merged] > 1)).astype(np.float32)[own], grown
    )
