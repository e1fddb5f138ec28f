"""Gives every chart of a surface its own rectangles of texels in a lightmap."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import Charts
from proctex.geometry.mapping import chart_extents
from proctex.gl.quirks.texture_sizes import not_power_of_two

Values = NDArray[np.float64]
Indices = NDArray[np.intp]

# A tile this many texels across gets a border. A narrower one is looked up between its outer
# texels' centres instead, which shifts it by half a texel at most and saves most of the map.
BORDERED_FROM = 6
_LONGEST_TILE = 2000
_EVEN_WITHIN = 2.5  # a chart whose texels would differ less in size stays whole
_FULL_ENOUGH = 0.4  # of its rectangle, or a tile is quartered


@dataclass(frozen=True, eq=False)
class Atlas:
    """A tile is a chart, or the part of a large chart that has texels of one size."""

    size: tuple[int, int]
    tile: Indices  # of each triangle
    rectangles: NDArray[np.int32]  # of each tile: left, bottom, width and height, with the border
    texel: NDArray[np.float32]  # of each tile, in metres
    # Both (triangles, 3, 2), in texels.
    painted: NDArray[np.float32]  # where a corner lies when the map is computed
    looked_up: NDArray[np.float32]  # where it reads, never touching another tile


def chart_breadths(flat: Values, charts: Charts) -> Values:
    """Each chart's area over its length, from its flattened corners."""
    low, high = chart_extents(flat, charts.of_triangle)
    length = np.maximum((high - low).max(axis=1), 1e-30)
    return np.asarray(np.bincount(charts.of_triangle, _areas(flat)) / length)


def pack_atlas(
    flat: Values, charts: Charts, coarseness: Values, budget: tuple[int, int], finest: float
) -> Atlas:
    """Texels' sides are `finest` times `coarseness`, or as near as the least and the greatest
    number of texels in `budget` allow."""
    area = _areas(flat) + 1e-300
    tile = _tiles(flat, area, charts.of_triangle, coarseness)
    low, high = chart_extents(flat, tile)
    extent = np.maximum(high - low, 1e-30)
    share = (flat - low[tile, None]) / extent[tile, None]
    upright = extent[:, 1] > extent[:, 0]
    extent = np.where(upright[:, None], extent[:, ::-1], extent)
    share = np.where(upright[tile, None, None], share[..., ::-1], share)

    wanted = np.bincount(tile, area / coarseness**2)
    side = np.sqrt(np.bincount(tile, area) / wanted)
    filled = np.maximum(wanted, 0.6 * extent.prod(axis=1) / side**2)
    texels = np.clip(filled.sum() / finest**2, *budget)
    side *= max(np.sqrt(filled.sum() / max(texels, 1)), 1e-30)
    counts = np.clip(np.ceil(extent / side[:, None] - 0.25), 1, _LONGEST_TILE).astype(np.intp)
    # Light changes round a curve, however small it is.
    curved = np.bincount(tile, charts.curved[charts.of_triangle]) > 0
    counts = np.maximum(counts, 1 + (curved[:, None] & (extent > 0.3 * side[:, None])))
    border = (counts >= BORDERED_FROM).astype(np.intp)
    origins, size = _shelve(counts + 2 * border)
    start, count, inset = (
        each[tile, None] for each in (origins + border, counts, 0.5 * (1 - border))
    )
    return Atlas(
        size,
        tile,
        np.hstack([origins, counts + 2 * border]).astype(np.int32),
        (extent / counts).max(axis=1).astype(np.float32),
        (start + share * count).astype(np.float32),
        (start + inset + share * (count - 2 * inset)).astype(np.float32),
    )


def _areas(flat: Values) -> Values:
    a, b = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    return np.asarray(0.5 * np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]))


def _tiles(flat: Values, area: Values, chart: Indices, coarseness: Values) -> Indices:
    finest, coarsest = np.full(chart.max() + 1, np.inf), np.zeros(chart.max() + 1)
    np.minimum.at(finest, chart, coarseness)
    np.maximum.at(coarsest, chart, coarseness)
    graded = (coarsest > _EVEN_WITHIN * finest)[chart]
    if not graded.any():
        return chart
    octave = np.log2(coarseness / finest[chart]).astype(np.intp) * graded
    tile = np.unique(chart * 64 + np.minimum(octave, 63), return_inverse=True)[1]
    middle = flat.mean(axis=1)
    for _ in range(2):
        low, high = chart_extents(flat, tile)
        sparse = np.bincount(tile, area) < _FULL_ENOUGH * (high - low).prod(axis=1)
        quarter = (middle > 0.5 * (low + high)[tile]) @ (1, 2) * (graded & sparse[tile])
        tile = np.unique(tile * 4 + quarter, return_inverse=True)[1]
    return tile


def _shelve(sizes: Indices) -> tuple[Indices, tuple[int, int]]:
    """Lays rectangles in rows, tallest first. Returns their origins and the size they fill."""
    width = max(int(sizes[:, 0].max()), int(np.sqrt(1.5 * sizes.prod(axis=1).sum())) + 1)
    order = np.lexsort((-sizes[:, 0], -sizes[:, 1]))
    edges = np.concatenate([[0], np.cumsum(sizes[order, 0])])
    origins = np.empty_like(sizes)
    first, height = 0, 0
    while first < len(order):
        end = int(np.searchsorted(edges, edges[first] + width, side="right")) - 1
        origins[order[first:end], 0] = edges[first:end] - edges[first]
        origins[order[first:end], 1] = height
        height += int(sizes[order[first], 1])
        first = end
    return origins, not_power_of_two(width, height)
