"""Arithmetic on many vectors and triangles, stored as (3, count) in single precision."""

from functools import cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Singles = NDArray[np.float32]
Real = TypeVar("Real", np.float32, np.float64)

_TINY = np.float32(1e-35)


def dot(a: Singles, b: Singles) -> Singles:
    return np.asarray(a[0] * b[0] + a[1] * b[1] + a[2] * b[2])


def cross(a: NDArray[Real], b: NDArray[Real]) -> NDArray[Real]:
    product = np.empty_like(a, order="C")
    for axis in range(3):
        np.multiply(a[axis - 2], b[axis - 1], out=product[axis])
        product[axis] -= a[axis - 1] * b[axis - 2]
    return product


def unit(vectors: Singles) -> Singles:
    return np.asarray(vectors / (np.sqrt(dot(vectors, vectors)) + np.float32(1e-30)))


def barycentric(offset: Singles, ab: Singles, ac: Singles) -> tuple[Singles, Singles]:
    """The weights of b and c, for the foot in each triangle's plane of a + `offset`."""
    normal = cross(ab, ac)
    lever = cross(offset, normal / (dot(normal, normal) + _TINY))
    return -dot(lever, ac), dot(lever, ab)


def closest_points(offset: Singles, ab: Singles, ac: Singles) -> tuple[Singles, Singles, Singles]:
    """The weights of b and c at each triangle's point nearest a + `offset`, and the distance²."""
    u, v = barycentric(offset, ab, ac)
    outside = np.flatnonzero((u < 0) | (v < 0) | (u + v > 1))
    p, b, c = (each.take(outside, axis=1) for each in (offset, ab, ac))
    on_ab, on_ac = v[outside] < 0, u[outside] < 0
    on_ac &= ~on_ab | (dot(p, b) < 0)
    on_ab &= ~on_ac
    on_bc = ~(on_ab | on_ac)
    start = b * on_bc
    edge = np.where(on_ab, b, c) - start
    share = np.clip(dot(p - start, edge) / (dot(edge, edge) + _TINY), 0, 1)
    u[outside], v[outside] = share * on_ab + (1 - share) * on_bc, share * ~on_ab
    gap = offset - u * ab - v * ac
    return u, v, dot(gap, gap)


def z_order(places: NDArray[np.floating[Any]], bits: int) -> NDArray[np.intp]:
    """Morton codes of points in the unit cube, with so many `bits` for each axis."""
    spaced = _spaced(bits)
    x, y, z = (
        spaced.take((np.clip(it, 0, 1) * (len(spaced) - 1)).astype(np.intp)) for it in places
    )
    return np.asarray(y | x << 1 | z << 2)


@cache
def _spaced(bits: int) -> NDArray[np.intp]:
    steps = np.arange(1 << bits)
    return np.asarray(sum((steps >> bit & 1) << 3 * bit for bit in range(bits)))
