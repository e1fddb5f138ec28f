"""The two index codecs of meshopt compression."""

from array import array
from collections import deque
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

_FIFO = 16
_EXPLICIT = 15  # in a code: the index is in the extra data


def sequence(data: bytes, count: int) -> NDArray[np.int64]:
    """Varints, each a zigzag-coded step from one of two running baselines."""
    stream = np.frombuffer(data[1:-4], np.uint8).astype(np.int64)
    ends = np.flatnonzero(stream < 128) + 1
    if data[0] != 0xD1 or len(ends) != count or ends[-1] != len(stream):
        raise ValueError
    sizes = np.diff(ends, prepend=0)
    shifts = 7 * (np.arange(len(stream)) - np.repeat(ends - sizes, sizes))
    codes = np.add.reduceat((stream & 127) << shifts, ends - sizes) & 0xFFFFFFFF
    steps, second = codes >> 2 ^ -(codes >> 1 & 1), codes & 1
    return np.where(second, (steps * second).cumsum(), (steps * (1 - second)).cumsum())


def triangles(data: bytes, count: int) -> NDArray[np.int64]:
    """A byte for each triangle, which names recent edges and vertices. Each needs the last."""
    codes, table = data[1 : 1 + count // 3], data[-16:]
    if data[0] != 0xE1 or count % 3 or len(data) < 17 + count // 3:
        raise ValueError
    extra = iter(data[1 + len(codes) : -16])
    edges: deque[tuple[int, int]] = deque(maxlen=_FIFO)
    vertices: deque[int] = deque(maxlen=_FIFO)
    push_edge, push_vertex = edges.appendleft, vertices.appendleft
    corners = array("q")
    unseen = last = 0
    for code in codes:
        if code < 0xF0:
            (a, b), third = edges[code >> 4], code & 15
            if third == 0:
                c, unseen = unseen, unseen + 1
                push_vertex(c)
            elif third < 13:
                c = vertices[third]
            else:
                c = last = last + (_step(extra) if third == _EXPLICIT else 2 * third - 27)
                push_vertex(c)
        else:
            pair = table[code & 15] if code < 0xFE else _byte(extra)
            if code >= 0xFE and pair == 0:
                unseen = 0
            sources, found = (_EXPLICIT * (code == 0xFF), pair >> 4, pair & 15), []
            for source in sources:
                if source == 0:
                    found.append(unseen)
                    unseen += 1
                elif source == _EXPLICIT:
                    found.append(last := last + _step(extra))
                else:
                    found.append(vertices[source - 1])
            vertices.extendleft(
                v for v, s in zip(found, sources, strict=True) if s % _EXPLICIT == 0
            )
            a, b, c = found
            push_edge((b, a))
        push_edge((c, b))
        push_edge((a, c))
        corners.extend((a, b, c))
    if next(extra, None) is not None:
        raise ValueError
    return np.frombuffer(corners, np.int64)


def _step(stream: Iterator[int]) -> int:
    """A zigzag-coded varint."""
    code = 0
    for shift in range(0, 35, 7):
        byte = _byte(stream)
        code |= (byte & 127) << shift
        if byte < 128:
            break
    return code >> 1 ^ -(code & 1)


def _byte(stream: Iterator[int]) -> int:
    for byte in stream:
        return byte
    raise ValueError
