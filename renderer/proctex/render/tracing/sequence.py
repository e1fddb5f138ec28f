"""Sample points whose errors cancel between neighbours, so that a small filter removes them.

Each point of a grid takes the next run of one Owen-scrambled Sobol sequence, in a shuffled Z order
(Ahmed and Wonka 2020). Any square block of the grid then shares one well-stratified set.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.hits import Floats, Ints

_BITS, _GRID_BITS = 17, 6


def rank_at(x: NDArray[np.integer], y: NDArray[np.integer]) -> Ints:
    """Which run of the sequence a point of a grid takes."""
    side = (1 << _GRID_BITS) - 1
    return np.asarray(_ranks()[y & side, x & side])


def squares(rank: Ints, count: int) -> Floats:
    """(ranks, count, 2) in the unit square. `count` is a power of two."""
    return _runs(_sobol(), rank, count)


def hemisphere(rank: Ints, count: int) -> Floats:
    """(ranks, count, 3): unit vectors about +z, as dense as their cosine."""
    return _runs(_cosine_weighted(), rank, count)


def variance_of_mean(samples: Floats) -> Floats:
    """For runs (n, count) of two or more. Each half of a run is stratified too, so their difference
    tells the error; the spread of single samples would overstate it many times."""
    count = samples.shape[1]
    signs = np.where(np.arange(count) < count // 2, 1, -1).astype(np.float32)
    sums = (np.einsum("ns,s->n", samples, it) / count for it in (signs, np.abs(signs)))
    difference, mean = sums
    spread = np.maximum(np.einsum("ns,ns->n", samples, samples) / count - mean * mean, 0)
    return np.asarray(0.7 * difference * difference + least_variance(spread, count))


def least_variance(spread: Floats, count: NDArray[np.intp] | int) -> Floats:
    """Of the mean of stratified samples across an edge, given the variance of one sample.

    It is the floor under any estimate, as a few samples may all agree by chance.
    """
    return np.asarray(spread / np.maximum(count, 1) ** 1.5, np.float32)


def _runs(points: Floats, rank: Ints, count: int) -> Floats:
    return points.reshape(-1, count, points.shape[1]).take(rank, axis=0, mode="wrap")


@cache
def _ranks() -> Ints:
    random, ranks = np.random.default_rng(1), np.zeros((1, 1), np.int32)
    for _ in range(_GRID_BITS):
        side = len(ranks)
        order = random.random((side, side, 4)).argsort(axis=2).astype(np.int32)
        quarters = (4 * ranks[..., None] + order).reshape(side, side, 2, 2)
        ranks = quarters.transpose(0, 2, 1, 3).reshape(2 * side, 2 * side)
    return ranks


@cache
def _sobol() -> Floats:
    random, points, column = np.random.default_rng(2), np.zeros((1, 2), np.int32), 1 << _BITS - 1
    for bit in range(_BITS):
        points = np.concatenate([points, points ^ np.array([1 << _BITS - 1 - bit, column])])
        column ^= column >> 1
    for axis in range(2):
        # Owen's scrambling: each bit flips by chance, given the bits above it.
        shuffled = np.zeros(1, np.int32)
        for _ in range(_BITS):
            flips = random.integers(2, size=(len(shuffled), 1), dtype=np.int32)
            shuffled = (2 * shuffled[:, None] + (flips ^ (0, 1))).ravel()
        points[:, axis] = shuffled[points[:, axis]]
    return ((points + 0.5) / (1 << _BITS)).astype(np.float32)


@cache
def _cosine_weighted() -> Floats:
    area, turn = _sobol().T
    radius, angle = np.sqrt(area), np.float32(2 * np.pi) * turn
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), np.sqrt(1 - area)])
