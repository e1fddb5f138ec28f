"""Subdivides triangles by bisecting their longest edges, leaving no cracks."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import row_digests

Corners = NDArray[np.float64]  # (triangles, 3, columns), the position first
Indices = NDArray[np.intp]

_MOST_ROUNDS = 48
_MOST_ADDED = 40_000


def subdivide(
    corners: Corners,
    shortest: float,
    is_too_large: Callable[[Corners], NDArray[np.bool_]],
    may_be_cut: NDArray[np.bool_] | None = None,
) -> tuple[Corners, Indices]:
    """Halves triangles until none is too large, but cuts no edge under `shortest`.

    Returns the pieces, and for each the triangle that it came from.
    """
    is_small = np.zeros(len(corners), np.bool_) if may_be_cut is None else ~may_be_cut
    is_small[~is_small] = _lengths(corners[~is_small, :, :3]).max(axis=1) < shortest
    source = np.flatnonzero(~is_small)
    large, most = corners[source].astype(np.float64), len(source) + _MOST_ADDED
    untested = np.arange(len(large))
    for _ in range(_MOST_ROUNDS):
        untested = untested[_lengths(large[untested]).max(axis=1) >= shortest]
        chosen = large[untested[is_too_large(large[untested, :, :3])]]
        if not len(chosen) or len(large) > most:
            break
        marked = _edge_keys(chosen)[np.arange(len(chosen)), _lengths(chosen).argmax(axis=1)]
        # Whatever shares a marked edge is cut there too.
        cut = np.isin(_edge_keys(large), marked).any(axis=1)
        pieces, of_piece = _cut(large[cut], marked)
        large = np.concatenate([large[~cut], pieces])
        source = np.concatenate([source[~cut], source[cut][of_piece]])
        untested = np.arange(len(large) - len(pieces), len(large))
    if len(large) + np.count_nonzero(is_small) == len(corners):
        return corners, np.arange(len(corners))
    source = np.concatenate([np.flatnonzero(is_small), source])
    pieces = corners.take(source, axis=0)
    pieces[len(source) - len(large) :] = large
    return pieces, source


def _cut(corners: Corners, marked: NDArray[np.uint64]) -> tuple[Corners, Indices]:
    source = np.arange(len(corners))
    for _ in range(3):
        lengths = np.isin(_edge_keys(corners), marked) * _lengths(corners)
        cut = lengths.any(axis=1)
        edge = lengths[cut].argmax(axis=1)
        start, end, tip = (corners[np.flatnonzero(cut), (edge + step) % 3] for step in range(3))
        middle = 0.5 * (start + end)
        halves = np.stack([start, middle, tip], 1), np.stack([middle, end, tip], 1)
        corners = np.concatenate([corners[~cut], *halves])
        source = np.concatenate([source[~cut], source[cut], source[cut]])
    return corners, source


def _lengths(corners: Corners) -> NDArray[np.float64]:
    along = corners[:, [1, 2, 0], :3] - corners[..., :3]
    return np.asarray(np.sqrt(np.einsum("tck,tck->tc", along, along)))


def _edge_keys(corners: Corners) -> NDArray[np.uint64]:
    """The same whichever way an edge runs."""
    points = corners[..., :3].astype(np.float32).reshape(-1, 3) + np.float32(0)  # no -0
    keys = row_digests(points).reshape(-1, 3)
    return np.asarray(keys + keys[:, [1, 2, 0]])
