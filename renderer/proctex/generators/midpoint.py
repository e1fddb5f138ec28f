"""Midpoint displacement on a grid that wraps: the diamond-square algorithm."""

import itertools
from collections.abc import Iterator

import numpy as np

from proctex.generators.recipe import Recipe
from proctex.support.resampling import Grid


def refinements(recipe: Recipe) -> Iterator[Grid]:
    """Grids that double, until one is as large as the recipe's. Each keeps the last one's nodes."""
    (rows, columns), across = recipe.shape, int(recipe["frequency"])
    streams = (np.random.default_rng([recipe.seed % 2**64, level]) for level in itertools.count())
    cells = max(round(across * rows / columns), 1), across
    heights = next(streams).standard_normal(cells, np.float32)
    # Each of the two steps shortens the distance between nodes by the root of two.
    shrink, spread = 2 ** (-recipe["hurst"] / 2), 1.0
    yield heights
    while heights.shape[0] < rows or heights.shape[1] < columns:
        offsets = next(streams).standard_normal((3, *heights.shape), np.float32)
        along, down = heights + np.roll(heights, -1, 1), heights + np.roll(heights, -1, 0)
        spread *= shrink
        centres = (along + np.roll(along, -1, 0)) / 4 + spread * offsets[0]
        spread *= shrink
        finer = np.empty((2 * heights.shape[0], 2 * heights.shape[1]), np.float32)
        finer[::2, ::2], finer[1::2, 1::2] = heights, centres
        finer[::2, 1::2] = (along + centres + np.roll(centres, 1, 0)) / 4 + spread * offsets[1]
        finer[1::2, ::2] = (down + centres + np.roll(centres, 1, 1)) / 4 + spread * offsets[2]
        yield (heights := finer)
