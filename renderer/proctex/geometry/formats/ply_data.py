"""The container of a PLY file: tables whose columns hold numbers or lists of numbers."""

import re
import struct
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.formats import numbers
from proctex.geometry.primitives import Integers, ModelError, cut_short
from proctex.support import text

_TYPE_NAMES = {
    "b": "char int8",
    "B": "uchar uint8",
    "h": "short int16",
    "H": "ushort uint16",
    "i": "int int32",
    "I": "uint uint32",
    "q": "int64",
    "Q": "uint64",
    "f": "float float32",
    "d": "double float64",
}
_TYPES = {name: code for code, names in _TYPE_NAMES.items() for name in names.split()}
_BYTE_ORDERS = {"ascii": "=", "binary_little_endian": "<", "binary_big_endian": ">"}


@dataclass
class Element:
    name: str
    count: int
    # Each column's type, and the type of its length if it is a list, as `struct` spells them.
    types: dict[str, tuple[str, str | None]] = field(default_factory=dict)
    columns: dict[str, NDArray[Any]] = field(default_factory=dict)  # lists, end to end
    sizes: dict[str, Integers] = field(default_factory=dict)  # of each row's list
    written: dict[str, str] = field(default_factory=dict)  # each number's type in the header


def read_tables(data: bytes) -> tuple[str, dict[str, Element]]:
    """The header's text, and the tables by name."""
    if not data.startswith(b"ply"):
        data = text.decode(data).lstrip().encode()
    if data[:3].lower() != b"ply":
        raise ModelError("it is not PLY, which starts with 'ply'")
    # In a binary file, what follows the header's own kind of newline is data.
    newline = rb"\r" if re.match(rb"ply\r(?!\n)", data) else rb"\r?\n"
    end = re.search(rb"[\r\n][ \t]*end_header[ \t]*(?:" + newline + rb")", data)
    if end is None:
        raise cut_short("its header")
    header = text.decode(data[: end.start()])
    is_text, tables = _parse_header(header)
    start = end.end()
    if is_text:  # once parsed, text is laid out like a binary file of doubles
        try:
            data, start = numbers.parse(data[start:].rstrip(b"\0\x1a")).tobytes(), 0
        except numbers.NotANumberError as error:
            line = header.count("\n") + 3 + error.line
            raise ModelError(f"line {line}: {error}") from None
    for table in tables:
        if table.types and table.count:
            try:
                start = _read_even(table, data, start) or _read_uneven(table, data, start)
            except (struct.error, ValueError, OverflowError):
                rows = f"{table.count:,} rows of {table.name!r}"
                raise ModelError(f"the file is cut short or damaged in its {rows}") from None
    return header, {table.name: table for table in tables}


def _parse_header(header: str) -> tuple[bool, list[Element]]:
    order, tables = "=", []

    def code(name: str) -> str:
        return order + (_TYPES[name] if order != "=" else "d")

    for number, line in enumerate(header.lower().split("\n"), start=1):
        try:
            match line.split():
                case ["format", name, *_]:
                    order = _BYTE_ORDERS[name]
                case ["element", name, count] if count.isdecimal():
                    tables.append(Element(name, int(count)))
                case ["property", "list", length, kind, name]:
                    tables[-1].types[name] = (code(kind), code(length))
                case ["property", kind, name] if name not in tables[-1].types:
                    tables[-1].types[name] = (code(kind), None)
                    tables[-1].written[name] = _TYPES.get(kind, "d")
                case [keyword, *_] if keyword.endswith(("element", "property")):
                    raise ValueError
        except (LookupError, ValueError):
            raise ModelError(f"line {number}: cannot make sense of {line[:60]!r}") from None
    return order == "=", tables


def _read_even(table: Element, data: bytes, start: int) -> int | None:
    """Read a table at one go if each row's lists are as long as the first's. Returns its end."""
    layout, end = {}, start
    for name, (kind, length_kind) in table.types.items():
        size = 1
        if length_kind:
            size = _length(length_kind, data, end)
            end += struct.calcsize(length_kind)
        layout[name] = (end, size)
        end += size * struct.calcsize(kind)
    stride = end - start
    if start + stride * table.count > len(data):
        return None
    for name, (kind, length_kind) in table.types.items():
        offset, size = layout[name]
        if length_kind:
            before = offset - struct.calcsize(length_kind)
            if (np.ndarray(table.count, length_kind, data, before, stride) != size).any():
                return None
            table.sizes[name] = np.full(table.count, size)
        strides = (stride, struct.calcsize(kind))
        table.columns[name] = np.ndarray((table.count, size), kind, data, offset, strides).ravel()
    return start + stride * table.count


def _read_uneven(table: Element, data: bytes, start: int) -> int:
    """Read a table row by row, as where one starts depends on all before it. Returns its end."""
    if start + table.count > len(data) or not any(kind for _, kind in table.types.values()):
        raise ValueError
    steps = [
        (length_kind, struct.calcsize(length_kind or ""), struct.calcsize(kind))
        for kind, length_kind in table.types.values()
    ]
    bounds = []
    for _ in range(table.count):
        for length_kind, length_bytes, item_bytes in steps:
            size = _length(length_kind, data, start) if length_kind else 1
            bounds += [start + length_bytes, size]
            start += length_bytes + size * item_bytes
    if start > len(data):
        raise ValueError
    by_column = np.array(bounds).reshape(table.count, -1, 2).transpose(1, 2, 0)
    for (name, (kind, _)), (offsets, sizes) in zip(table.types.items(), by_column, strict=True):
        width = struct.calcsize(kind)
        at_any_byte = np.ndarray(len(data) - width + 1, kind, data, 0, 1)
        firsts = offsets - width * (np.cumsum(sizes) - sizes)
        table.columns[name] = at_any_byte[np.repeat(firsts, sizes) + width * np.arange(sizes.sum())]
        table.sizes[name] = sizes
    return start


def _length(kind: str, data: bytes, start: int) -> int:
    (length,) = struct.unpack_from(kind, data, start)
    if not 0 <= length <= len(data) or length % 1:
        raise ValueError
    return int(length)
