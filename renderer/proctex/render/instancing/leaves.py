"""Thins foliage with distance, by stochastic simplification (Cook, Halstead, Planck and Ryu 2007).

A share of the leaves and twigs is kept, and these grow to cover as much as all did. The share is
continuous and a leaf shrinks away before it is dropped, so nothing pops.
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

# placement.glsl has the first three too.
_FADE = 0.25  # of the share, to each side of it
_OUTLINE_SLACK = 0.45
_LEAF_WIDTH, _TWIG_WIDTH = 5.0, 1.3  # that they grow to, in errors that are allowed
_LEAF_TRIANGLES, _TWIG_TRIANGLES = 128, 48  # at most
_FEWEST_PIECES, _FEWEST_KEPT = 16, 4
_FEWEST_SLANTS = 12  # panes, slats, tiles and bars have fewer, and thinning them would show
_FLAT = 0.7  # the mean squared cosine between a leaf's normals and its own
_WIDEST = 0.2  # a leaf's width over the plant's diagonal, and a twig's over its own length
_NOT_THINNED = (-1.0, 1.0, 1.0, 1.0)


class Leaves(NamedTuple):
    """Small, separate pieces at many slants, flat or thin. Each array has a row for each vertex."""

    along: NDArray[Any]  # its offset from its piece's centre, lengthwise
    across: NDArray[Any]
    # The piece's rank from 0 to 1, or -1 if it is never dropped; the error at which it starts to
    # grow; its length over its width; and the least share of such pieces.
    shape: NDArray[Any]

    def thinned(self, positions: NDArray[Any], error: float, half: Array, reach: float) -> Array:
        """As in placement.glsl. Leaves stay in the plant's box, of which `half` is a corner, and
        near an ellipsoid that is `reach` times as large, or else a dense plant would swell."""
        share, wider = self._thinning(error)
        size = size_kept(self.shape[:, :1], share)
        grown = (
            positions + self.along * (size / (share * wider) - 1) + self.across * (size * wider - 1)
        )
        growth = _LEAF_WIDTH * self.shape[:, 1:2] * (wider - 1)
        slack = 1 + _OUTLINE_SLACK * np.minimum(growth / np.linalg.norm(half), 1)
        before, after = (
            np.linalg.norm(it / half, axis=1, keepdims=True) for it in (positions, grown)
        )
        most = np.maximum(before, reach * slack)
        return np.asarray(np.clip(grown * most / np.maximum(after, most), -half, half))

    def is_kept(self, error: float) -> NDArray[np.bool_]:
        return size_kept(self.shape[:, :1], self._thinning(error)[0])[:, 0] > 0

    def _thinning(self, error: float) -> tuple[NDArray[Any], NDArray[Any]]:
        """The share, and the factor for the width. A blade grows longer only once it is round."""
        _, onset, aspect, least = np.hsplit(self.shape, 4)
        wider = np.clip(error / onset, 1, 1e6)
        share = np.maximum(np.minimum(1 / wider, aspect / wider**2), least)
        return share, np.minimum(1 / share, np.sqrt(aspect / share))


def no_leaves(vertices: int) -> Leaves:
    return Leaves(
        np.zeros((vertices, 3)), np.zeros((vertices, 3)), np.tile(_NOT_THINNED, (vertices, 1))
    )


def size_kept(rank: NDArray[Any], share: NDArray[Any]) -> NDArray[Any]:
    """From 1 for a low rank to 0 for a high one, such that the mean of its square is `share`."""
    fade = np.maximum(np.minimum(_FADE * share, 1 - share), 1e-6)
    return np.asarray(np.sqrt(np.clip(0.5 + 0.5 * (share - rank) / fade, 0, 1)))


def find_leaves(mesh: Mesh) -> Leaves:
    point = weld(mesh.positions)[1]
    joints = point[mesh.triangles]
    root = components(np.tile(joints[:, 0], 2), joints[:, 1:].T.ravel(), mesh.vertex_count)
    piece = np.unique(root[point], return_inverse=True)[1]
    owner, vectors = piece[mesh.triangles[:, 0]], mesh.area_vectors()
    areas, pieces = np.linalg.norm(vectors, axis=1) + 1e-300, piece.max() + 1
    area = np.bincount(owner, areas, pieces) + 1e-300
    flatness, normal = _main_axis(
        owner, vectors / (areas**0.5 * area[owner] ** 0.5)[:, None], pieces
    )
    centre = _sums(piece, mesh.positions) / np.bincount(piece)[:, None]
    offsets = mesh.positions - centre[piece]
    axis = _main_axis(piece, offsets, pieces)[1]
    reach, length = np.einsum("ij,ij->i", offsets, axis[piece]), np.full(pieces, 1e-30)
    np.maximum.at(length, piece, 2 * np.abs(reach))

    (low, high), triangles = mesh.bounds(), np.bincount(owner, minlength=pieces)
    diagonal, is_flat = np.linalg.norm(high - low) + 1e-30, flatness > _FLAT
    width = np.maximum(area / length / np.where(is_flat, 1, np.pi), 1e-9 * diagonal)
    is_leaf = is_flat & (width < _WIDEST * diagonal) & (triangles <= _LEAF_TRIANGLES)
    is_twig = ~is_flat & (width < _WIDEST * length) & (triangles <= _TWIG_TRIANGLES)
    shape = np.tile(_NOT_THINNED, (pieces, 1))
    for is_one, slant, widest in ((is_leaf, normal, _LEAF_WIDTH), (is_twig, axis, _TWIG_WIDTH)):
        chosen = np.flatnonzero(is_one)
        if len(chosen) >= _FEWEST_PIECES and _count_slants(slant[chosen]) >= _FEWEST_SLANTS:
            shape[chosen, 0] = _ranks((centre[chosen] - low) / diagonal)
            shape[chosen, 1] = width[chosen] / widest
            shape[chosen, 2] = np.maximum(length / width, 1)[chosen]
            shape[chosen, 3] = _FEWEST_KEPT / len(chosen)

    # A leaf grows in its plane. A twig may be bent, so it swells along its normals.
    sideways = np.cross(normal, axis)[piece]
    in_plane = np.einsum("ij,ij->i", offsets, sideways)[:, None] * sideways
    outward = _sums(point, mesh.normals)[point]
    outward *= 0.5 * width[piece, None] / (np.linalg.norm(outward, axis=1, keepdims=True) + 1e-30)
    across, is_thinned = np.where(is_flat[piece, None], in_plane, outward), shape[piece, :1] >= 0
    return Leaves(reach[:, None] * axis[piece] * is_thinned, across * is_thinned, shape[piece])


def _count_slants(directions: Array) -> int:
    """Opposite ones count as the same."""
    products = np.rint(3 * directions[:, :, None] * directions[:, None]).reshape(-1, 9)
    return len(distinct_rows(products.astype(np.int32))[0])


def _ranks(places: Array) -> Array:
    """Stepping by the golden ratio along a Z curve spreads any share evenly through the plant."""
    turn = np.argsort(np.argsort(z_order(places.T, 10)))
    return np.asarray((np.argsort(np.argsort(turn * GOLDEN % 1)) + 0.5) / len(places))


def _sums(group: NDArray[Any], rows: NDArray[Any]) -> Array:
    return np.column_stack([np.bincount(group, each) for each in rows.T]).astype(np.float64)


def _main_axis(group: NDArray[np.intp], vectors: Array, count: int) -> tuple[Array, Array]:
    """The greatest eigenvalue of each group's sum of outer products, and its eigenvector."""
    sums = [np.bincount(group, a * b, count) for a in vectors.T for b in vectors.T]
    values, axes = np.linalg.eigh(np.transpose(sums).reshape(-1, 3, 3))
    return values[:, -1], axes[:, :, -1]
