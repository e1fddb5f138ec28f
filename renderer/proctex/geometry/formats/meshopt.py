"""A buffer view under EXT_ or KHR_meshopt_compression: the attribute codec and its filters.

The bitstream is in the KHR extension's appendix. Damage raises ValueError or LookupError.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.formats import meshopt_indices

Bytes = NDArray[np.uint8]

_GROUP = 16  # deltas that share a bit width
# The bit width for each 2-bit group header: in version 1's control modes 0 and 1, and in version 0.
_WIDTHS = ((0, 1, 2, 4), (1, 2, 4, 8), (0, 2, 4, 8))
_ZERO, _LITERAL = 2, 3  # the other control modes
_ALL_BYTES = np.arange(256, dtype=np.uint8)[:, None]
# The deltas in each byte, by their width.
_UNPACKED = {
    1: _ALL_BYTES >> np.arange(8, dtype=np.uint8) & 1,
    2: _ALL_BYTES >> np.array([6, 4, 2, 0], np.uint8) & 3,
    4: _ALL_BYTES >> np.array([4, 0], np.uint8) & 15,
    8: _ALL_BYTES,
}


def decode(data: bytes, count: int, stride: int, mode: str, filter_name: str) -> bytes:
    if mode != "ATTRIBUTES":
        codec = {"TRIANGLES": meshopt_indices.triangles, "INDICES": meshopt_indices.sequence}[mode]
        return codec(data, count).astype({2: "<u2", 4: "<u4"}[stride]).tobytes()
    if data[0] not in (0xA0, 0xA1) or stride % 4 or not 0 < stride <= 256 or count < 1:
        raise ValueError
    rows = _attributes(data, count, stride)
    return (rows if filter_name == "NONE" else _FILTERS[filter_name](rows)).tobytes()


def _attributes(data: bytes, count: int, stride: int) -> Bytes:
    version = data[0] & 1
    tail = stride + version * stride // 4
    widths, starts, end = _find_groups(data, count, stride)
    if end != len(data) - max(tail, 24 if version else 32):
        raise ValueError
    deltas = _unpack(np.frombuffer(data, np.uint8), widths.ravel(), starts.ravel())
    rows = np.ascontiguousarray(deltas.reshape(stride, -1)[:, :count].T)
    baseline = np.frombuffer(data, np.uint8, stride, len(data) - tail)
    for channel, mode in enumerate(data[len(data) - tail + stride :] or bytes(stride // 4)):
        columns = slice(4 * channel, 4 * channel + 4)
        kind = "<u4" if mode & 15 == 2 else ("u1", "<u2")[mode]
        values, first = rows[:, columns].view(kind), baseline[columns].view(kind)
        if kind == "<u4":
            turn = mode >> 4
            turned = values >> turn | values << (32 - turn) % 32
            values[:] = np.bitwise_xor.accumulate(turned) ^ first
        else:  # zigzag-coded differences
            values[:] = (values >> 1 ^ -(values & 1)).cumsum(0, values.dtype) + first
    return rows


def _find_groups(data: bytes, count: int, stride: int) -> tuple[Bytes, NDArray[np.intp], int]:
    """The bit width and the start of each group, as (stride, groups), and the end of the last.

    A group's length depends on its content, so this one step cannot be done in bulk.
    """
    version, lengths = data[0] & 1, _group_lengths(np.frombuffer(data, np.uint8))
    widths: list[list[int]] = [[] for _ in range(stride)]
    starts: list[list[int]] = [[] for _ in range(stride)]
    block, at = min(8192 // stride & ~15, 256), 1
    for first in range(0, count, block):
        elements = min(block, count - first)
        groups = -(-elements // _GROUP)
        controls, at = at, at + version * stride // 4
        for byte, (own_widths, own_starts) in enumerate(zip(widths, starts, strict=True)):
            control = data[controls + byte // 4] >> byte % 4 * 2 & 3 if version else -1
            if control in (_ZERO, _LITERAL):
                own_widths += [8 * (control == _LITERAL)] * groups
                own_starts += range(at, at + _GROUP * groups, _GROUP)
                at += elements * (control == _LITERAL)
                continue
            size = -(-groups // 4)
            headers, at = int.from_bytes(data[at : at + size], "little"), at + size
            choices = _WIDTHS[control]
            for shift in range(0, 2 * groups, 2):
                width = choices[headers >> shift & 3]
                own_widths.append(width)
                own_starts.append(at)
                at += lengths[width][at]
    return np.array(widths, np.uint8), np.array(starts, np.intp), at


def _group_lengths(data: Bytes) -> dict[int, bytes]:
    """By bit width: how long a group would be that started at each byte."""
    lengths = {0: bytes(len(data)), 8: bytes([_GROUP]) * len(data)}
    for width in (1, 2, 4):
        # A delta of all ones is a sentinel, for which a whole byte follows the group.
        sentinels = (_UNPACKED[width] == (1 << width) - 1).sum(axis=1, dtype=np.uint8)
        so_far = np.concatenate([np.zeros(1, np.uint8), sentinels.take(data)]).cumsum(0, np.uint8)
        lengths[width] = (so_far[2 * width :] - so_far[: -2 * width] + 2 * width).tobytes()
    return lengths


def _unpack(data: Bytes, widths: Bytes, starts: NDArray[np.intp]) -> Bytes:
    deltas = np.zeros((len(widths), _GROUP), np.uint8)
    for width, table in _UNPACKED.items():
        chosen = np.flatnonzero(widths == width)
        packed = np.lib.stride_tricks.sliding_window_view(data, 2 * width)[starts[chosen]]
        values = table.take(packed, axis=0).reshape(-1, _GROUP)
        if width < 8:
            is_sentinel = values == (1 << width) - 1
            rank = is_sentinel.cumsum(1, np.uint8)[is_sentinel]
            after = np.repeat(starts[chosen] + 2 * width - 1, is_sentinel.sum(axis=1))
            values[is_sentinel] = data.take(after + rank)
        deltas[chosen] = values
    return deltas


def _octahedral(rows: Bytes) -> NDArray[Any]:
    values = rows.view({4: "i1", 8: "<i2"}[rows.shape[1]])
    plane = values[:, :2] / values[:, 2:3].astype(np.float32)
    height = 1 - np.abs(plane).sum(axis=1, keepdims=True)
    vectors = np.hstack([plane - np.copysign(np.minimum(height, 0), plane), height])
    vectors *= np.iinfo(values.dtype).max / np.linalg.norm(vectors, axis=1, keepdims=True)
    values[:, :3] = np.rint(vectors)
    return values


def _quaternion(rows: Bytes) -> NDArray[Any]:
    values = rows.view("<i2").reshape(len(rows), 4)
    smaller = values[:, :3] / (values[:, 3:] | 3) / np.sqrt(2)
    largest = np.sqrt(np.maximum(1 - (smaller * smaller).sum(axis=1, keepdims=True), 0))
    places = ((values[:, 3:] & 3) + np.arange(4)) % 4
    np.put_along_axis(values, places, np.rint(np.hstack([largest, smaller]) * 32767), 1)
    return values


def _exponential(rows: Bytes) -> NDArray[Any]:
    values = rows.view("<i4")
    return np.asarray(np.ldexp((values << 8 >> 8).astype(np.float32), values >> 24), "<f4")


def _color(rows: Bytes) -> NDArray[Any]:
    """From YCoCg. The highest bit that is set in alpha gives the precision."""
    size = {4: 1, 8: 2}[rows.shape[1]]
    luma, _, _, alpha = rows.view(f"<u{size}").T.astype(np.int32)
    _, orange, green, _ = rows.view(f"<i{size}").T.astype(np.int32)
    full = (1 << np.frexp(alpha)[1]) - 1
    alpha &= full >> 1
    rgba = [luma + orange - green, luma + green, luma - orange - green, alpha << 1 | alpha & 1]
    return np.asarray(np.rint(rgba * ((256**size - 1) / full)).T, f"<u{size}")


_FILTERS = {
    "OCTAHEDRAL": _octahedral,
    "QUATERNION": _quaternion,
    "EXPONENTIAL": _exponential,
    "COLOR": _color,
}
