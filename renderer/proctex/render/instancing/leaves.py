"""Thins foliage with distance, by stochastic simplification (Cook, Halstead, Planck and Ryu 2007).

A share of the leaves is kept, and these grow to cover as much as all did. The share is continuous
and a leaf shrinks away before it is dropped, so nothing pops.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import components, distinct_rows
from proctex.geometry.mesh import Mesh
from proctex.geometry.triangle_math import z_order
from proctex.geometry.welding import weld
from proctex.render.projection import Array
from proctex.render.sampling import GOLDEN

FADE = 0.25  # of the share, to each side of it; as in placement.glsl

_WIDTH_IN_ERRORS = 5.0  # a leaf may grow to this many times the error that is allowed
_MOST_TRIANGLES = 128  # of a leaf
_FEWEST_LEAVES, _FEWEST_KEPT = 16, 5
_FEWEST_SLANTS = 12  # panes, slats and tiles have fewer, and thinning them would show
_FLAT = 0.7  # the mean squared cosine between a leaf's normals and its own
_WIDEST = 0.2  # of the plant's diagonal


class Leaves(NamedTuple):
    """Small, flat, separate pieces at many slants."""

    rank: Array  # of each vertex, like the next two: from 0 to 1, or -1 if it is on no leaf
    along: Array  # its offset from the leaf's centre, lengthwise
    across: Array
    shape: Array  # for `thinning`


def find_leaves(mesh: Mesh) -> Leaves:
    count, point = mesh.vertex_count, weld(mesh.positions)[1]
    joints = point[mesh.triangles]
    root = components(np.tile(joints[:, 0], 2), joints[:, 1:].T.ravel(), count)
    piece = np.unique(root[point], return_inverse=True)[1]
    owner, vectors = piece[mesh.triangles[:, 0]], mesh.area_vectors()
    areas, pieces = np.linalg.norm(vectors, axis=1) + 1e-300, piece.max() + 1
    area = np.bincount(owner, areas, pieces) + 1e-300
    flatness, normal = _main_axis(owner, vectors / np.sqrt(areas * area[owner])[:, None], pieces)
    sums = np.column_stack([np.bincount(piece, each) for each in mesh.positions.T])
    centre = sums / np.bincount(piece)[:, None]
    offsets = mesh.positions - centre[piece]
    lengthwise = _main_axis(piece, offsets, pieces)[1][piece]
    sideways = np.cross(normal[piece], lengthwise)
    reach, half = np.einsum("ij,ij->i", offsets, lengthwise), np.full(pieces, 1e-30)
    np.maximum.at(half, piece, np.abs(reach))
    width, diagonal = area / (2 * half), np.linalg.norm(np.ptp(mesh.bounds(), axis=0))

    is_leaf = (flatness > _FLAT) & (width < _WIDEST * diagonal)
    is_leaf &= np.bincount(owner, minlength=pieces) <= _MOST_TRIANGLES
    leaves = np.flatnonzero(is_leaf)
    slants = np.rint(3 * normal[leaves, :, None] * normal[leaves, None]).reshape(-1, 9)
    if (
        len(leaves) < _FEWEST_LEAVES
        or len(distinct_rows(slants.astype(np.int32))[0]) < _FEWEST_SLANTS
    ):
        return Leaves(np.full(count, -1.0), np.zeros((count, 3)), np.zeros((count, 3)), np.ones(3))

    # Stepping by the golden ratio along a Z curve spreads any share evenly through the plant.
    leaves = leaves[np.argsort(z_order((centre[leaves] - mesh.bounds()[0]).T / diagonal, 10))]
    rank = np.full(pieces, -1.0)
    rank[leaves[np.argsort(np.arange(len(leaves)) * GOLDEN % 1)]] = np.arange(len(leaves)) + 0.5
    rank[leaves] /= len(leaves)
    typical, length = (np.average(it[leaves], weights=area[leaves]) for it in (width, 2 * half))
    shape = (typical, max(length / typical, 1), _FEWEST_KEPT / len(leaves))
    aside = np.einsum("ij,ij->i", offsets, sideways)
    along, across = (
        (amount * is_leaf[piece])[:, None] * axis
        for amount, axis in ((reach, lengthwise), (aside, sideways))
    )
    return Leaves(rank[piece], along, across, np.array(shape))


def thinning(shape: NDArray[Any], error: NDArray[Any] | float) -> tuple[NDArray[Any], NDArray[Any]]:
    """The share of the leaves to keep, and how many times as wide to make them.

    `shape` is their width, their length over that, and the least share. A blade first grows
    only in width, and then both ways once it is round.
    """
    width, aspect, least = shape
    wider = np.maximum(_WIDTH_IN_ERRORS * error / width, 1)
    share = np.maximum(np.minimum(1 / wider, aspect / wider**2), least)
    return share, np.minimum(1 / share, np.sqrt(aspect / share))


def size_kept(rank: NDArray[Any], share: NDArray[Any] | float) -> NDArray[Any]:
    """From 1 for a low rank to 0 for a high one, such that the mean of its square is `share`."""
    fade = np.maximum(np.minimum(FADE * share, 1 - share), 1e-6)
    return np.asarray(np.sqrt(np.clip(0.5 + 0.5 * (share - rank) / fade, 0, 1)))


def _main_axis(group: NDArray[np.intp], vectors: Array, count: int) -> tuple[Array, Array]:
    """The greatest eigenvalue of each group's sum of outer products, and its eigenvector."""
    sums = [np.bincount(group, a * b, count) for a in vectors.T for b in vectors.T]
    values, axes = np.linalg.eigh(np.transpose(sums).reshape(-1, 3, 3))
    return values[:, -1], axes[:, :, -1]
