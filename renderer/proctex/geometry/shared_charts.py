"""Lets very many tiny faces share the lightmap's texels, where each would need its own.

Space is cut into a grid for each direction that they face. The faces in one layer of a grid are
projected into one chart, in which they may overlap.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import Charts, plane_axes
from proctex.geometry.primitives import Integers
from proctex.geometry.welding import weld

Values = NDArray[np.float64]

_MOST_TINY = 60_000  # charts that keep texels of their own; and the cells that any more aim for
_TINY = 6  # texels of area
_LONGEST = 3  # cells, of a face that shares
_GROWTHS = 1.26 ** np.arange(7)  # a cell's side over a texel's
_DIRECTION_STEPS = 1.4  # to a unit, which makes 26 directions
_BLOCKS = (512, 64, 8, 1)  # cells along a chart's side
_FULL_ENOUGH = 0.25  # of a block's bounds, or it is cut into smaller blocks


class SharedCharts(NamedTuple):
    charts: Charts
    texel: Values  # the side of each chart's: 0 unless it is shared, and infinite if it has one


def share_charts(
    charts: Charts,
    length: Values,
    corners: Values,
    area: Values,
    texel: Values,
    part: NDArray[np.intp],
) -> SharedCharts:
    """They stay as they are unless there are too many. `length` is each chart's. The rest are by
    triangle, and `texel` is the side that the lightmap can afford there."""
    unshared = SharedCharts(charts, np.zeros(len(length)))
    member = np.empty(len(charts.curved), np.intp)
    member[charts.of_triangle] = np.arange(len(area))
    chart_area = np.bincount(charts.of_triangle, area)
    tiny = np.flatnonzero((chart_area <= _TINY * texel[member] ** 2) & ~charts.curved)
    if len(tiny) <= _MOST_TINY:
        return unshared
    length, member = length[tiny], member[tiny]
    direction, normals = _directions(charts.normals[tiny])
    frames = np.dstack([plane_axes(normals), normals])
    middles = sum(corners[member, corner] for corner in range(3)) / 3
    places = np.einsum("ck,ckj->jc", middles, frames[direction])
    octave = np.log2(texel[member] / texel.min()).astype(np.int32)
    kind = weld(np.stack([part[member], direction, octave]).T)[1]

    for growth in _GROWTHS:
        side = growth * texel.min() * 2.0**octave
        fits = length <= _LONGEST * side
        # The odd offset keeps round coordinates clear of the borders between cells.
        cells = np.vstack([np.floor(places / side + 0.371).astype(np.int32), kind])[:, fits]
        first, cell = weld(cells.T)
        if len(first) + np.count_nonzero(~fits) <= _MOST_TINY:
            break
    if not len(first):
        return unshared
    of_cell, is_single = _blocks(cells[:, first])

    count, sharing = len(charts.curved), tiny[fits]
    label = np.arange(count)
    label[sharing] = count + of_cell[cell]
    leader, number = weld(label[:, None])
    plane, sides = charts.normals.copy(), np.zeros(count)
    plane[sharing] = normals[direction[fits]]
    sides[sharing] = np.where(is_single[cell], np.inf, side[fits])
    of_triangle = number[charts.of_triangle].astype(np.intp)
    return SharedCharts(Charts(of_triangle, plane[leader], charts.curved[leader]), sides[leader])


def _directions(normals: Values) -> tuple[Integers, Values]:
    """A number for each normal, and each number's mean."""
    direction = weld(np.rint(normals * _DIRECTION_STEPS).astype(np.int32))[1]
    sums = np.column_stack([np.bincount(direction, axis) for axis in normals.T])
    return direction, sums / np.linalg.norm(sums, axis=1, keepdims=True)


def _blocks(cells: Integers) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """For distinct cells (u, v, layer and kind; n): each one's chart, and if it is alone there."""
    chart, count = np.empty(cells.shape[1], np.intp), 0
    left = np.arange(len(chart))
    for side in _BLOCKS:
        own = cells[:, left]
        first, block = weld(np.vstack([(own[:2] + side // 2) // side, own[2:]]).T)
        bounded = np.ones(len(first))
        for axis in own[:2]:
            low, high = axis[first], axis[first]
            np.minimum.at(low, block, axis)
            np.maximum.at(high, block, axis)
            bounded *= high - low + 1
        chart[left], count = count + block, count + len(first)
        left = left[(np.bincount(block) < _FULL_ENOUGH * bounded)[block]]
    return chart, np.bincount(chart)[chart] == 1
