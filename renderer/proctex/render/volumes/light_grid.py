"""How much of a volume lies between each of its voxels and the light. No OpenGL.

Grids are indexed [z, y, x], and hold the optical depth across one voxel.
"""

import math

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.float32]

_LONGEST_SKIP = 10  # voxels
_MARGIN = 2  # voxels that count as occupied round those that are, for wisps between their centres
_SKY_SHARE = 0.6  # of the extinction: what is scattered forward still arrives


def depths_toward(density: Grid, direction: NDArray[np.float64]) -> Grid:
    """The optical depth from each voxel's centre, by shearing the slices into line and summing.

    Each is resampled only twice, so a shadow stays sharp however long it is.
    """
    heading = direction[::-1]
    axis = int(np.abs(heading).argmax())
    order = slice(None, None, -1 if heading[axis] > 0 else 1)  # the lit end first
    slices = np.moveaxis(density, axis, 0)[order]
    count, rows, columns = slices.shape
    offsets = np.outer(np.arange(count), np.delete(heading, axis) / abs(heading[axis]))
    offsets -= offsets.min(axis=0)
    total = np.zeros(np.add((rows, columns), offsets.max(axis=0).astype(int) + 1), np.float32)
    depths = np.zeros_like(slices)
    for own, depth, (down, across) in zip(slices, depths, offsets.tolist(), strict=True):
        (y, top), (x, left) = math.modf(down), math.modf(across)
        taps = [
            (total[int(top) + row :, int(left) + column :][:rows, :columns], high * wide)
            for row, high in enumerate((1 - y, y))
            for column, wide in enumerate((1 - x, x))
        ]
        depth += sum((weight * window for window, weight in taps), 0.5 * own)
        for window, weight in taps:
            window += weight * own
    return np.moveaxis(depths[order], 0, axis) / np.float32(abs(heading[axis]))


def openness(density: Grid) -> Grid:
    """Ambient occlusion: the mean transmittance over six wide cones, one along each half axis."""
    clearness = np.exp(-_SKY_SHARE * density)
    total = np.zeros_like(density)
    for axis in range(3):
        slices = np.moveaxis(clearness, axis, 0)
        both_ways = np.stack([slices, slices[::-1]], axis=1)
        light = np.ones((2, slices.shape[1] + 2, slices.shape[2] + 2), np.float32)
        for own in both_ways:
            rows = light[:, :-2] + light[:, 1:-1] + light[:, 2:]
            arriving = (rows[..., :-2] + rows[..., 1:-1] + rows[..., 2:]) / 9
            light[:, 1:-1, 1:-1], own[:] = arriving * own, arriving
        total += np.moveaxis(both_ways[:, 0] + both_ways[::-1, 1], 0, axis)
    return total / np.float32(6)


def empty_space(occupied: NDArray[np.bool_]) -> Grid:
    """Whole voxels that a ray may skip from anywhere in each, whichever way it goes."""
    skips = np.zeros(occupied.shape, np.uint8)
    for reach in range(1, _MARGIN + _LONGEST_SKIP):
        for axis in range(3):
            before = np.moveaxis(occupied, axis, 0)
            occupied = occupied.copy()
            grown = np.moveaxis(occupied, axis, 0)
            grown[1:] |= before[:-1]
            grown[:-1] |= before[1:]
        if reach >= _MARGIN:
            skips += ~occupied
    return skips.astype(np.float32)


def mean_cover(density: Grid, inside: NDArray[np.bool_]) -> float:
    """The share of the light that it stops, averaged over the shape's outline from three sides."""
    stopped = sum(-np.expm1(-density.sum(axis)).sum() for axis in range(3))
    return float(stopped / max(sum(inside.any(axis).sum() for axis in range(3)), 1))


def mean_glow(density: Grid, emission: Grid, inside: NDArray[np.bool_]) -> NDArray[np.float64]:
    """The emitted radiance that leaves the shape, averaged over its outline from six sides."""
    total, area = np.zeros(3), 0
    for axis in range(3):
        before = density.cumsum(axis) - density
        after = density.sum(axis, keepdims=True) - density - before
        leaving = -np.expm1(-density) * (np.exp(-before) + np.exp(-after.clip(0)))
        total += leaving.ravel() @ emission.reshape(-1, 3)
        area += 2 * int(np.count_nonzero(inside.any(axis)))
    return total / max(area, 1)
