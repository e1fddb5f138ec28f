"""Unrolls what is round about an upright axis: towers, apses, spires, domes and vases.

Laid flat in any one plane, these would have courses that sag. Unrolled, v is the distance up the
profile and u the distance round it. What tapers much is cut into gores, like a globe's paper.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import LEVEL, smooth_pieces
from proctex.geometry.mesh import Mesh

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

_MOST_SKEW = 0.06  # the RMS sine of the angle by which normals miss the axis
_MOST_STRETCH = 0.12  # the mean change in area
_MOST_TAPER = 0.08  # of a piece that is unrolled whole: its radius' deviation over its mean
_LEAST_TURN = 1e-3  # less than this is too nearly straight to find an axis for


@dataclass(frozen=True, eq=False)
class _Pieces:
    of_triangle: Indices
    areas: Array

    def mean(self, values: Array) -> Array:
        """For each triangle, the mean over its piece of a value given by triangle or by corner."""
        by_triangle = values.mean(axis=1) if values.ndim > 1 else values
        total = np.bincount(self.of_triangle, self.areas * by_triangle)
        whole = np.maximum(np.bincount(self.of_triangle, self.areas), 1e-300)
        return np.asarray((total / whole)[self.of_triangle])


def unroll(mesh: Mesh, among: NDArray[np.bool_]) -> tuple[Indices, Array]:
    """Those of the marked triangles that can be unrolled, and their corners' (u, v) in metres."""
    if not among.any():
        return np.flatnonzero(among), np.empty((0, 3, 2))
    vectors = mesh.area_vectors()
    areas = np.linalg.norm(vectors, axis=1)
    chosen = np.flatnonzero(among & (np.abs(vectors[:, 1]) < LEVEL * areas))
    if not len(chosen):
        return chosen, np.empty((0, 3, 2))
    triangles = mesh.triangles[chosen]
    pieces = _Pieces(smooth_pieces(Mesh(mesh.positions, mesh.normals, triangles)), areas[chosen])
    corners = mesh.positions[triangles]
    # Plans are complex numbers z + ix, whose argument grows to the right, seen from outside.
    normals = mesh.normals[triangles].astype(np.float64)
    spokes, is_round = _spokes(pieces, _plan(corners), _plan(normals))

    chosen, spokes, heights = chosen[is_round], spokes[is_round], corners[is_round, :, 1]
    pieces = _Pieces(pieces.of_triangle[is_round], areas[chosen])
    facing = vectors[chosen] / areas[chosen, None]
    uv = np.stack([_around(pieces, spokes, facing), _uphill(pieces, spokes, heights)], axis=2)
    first, second = (uv[:, corner] - uv[:, 0] for corner in (1, 2))
    flat_areas = 0.5 * (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0])
    fits = pieces.mean(np.abs(flat_areas / pieces.areas - 1)) < _MOST_STRETCH
    return chosen[fits], uv[fits]


def _plan(vectors: Array) -> NDArray[np.complex128]:
    return np.asarray(vectors[..., 2] + 1j * vectors[..., 0])


def _spokes(
    pieces: _Pieces, places: NDArray[np.complex128], normals: NDArray[np.complex128]
) -> tuple[NDArray[np.complex128], NDArray[np.bool_]]:
    """From the axis that the normals pass nearest to, to each corner; and whether they meet it."""
    places = places - (pieces.mean(places.real) + 1j * pieces.mean(places.imag))[:, None]
    a, b, miss = -normals.imag, normals.real, (places * normals.conj()).imag
    aa, ab, bb = pieces.mean(a * a), pieces.mean(a * b), pieces.mean(b * b)
    a_miss, b_miss = pieces.mean(a * miss), pieces.mean(b * miss)
    determinant = aa * bb - ab * ab
    turns = determinant > _LEAST_TURN * (aa + bb) ** 2
    axis = (bb * a_miss - ab * b_miss) + 1j * (aa * b_miss - ab * a_miss)
    spokes = places - (axis / np.where(turns, determinant, 1.0))[:, None]
    bearing = spokes * normals.conj()
    meets = pieces.mean(bearing.imag**2) < _MOST_SKEW**2 * pieces.mean(np.abs(bearing) ** 2)
    return spokes, turns & meets


def _around(pieces: _Pieces, spokes: NDArray[np.complex128], facing: Array) -> Array:
    """u. A whole ring is cut at the back, toward -Z, and part of a ring where it is open."""
    radii, middles = np.abs(spokes), spokes.mean(axis=1)
    radius = pieces.mean(radii)
    bulk = pieces.mean(middles.real) + 1j * pieces.mean(middles.imag)
    front = np.where(np.abs(bulk) > 0.05 * radius, bulk, 1.0)
    # Measured from the triangle's middle, so that no triangle straddles the cut.
    beside = np.angle(spokes * middles.conj()[:, None]) * (radii > 0.01 * radii.max(1)[:, None])
    angles = np.angle(middles / front)[:, None] + beside
    # Both halves of a quadrilateral agree on this, so gores have straight edges.
    midway = 0.5 * (angles.min(axis=1) + angles.max(axis=1)) + 1e-4
    past_cut = 2 * np.pi * (midway > np.pi)
    angles, midway = angles - past_cut[:, None], midway - past_cut

    gore = np.where(pieces.mean(np.abs(facing[:, 1])) > 0.55, np.pi / 4, np.pi / 2)
    meridian = (gore * np.round(midway / gore))[:, None]
    tapers = pieces.mean((radii - radius[:, None]) ** 2) > (_MOST_TAPER * radius) ** 2
    reach = np.where(tapers[:, None], radii, radius[:, None])
    # The gore at the back is in two halves, which this joins.
    start = np.where(tapers[:, None] & (meridian < -3), np.pi, meridian) * radius[:, None]
    outward = np.sign(pieces.mean((_plan(facing) * middles.conj()).real))
    return np.asarray(outward[:, None] * (start + (angles - meridian) * reach))


def _uphill(pieces: _Pieces, spokes: NDArray[np.complex128], heights: Array) -> Array:
    """v. It starts at the height of the piece's foot, so courses carry on into flat walls."""
    piece = np.repeat(pieces.of_triangle, 3)
    order = np.lexsort((heights.ravel(), piece))
    radius, height = np.abs(spokes).ravel()[order], heights.ravel()[order]
    # Corners of one ring share its mean radius, or their scatter would add up to a distance.
    is_foot = np.diff(piece[order], prepend=-1) != 0
    is_ring = is_foot | (np.diff(height, prepend=height[:1]) > 1e-4 * radius)
    ring = np.cumsum(is_ring) - 1
    radius = (np.bincount(ring, radius) / np.bincount(ring))[ring]
    steps = np.hypot(*(np.diff(each, prepend=each[:1]) for each in (radius, height)))
    walked = np.cumsum(steps * ~is_foot)
    foot = np.flatnonzero(is_foot)[np.cumsum(is_foot) - 1]
    v = np.empty(len(order))
    v[order] = height[foot] + walked - walked[foot]
    return v.reshape(-1, 3)
