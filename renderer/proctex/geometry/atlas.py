"""Gives every chart of a surface its own rectangle of texels in a lightmap."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import Charts
from proctex.geometry.mapping import chart_extents
from proctex.gl.quirks.texture_sizes import not_power_of_two

# A chart this many texels across gets a border. A narrower one is looked up between its outer
# texels' centres instead, which shifts it by half a texel at most and saves most of the map.
_BORDERED_FROM = 6
_LONGEST_CHART = 2000
_LARGE_CHART = 0.002  # of the whole area


@dataclass(frozen=True, eq=False)
class Atlas:
    size: tuple[int, int]
    texel: float  # metres, on all but the largest charts
    breadth: NDArray[np.float64]  # of each chart: its area over its length
    # Both (triangles, 3, 2), in texels.
    painted: NDArray[np.float32]  # where a corner lies when the map is computed
    looked_up: NDArray[np.float32]  # where it reads, never touching another chart


def pack_atlas(
    corners: NDArray[np.float64], charts: Charts, detailed: NDArray[np.bool_], texels: int
) -> Atlas:
    """Shares about `texels` among the `detailed` charts. Each other chart gets one."""
    flat = charts.flatten(corners)
    low, high = chart_extents(flat, charts.of_triangle)
    extent = np.maximum(high - low, 1e-30)
    a, b = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    area = np.bincount(charts.of_triangle, 0.5 * np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]))
    breadth = area / extent.max(axis=1)
    share = (flat - low[charts.of_triangle, None]) / extent[charts.of_triangle, None]
    upright = extent[:, 1] > extent[:, 0]
    extent = np.where(upright[:, None], extent[:, ::-1], extent) * detailed[:, None]
    share = np.where(upright[charts.of_triangle, None, None], share[..., ::-1], share)

    # The largest charts, such as fields and roofs, have the least to show for their area.
    boxes = extent.prod(axis=1)
    extent /= np.maximum(boxes / (_LARGE_CHART * boxes.sum() + 1e-300), 1.0)[:, None] ** 0.22
    texel = max(float(np.sqrt(extent.prod(axis=1).sum() / texels)), 1e-30)
    counts = np.clip(np.ceil(extent / texel - 0.25), 1, _LONGEST_CHART).astype(np.intp)
    border = (counts >= _BORDERED_FROM).astype(np.intp)
    origins, size = _shelve(counts + 2 * border)
    start, count, inset = (
        each[charts.of_triangle, None] for each in (origins + border, counts, 0.5 * (1 - border))
    )
    painted = start + share * count
    looked_up = start + inset + share * (count - 2 * inset)
    return Atlas(size, texel, breadth, painted.astype(np.float32), looked_up.astype(np.float32))


def _shelve(sizes: NDArray[np.intp]) -> tuple[NDArray[np.intp], tuple[int, int]]:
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
