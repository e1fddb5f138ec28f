"""Finds faces of different parts that overlap in one plane, where a depth test cannot choose."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import area_vectors

Indices = NDArray[np.intp]

MOST_LAYERS = 7
_NORMAL_STEPS = 200  # to a unit, along each axis
_THICKNESS = 2e-5  # of a plane, in sizes of the scene: more than a file's rounding
_MOST_PAIRS = 4_000_000  # of triangles that are compared; any further ones are taken to overlap
_BATCH = 100_000


def decal_layers(corners: NDArray[np.float64], part: Indices, size: float) -> Indices:
    """For each triangle (n, 3, 3), how many layers to draw it in front of its plane.

    Where parts overlap, the one with the least area in that plane is on top, as a decal would be.
    """
    layers = np.zeros(len(part), np.intp)
    if part.min() == part.max():
        return layers
    areas = area_vectors(corners)
    plane = _planes(corners, areas, _THICKNESS * size)
    # A patch is the triangles of one part in one plane.
    keys, patch = np.unique(plane * (part.max() + 1) + part, return_inverse=True)
    plane_of_patch = keys // (part.max() + 1)
    shared = np.flatnonzero(np.bincount(plane_of_patch)[plane] > 1)
    shared = shared[np.argsort(patch[shared], kind="stable")]
    flat = _flattened(corners[shared], areas[shared])
    overlapping = _overlapping(flat, plane[shared], patch[shared], _THICKNESS * size)

    area = np.bincount(patch, np.linalg.norm(areas, axis=1)) / size**2
    ordered = overlapping[np.lexsort((-area[overlapping].round(9), plane_of_patch[overlapping]))]
    below = np.arange(len(ordered)) - np.searchsorted(*[plane_of_patch[ordered]] * 2)
    of_patch = np.zeros(len(keys), np.intp)
    of_patch[ordered] = np.minimum(below, MOST_LAYERS)
    return of_patch[patch]


def _planes(corners: NDArray[np.float64], areas: NDArray[np.float64], thickness: float) -> Indices:
    """One number for triangles that face one way at one distance."""
    lengths = np.maximum(np.linalg.norm(areas, axis=1, keepdims=True), 1e-300)
    # The odd offset keeps round directions clear of the borders between steps.
    steps = np.floor(areas / lengths * _NORMAL_STEPS + 0.4371).astype(np.int64) + _NORMAL_STEPS + 1
    direction = np.unique(steps @ (1, 1 << 10, 1 << 20), return_inverse=True)[1]
    normals = np.column_stack([np.bincount(direction, column) for column in areas.T])
    normals = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    middles = (corners[:, 0] + corners[:, 1] + corners[:, 2]) / 3
    distance = np.einsum("tk,tk->t", middles, normals[direction])
    order = np.lexsort((distance, direction))
    starts = (np.diff(direction[order]) != 0) | (np.diff(distance[order]) > thickness)
    plane = np.zeros(len(order), np.intp)
    plane[order[1:]] = np.cumsum(starts)
    return plane


def _flattened(corners: NDArray[np.float64], areas: NDArray[np.float64]) -> NDArray[np.float64]:
    """Each triangle without the coordinate that it faces along most: (n, 3, 2)."""
    facing = (np.abs(areas) * (1.0, 1.1, 1.2)).argmax(axis=1)  # no tie for a diagonal plane
    return np.take_along_axis(corners, (facing[:, None, None] + (1, 2)) % 3, axis=2)


def _overlapping(
    flat: NDArray[np.float64], plane: Indices, patch: Indices, slack: float
) -> Indices:
    """The patches that overlap another. The triangles are sorted by patch, and so by plane."""
    later = np.searchsorted(patch, patch, "right")  # where the next patch starts
    counts = np.searchsorted(plane, plane, "right") - later
    pairs = np.bincount(plane, counts)
    cheapest_first = np.argsort(pairs, kind="stable")
    affordable = np.zeros(len(pairs), np.bool_)
    affordable[cheapest_first] = np.cumsum(pairs[cheapest_first]) <= _MOST_PAIRS
    counts *= affordable[plane]
    first = np.repeat(np.arange(len(flat)), counts)
    second = np.arange(len(first)) + np.repeat(later - (np.cumsum(counts) - counts), counts)
    for low, high in zip(flat.min(axis=1).T, flat.max(axis=1).T, strict=True):
        near = (low[first] < high[second] - slack) & (low[second] < high[first] - slack)
        first, second = first[near], second[near]
    found = [patch[~affordable[plane]]]
    for start in range(0, len(first), _BATCH):
        ours, theirs = first[start : start + _BATCH], second[start : start + _BATCH]
        apart = _parted(flat[ours], flat[theirs], slack) | _parted(flat[theirs], flat[ours], slack)
        found += [patch[ours[~apart]], patch[theirs[~apart]]]
    return np.unique(np.concatenate(found))


def _parted(
    ours: NDArray[np.float64], theirs: NDArray[np.float64], slack: float
) -> NDArray[np.bool_]:
    """The separating axis test, along the normals of our edges."""
    axes = (np.roll(ours, 1, axis=1) - ours)[..., ::-1] * (1, -1)
    axes /= np.maximum(np.linalg.norm(axes, axis=2, keepdims=True), 1e-300)
    own, other = (axes @ each.swapaxes(1, 2) for each in (ours, theirs))
    common = np.minimum(own.max(axis=2), other.max(axis=2)) - np.maximum(own.min(2), other.min(2))
    return np.asarray((common < slack).any(axis=1))
