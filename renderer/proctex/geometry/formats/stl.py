"""STL, binary or as text."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.formats import material_values, numbers
from proctex.geometry.formats.corners import Channel, Corners
from proctex.geometry.primitives import (
    Contents,
    Floats,
    Integers,
    ModelError,
    ModelMaterial,
    Primitive,
    cut_short,
)
from proctex.geometry.welding import weld
from proctex.support import text

Batch = tuple[Floats, Integers]  # distinct points, and the number of each corner's

_BATCH = 1 << 20  # bytes at a time, so that the work stays in the processor's cache
_SOLID_LINE = re.compile(rb"(?i)(end ?)?solid.*")
_LONGEST_LINE = 1024
_HEADER_BYTES = 84
_UNPAINTED = 0.8  # the grey of a facet without a colour, among others that have one
# Facets are not aligned, so their nine corner coordinates are quickest copied as bytes.
_FACET = np.dtype([("normal", "V12"), ("corners", "V36"), ("attribute", "<u2")])


def read(path: Path) -> Contents:
    data = text.read_bytes(path)
    count = int.from_bytes(data[80:_HEADER_BYTES], "little")
    # The header of many a binary file starts with "solid" too.
    head = text.decode(data[:1000]).lstrip().lower()
    is_text = head.startswith(("solid", "facet")) and "\0" not in head
    if is_text and len(data) != _HEADER_BYTES + count * _FACET.itemsize:
        batches, colors = _from_text(data), None
    else:
        facets = _facets(data, count)
        batches, colors = _from_binary(facets["corners"]), _colors(data[:80], facets["attribute"])
    firsts = np.cumsum([0, *(len(points) for points, _ in batches)]).tolist()
    corners = np.concatenate(
        [own + first for (_, own), first in zip(batches, firsts, strict=False)]
    )
    if len(corners) % 3:
        raise ModelError(f"its {len(corners):,} vertices do not make facets of three each")
    # The stored normals are flat, and often wrong or zero, so better ones are made.
    positions = np.concatenate([points for points, _ in batches])
    part = Primitive(ModelMaterial(), positions, corners.reshape(-1, 3))
    if colors:
        channels = Corners(Channel(positions, corners), None, None, colors)
        part = channels.part(np.arange(len(corners)).reshape(-1, 3), ModelMaterial())
    return Contents([part], "z", up_is_known=False)


def _facets(data: bytes, count: int) -> NDArray[np.void]:
    if len(data) < _HEADER_BYTES:
        raise cut_short("its header")
    present, spare = divmod(len(data) - _HEADER_BYTES, _FACET.itemsize)
    if count == 0 and not spare:  # a writer that streams cannot go back to fill in the count
        count = present
    if present < count:
        raise ModelError(
            f"the file is cut short or is not STL: it has {present:,} of its {count:,} triangles"
        )
    return np.frombuffer(data, _FACET, count, _HEADER_BYTES)


def _colors(header: bytes, attributes: Integers) -> Channel | None:
    """Five bits each of red, green and blue, in Materialise's way or else in VisCAM's."""
    named = re.search(rb"(?s)COLOR=(...)", header)
    if not named and attributes.max(initial=0) < 0x8000:
        return None
    codes, rows = np.unique(attributes, return_inverse=True)
    colors = (codes[:, None] >> np.array((0, 5, 10) if named else (10, 5, 0)) & 31) / 31
    if named:  # the top bit asks for the header's colour, which some writers mean by zeros too
        colors[(codes >= 0x8000) | (not codes.any())] = np.frombuffer(named[1], np.uint8) / 255
    else:
        colors[codes < 0x8000] = _UNPAINTED
    return Channel(material_values.vertex_colors(colors), np.repeat(rows, 3))


def _from_binary(facets: NDArray[np.void]) -> list[Batch]:
    batches = []
    for some in np.array_split(facets, len(facets) * _FACET.itemsize // _BATCH + 1):
        points = some.copy().view("<f4").reshape(-1, 3)
        first, numbered = weld(points)
        batches.append((points.take(first, axis=0), numbered))
    return batches


def _from_text(data: bytes) -> list[Batch]:
    if text.encoding_of(data[:1000]).startswith(("utf-16", "utf-32")) or b"\n" not in data:
        data = text.decode(data).encode()
    solids = _SOLID_LINE.findall(re.split(rb"(?i)endloop", data[-4000:])[-1])
    if not solids or not solids[-1]:
        raise cut_short("a solid, before 'endsolid'")
    found, start = [], 0
    while start < len(data):
        end = data.find(b"\n", start + _BATCH) + 1 or len(data)
        try:
            found.append(_vertices(data[start:end]))
        except _LineError as error:
            line = 1 + data.count(b"\n", 0, start) + error.args[0]
            raise ModelError(f"line {line}: {error.args[1]}") from None
        start = end
    return found


class _LineError(Exception):
    """The line, counted from the start of a batch, and what is wrong with it."""


def _vertices(batch: bytes) -> Batch:
    rows, lines = _vertex_rows(batch)
    # A vertex is written again for each facet round it, but need be parsed only once.
    first, numbered = weld(rows.view(np.uint64))
    distinct, lines = rows[first].tobytes(), lines[first]
    try:
        values = numbers.parse(distinct)
    except numbers.NotANumberError as error:
        raise _LineError(lines[error.line], error) from None
    if len(values) != 3 * len(lines):
        counts = numbers.words_per_line(distinct, numbers.word_starts(distinct))
        raise _LineError(lines[(counts != 3).argmax()], "a vertex needs three numbers")
    if not np.isfinite(values).all():
        raise _LineError(
            lines[np.isfinite(values).argmin() // 3], "a coordinate is NaN or infinite"
        )
    return values.reshape(-1, 3), numbered


def _vertex_rows(batch: bytes) -> tuple[NDArray[np.uint8], Integers]:
    """What follows each "vertex", the only keyword with an x, padded to one width; and its line."""
    if b"s" in batch or b"S" in batch:  # "solid" is the only keyword with an s
        batch = _SOLID_LINE.sub(b"", batch)
    letters = np.frombuffer(batch + b"\n" + bytes(_LONGEST_LINE), np.uint8)
    newlines = np.flatnonzero(letters == ord("\n"))
    starts = np.flatnonzero((letters | 0x20 if b"X" in batch else letters) == ord("x")) + 1
    lines = np.searchsorted(newlines, starts)
    lengths = newlines[lines] - starts
    if (crowded := lines[(np.diff(lines, prepend=-1) == 0) | (lengths >= _LONGEST_LINE)]).size:
        raise _LineError(crowded[0], "each vertex needs a line of its own")
    width = lengths.max(initial=0) // 8 * 8 + 8
    rows = np.lib.stride_tricks.sliding_window_view(letters, width)[starts]
    # By the length of a row: which of its bytes to keep, and what to put in place of the others.
    kept = np.tri(width, width, -1, np.uint8) * np.uint8(255)
    padding = ~kept & ord(" ")
    padding[:, -1] = ord("\n")
    return rows & kept.take(lengths, axis=0) | padding.take(lengths, axis=0), lines
