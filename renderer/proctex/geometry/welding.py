"""Finding the rows of an array that are equal, and dropping those that nothing uses."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.primitives import Integers

_BATCH = 1 << 15  # rows at a time, so that the work stays in the processor's cache
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def sort_order(keys: Integers) -> NDArray[np.intp]:
    """A stable argsort of keys below 2³¹. Sorting packed pairs is several times as fast."""
    packed = keys.astype(np.int64) << 32
    packed |= np.arange(len(keys))
    packed.sort()
    packed &= 0xFFFFFFFF
    return packed.astype(np.intp, copy=False)


def weld(rows: NDArray[Any]) -> tuple[NDArray[np.intp], Integers]:
    """The index of each distinct row, in order of first use, and each row's number among those.

    Rows meet in a hash table, which is quicker than sorting them. Those that find an unequal row
    in their slot try again with another hash.
    """
    # Adding zero turns -0.0 into 0.0, after which equal numbers have equal bits.
    columns = [(column + 0).view(f"u{column.itemsize}") for column in rows.T]
    hashes = np.zeros(len(rows), np.uint64)
    for start in range(0, len(rows), _BATCH):
        batch = hashes[start : start + _BATCH]
        for column in columns:
            batch ^= column[start : start + _BATCH]
            if column.itemsize > 4:  # a product carries bits upward only
                batch ^= batch >> np.uint64(32)
            batch *= _MIXER

    first_alike, waiting = _meet(hashes, columns)
    left = waiting
    while len(waiting):
        hashes = hashes.take(left) * _MIXER
        met, left = _meet(hashes, [column.take(waiting) for column in columns])
        first_alike[waiting] = waiting.take(met)
        waiting = waiting.take(left)
    firsts = np.flatnonzero(first_alike == np.arange(len(rows)))
    numbers = np.empty(len(rows), np.int32)
    numbers[firsts] = np.arange(len(firsts), dtype=np.int32)
    return firsts, numbers.take(first_alike)


def _meet(
    hashes: NDArray[np.uint64], columns: list[NDArray[Any]]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first row in each row's slot, and the rows that differ from it."""
    bits = len(hashes).bit_length() + 1
    slots = (hashes >> np.uint64(64 - bits)).view(np.int64)
    table = np.empty(1 << bits, np.int32)
    table[slots[::-1]] = np.arange(len(hashes), dtype=np.int32)[::-1]  # the first one stays
    met = table.take(slots).astype(np.intp)
    unequal = np.zeros(len(hashes), bool)
    for column in columns:
        unequal |= column != column.take(met)
    return met, np.flatnonzero(unequal)


def compact(indices: Integers, count: int) -> tuple[NDArray[np.intp], Integers]:
    """Which of `count` rows `indices` use, and `indices` renumbered to count only those."""
    if indices.size < count // 16:
        kept, numbers = np.unique(indices, return_inverse=True)
        return kept.astype(np.intp), numbers.reshape(indices.shape)
    used = np.zeros(count, bool)
    used[indices.ravel()] = True
    kept = np.flatnonzero(used)
    if len(kept) == count:
        return kept, indices
    renumbered = np.empty(count, np.int32)
    renumbered[kept] = np.arange(len(kept), dtype=np.int32)
    return kept, renumbered.take(indices)


def groups(keys: Integers) -> list[tuple[int, NDArray[np.intp]]]:
    """Each distinct key, with the places where it stands."""
    if not len(keys):
        return []
    if keys.min() == keys.max():
        return [(int(keys[0]), np.arange(len(keys)))]
    order = sort_order(keys)
    cuts = np.flatnonzero(np.diff(keys.take(order))) + 1
    return [(int(keys[places[0]]), places) for places in np.split(order, cuts)]
