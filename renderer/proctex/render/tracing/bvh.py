"""Builds a four-wide bounding volume hierarchy in NumPy.

The binary tree comes from parallel locally-ordered clustering (Meister and Bittner, 2018), which is
nearly as good as a top-down surface area heuristic, and works on whole arrays.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Boxes = NDArray[np.float32]  # (6, n): the least corner, and then the greatest
Indices = NDArray[np.intp]

WIDTH = 4
_SEARCH = 8  # clusters to each side, in Morton order
_MORTON_BITS = 21
_FEWEST_MERGES = 1 / 32  # of the clusters in a round; with fewer, neighbours are simply paired


class Bvh(NamedTuple):
    """Node 0 is the root."""

    boxes: NDArray[np.float32]  # (nodes, 6, WIDTH), of the children; NaN where there is none
    children: Indices  # (nodes, WIDTH): a node, or ~i for leaf i


def build_bvh(leaves: Boxes) -> Bvh:
    """Over one box or more."""
    count = leaves.shape[1]
    boxes, pairs = _binary_tree(leaves)
    # Index -1 stands for no child.
    boxes = np.hstack([boxes, np.full((6, 1), np.nan, np.float32)])
    areas = np.append(_areas(boxes[:, :-1]), -1)
    areas[:count] = -1
    levels, parents = [], np.array([2 * count - 2])
    while len(parents):
        slots, rows = np.full((len(parents), WIDTH), -1), np.arange(len(parents))
        slots[:, 0] = parents
        for free in range(1, WIDTH):  # the largest child gives way to its own two
            column = areas[slots].argmax(axis=1)
            inner = rows[slots[rows, column] >= count]
            opened = pairs[slots[inner, column[inner]] - count]
            slots[inner, column[inner]], slots[inner, free] = opened.T
        levels.append(slots)
        parents = slots[slots >= count]
    slots = np.concatenate(levels)
    numbers = np.cumsum(slots >= count).reshape(slots.shape)
    children = np.where(slots >= count, numbers, ~slots)
    return Bvh(np.ascontiguousarray(boxes[:, slots].transpose(1, 0, 2)), children)


def _binary_tree(leaves: Boxes) -> tuple[Boxes, Indices]:
    """The boxes of the leaves and then of the inner nodes, and each inner node's two children."""
    clusters = np.argsort(_morton_codes(leaves), kind="stable")
    boxes, made = leaves[:, clusters], leaves.shape[1]
    all_boxes, pairs = [leaves], [np.empty((0, 2), np.intp)]
    while len(clusters) > 1:
        places, partners = np.arange(len(clusters)), _nearest_neighbours(boxes)
        first = np.flatnonzero((partners[partners] == places) & (places < partners))
        second = partners[first]
        if len(first) < _FEWEST_MERGES * len(clusters):  # ties, or boxes that grow steadily
            first, second = places[:-1:2], places[1::2]
        pairs.append(np.column_stack([clusters[first], clusters[second]]))
        all_boxes.append(_union(boxes[:, first], boxes[:, second]))
        boxes[:, first], clusters[first] = all_boxes[-1], made + np.arange(len(first))
        made += len(first)
        kept = np.delete(places, second)
        boxes, clusters = boxes.take(kept, axis=1), clusters[kept]
    return np.hstack(all_boxes), np.concatenate(pairs)


def _nearest_neighbours(boxes: Boxes) -> Indices:
    """For each box, the one nearby in the order with which it makes the smallest box."""
    count = boxes.shape[1]
    least, offsets = np.full(count, np.inf, np.float32), np.zeros(count, np.int8)
    for step in range(1, min(_SEARCH + 1, count)):
        areas = _areas(_union(boxes[:, :-step], boxes[:, step:]))
        for part, offset in ((slice(None, -step), step), (slice(step, None), -step)):
            np.putmask(offsets[part], areas < least[part], offset)
            np.minimum(least[part], areas, out=least[part])
    return np.arange(count) + offsets


def _morton_codes(boxes: Boxes) -> NDArray[np.int64]:
    centres = boxes[:3].astype(float) + boxes[3:]
    centres -= centres.min(axis=1, keepdims=True)
    cells = (centres * ((2**_MORTON_BITS - 1) / (centres.max() or 1.0))).astype(np.int64)
    codes = np.zeros(boxes.shape[1], np.int64)
    for bit in range(_MORTON_BITS):
        for axis in range(3):
            codes |= (cells[axis] >> bit & 1) << (3 * bit + axis)
    return codes


def _union(first: Boxes, second: Boxes) -> Boxes:
    return np.vstack([np.minimum(first[:3], second[:3]), np.maximum(first[3:], second[3:])])


def _areas(boxes: Boxes) -> NDArray[np.float32]:
    x, y, z = boxes[3:] - boxes[:3]
    return np.asarray(x * (y + z) + y * z)
