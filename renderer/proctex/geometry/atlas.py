"""Gives every chart of a surface its own rectangles of texels in a lightmap."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import Charts
from proctex.geometry.mapping import chart_extents
from proctex.geometry.shared_charts import share_charts
from proctex.geometry.welding import compact
from proctex.gl.quirks.texture_sizes import not_power_of_two

Values = NDArray[np.float64]
Indices = NDArray[np.intp]

# A tile this many texels across gets a border. A narrower one is looked up between its outer
# texels' centres instead, which shifts it by half a texel at most and saves most of the map.
BORDERED_FROM = 6
_LONGEST_TILE = 2000
_EVEN_WITHIN = 2.5  # a chart whose texels would differ less in size stays whole
_FULL_ENOUGH = 0.4  # of its rectangle, or a tile is quartered
_BATCH = 16_384


@dataclass(frozen=True, eq=False)
class Atlas:
    """A tile is a chart, or the part of a large chart that has texels of one size."""

    size: tuple[int, int]
    tile: Indices  # of each triangle
    rectangles: NDArray[np.int32]  # of each tile: left, bottom, width and height, with the border
    texel: NDArray[np.float32]  # of each tile, in metres
    is_shared: NDArray[np.bool_]  # of each tile: whether it is of several faces, which may overlap
    axis: Values  # of each tile: the direction that it is projected along
    breadth: Values  # of each triangle: its own chart's area over its length
    # Both (triangles, 3, 2), in texels.
    painted: NDArray[np.float32]  # where a corner lies when the map is computed
    looked_up: NDArray[np.float32]  # where it reads, never touching another tile


def chart_breadths(flat: Values, charts: Charts) -> Values:
    """Each chart's area over its length, from its flattened corners."""
    return np.asarray(np.bincount(charts.of_triangle, _areas(flat)) / _lengths(flat, charts))


def pack_atlas(
    corners: Values,
    charts: Charts,
    part: Indices,
    coarseness: Values,
    budget: tuple[int, int],
    finest: float,
) -> Atlas:
    """Texels' sides are `finest` times `coarseness`, or as near as the least and the greatest
    number of texels in `budget` allow."""
    flat = charts.flatten(corners)
    area = _areas(flat) + 1e-300
    length = _lengths(flat, charts)
    breadth = (np.bincount(charts.of_triangle, area) / length)[charts.of_triangle]
    texel = coarseness * max(finest, np.sqrt((area / coarseness**2).sum() / budget[1]))
    charts, shared_side = share_charts(charts, length, corners, area, texel, part)
    if shared_side.any():
        flat = charts.flatten(corners)

    tile = _tiles(flat, area, charts.of_triangle, coarseness)
    chart = np.empty(tile.max() + 1, np.intp)  # of each tile
    chart[tile] = charts.of_triangle
    is_shared = shared_side[chart] > 0
    low, high = chart_extents(flat, tile)
    spans = np.maximum(high - low, 1e-30)
    upright = spans[:, 1] > spans[:, 0]
    extent = np.where(upright[:, None], spans[:, ::-1], spans)

    wanted = np.bincount(tile, area / coarseness**2)
    side = np.sqrt(np.bincount(tile, area) / wanted)
    filled = np.maximum(wanted, 0.6 * extent.prod(axis=1) / side**2 * ~is_shared)
    texels = np.clip(filled.sum() / finest**2, *budget)
    side *= max(np.sqrt(filled.sum() / max(texels, 1)), 1e-30)
    side[is_shared] = shared_side[chart[is_shared]]
    counts = np.clip(np.ceil(extent / side[:, None] - 0.25), 1, _LONGEST_TILE).astype(np.intp)
    # Light changes round a curve, however small it is.
    curved = charts.curved[chart]
    counts = np.maximum(counts, 1 + (curved[:, None] & (extent > 0.3 * side[:, None])))
    border = (counts >= BORDERED_FROM).astype(np.intp)
    origins, size = _shelve(counts + 2 * border)
    painted, looked_up = np.empty((2, *flat.shape), np.float32)
    of_tile = np.stack([low, spans, origins + border, counts, 0.5 * (1 - border)])
    for first in range(0, len(tile), _BATCH):
        at = slice(first, first + _BATCH)
        least, span, start, count, inset = of_tile.take(tile[at], axis=1)[:, :, None]
        share = (flat[at] - least) / span
        share = np.where(upright[tile[at], None, None], share[..., ::-1], share)
        painted[at] = start + share * count
        looked_up[at] = start + inset + share * (count - 2 * inset)
    return Atlas(
        size,
        tile,
        np.hstack([origins, counts + 2 * border]).astype(np.int32),
        (extent / counts).max(axis=1).astype(np.float32),
        is_shared,
        charts.normals[chart],
        breadth,
        painted,
        looked_up,
    )


def _lengths(flat: Values, charts: Charts) -> Values:
    low, high = chart_extents(flat, charts.of_triangle)
    return np.asarray(np.maximum(np.maximum(*(high - low).T), 1e-30))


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
    middle = (flat[:, 0] + flat[:, 1] + flat[:, 2]) / 3
    for _ in range(2):
        low, high = chart_extents(flat, tile)
        sparse = np.bincount(tile, area) < _FULL_ENOUGH * (high - low).prod(axis=1)
        quarter = (middle > 0.5 * (low + high)[tile]) @ (1, 2) * (graded & sparse[tile])
        tile = compact(tile * 4 + quarter, 4 * len(sparse))[1].astype(np.intp)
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
