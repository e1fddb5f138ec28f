"""The container of an FBX file: a tree of records, binary or as text."""

import re
import struct
import zlib
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from proctex.geometry.formats import numbers
from proctex.geometry.primitives import ModelError, cut_short
from proctex.support import text

Properties = dict[bytes, list[float]]

_MAGIC = b"Kaydara FBX Binary  \0\x1a\0"
_SCALARS = {"Y": "<h", "C": "<?", "B": "<?", "Z": "<b", "I": "<i", "L": "<q", "F": "<f", "D": "<d"}
_ARRAYS = {"b": "u1", "c": "u1", "i": "<i4", "l": "<i8", "f": "<f4", "d": "<f8"}
_SKIPPED = {"Takes", "AnimationCurve", "AnimationCurveNode", "Deformer", "Pose", "Edges"}
_DEEPEST = 32
_TOKEN = re.compile(
    rb"""[\s,]*+(?:
        ;[^\n]* | (?P<name>[A-Za-z_][\w|]*):  | "(?P<string>[^"\n]*)"
        | (?P<numbers>[-+.\d][-+.\deE,\s]*+(?:(?:\#[A-Z]+|nan|inf|\(ind\))[-+.\deE,\s]*+)*+)
        | (?P<brace>[{}]) | \*\d+ | (?P<word>\w+) | \Z
    )""",
    re.VERBOSE,
)


@dataclass(eq=False)
class Record:
    name: str
    values: list[Any] = field(default_factory=list)  # numbers, bytes and arrays
    children: list["Record"] = field(default_factory=list)

    def all(self, name: str) -> list["Record"]:
        return [child for child in self.children if child.name == name]

    def __getitem__(self, name: str) -> "Record":
        """The first child of a name, or an empty record."""
        return next((child for child in self.children if child.name == name), Record(name))

    def array(self) -> np.typing.NDArray[Any]:
        values = self.values or self["a"].values
        return np.asarray(values[0] if len(values) == 1 else values).ravel()

    def string(self) -> bytes:
        return bytes(self.values[0]) if self.values and isinstance(self.values[0], bytes) else b""


def properties_of(owner: Record) -> Properties:
    """An object's numeric properties."""
    records = owner["Properties70"].children or owner["Properties60"].children
    found = {
        each.string(): [float(value) for value in each.values if isinstance(value, int | float)]
        for each in records
    }
    return {name: values for name, values in found.items() if values}


def parse(data: bytes) -> Record:
    if not data.startswith(_MAGIC[:18]):
        wide = text.encoding_of(data[:512]).startswith(("utf-16", "utf-32", "utf-8-sig"))
        return _from_text(text.decode(data).encode() if wide else data)
    root = Record("")
    try:
        (version,) = struct.unpack_from("<I", data, len(_MAGIC))
        header = struct.Struct("<QQQB" if version >= 7500 else "<IIIB")
        root.children = _from_binary(data, len(_MAGIC) + 4, None, header, 0)
    except struct.error:
        raise cut_short("a record") from None
    return root


def _from_binary(
    data: bytes, start: int, stop: int | None, header: struct.Struct, depth: int
) -> list[Record]:
    """The records up to `stop`, or up to the empty record that closes a list."""
    records = []
    while stop is None or start < stop:
        end, count, _, name_length = header.unpack_from(data, start)
        if end == 0:
            break
        if end > len(data):
            raise cut_short(f"the record at byte {start}")
        if not start < end <= (stop or end) or count > end - start or depth > _DEEPEST:
            raise ModelError(f"the record at byte {start} is damaged")
        start += header.size + name_length
        record = Record(data[start - name_length : start].decode("latin-1"))
        if record.name not in _SKIPPED:
            for _ in range(count):
                value, start = _value(data, start)
                record.values.append(value)
            record.children = _from_binary(data, start, end, header, depth + 1)
            records.append(record)
        start = end
    return records


def _value(data: bytes, start: int) -> tuple[Any, int]:
    code = data[start : start + 1].decode("latin-1")
    if code in _SCALARS:
        (value,) = struct.unpack_from(_SCALARS[code], data, start + 1)
        return value, start + 1 + struct.calcsize(_SCALARS[code])
    if code in ("S", "R"):
        end = start + 5 + struct.unpack_from("<I", data, start + 1)[0]
        return data[start + 5 : end], end
    count, compressed, length = struct.unpack_from("<III", data, start + 1)
    stored = data[start + 13 : start + 13 + length]
    try:
        size = count * np.dtype(_ARRAYS[code]).itemsize
        if size > text.MOST_BYTES:
            raise ValueError
        if compressed and count:
            inflater = zlib.decompressobj()
            stored = inflater.decompress(stored, size + 1)  # one more, to reach the checksum
        return np.frombuffer(stored, _ARRAYS[code], count), start + 13 + length
    except (KeyError, ValueError, zlib.error):
        raise ModelError(f"the value at byte {start} is damaged") from None


def _from_text(data: bytes) -> Record:
    record = Record("")
    open_records = [record]
    start = 0
    while start < len(data):
        token = _TOKEN.match(data, start)
        try:
            if token is None or (token["brace"] == b"}" and len(open_records) == 1):
                raise ValueError("this is not FBX")
            if token["name"]:
                record = Record(token["name"].decode())
                open_records[-1].children.append(record)
            elif token["brace"]:
                open_records = (
                    [*open_records, record] if token["brace"] == b"{" else open_records[:-1]
                )
                if len(open_records) > _DEEPEST:
                    raise ValueError("records are nested too deeply")
            elif token["numbers"]:
                record.values += _numbers(token["numbers"])
            elif token["word"] and token["word"].lower() in (b"nan", b"inf"):
                record.values.append(float(token["word"]))
            elif token.lastgroup:
                record.values.append(token[token.lastgroup].replace(b"&quot;", b'"'))
        except ValueError as error:
            line = data.count(b"\n", 0, token.end() if token else start + 1) + 1
            raise ModelError(f"near line {line}: {error}") from None
        start = token.end()
    if len(open_records) > 1:
        raise cut_short(repr(open_records[-1].name))
    return open_records[0]


def _numbers(written: bytes) -> list[Any]:
    written = written.replace(b",", b" ")
    if len(written) > 400:
        return [numbers.parse(written)]
    # Identifiers are integers too long for a double.
    words = numbers.WINDOWS_NAN.sub(b"nan", written).split()
    return [int(word) if word.lstrip(b"-").isdigit() else float(word) for word in words]


def serialise(records: list[Record]) -> bytes:
    """A binary FBX 7.5 file, whose integers are 32 bits unless they are `np.int64`."""
    out = bytearray(_MAGIC + struct.pack("<I", 7500))

    def write(record: Record) -> None:
        start = len(out)
        values = [piece for value in record.values for piece in _serialised(value)]
        out.extend(bytes(24) + bytes([len(record.name)]) + record.name.encode())
        for piece in values:
            out.extend(piece)
        for child in record.children:
            write(child)
        out.extend(bytes(25 if record.children else 0))
        struct.pack_into("<QQQ", out, start, len(out), len(record.values), sum(map(len, values)))

    for record in records:
        write(record)
    out.extend(bytes(25))
    return bytes(out)


def _serialised(value: Any) -> list[bytes]:
    if isinstance(value, bytes):
        return [struct.pack("<cI", b"S", len(value)), value]
    if isinstance(value, np.ndarray):
        code = "f" if value.dtype.kind == "f" else "i"
        data = value.astype(_ARRAYS[code], copy=False).tobytes()
        return [struct.pack("<cIII", code.encode(), value.size, 0, len(data)), data]
    code = "L" if isinstance(value, np.int64) else "I" if isinstance(value, int) else "D"
    return [code.encode() + struct.pack(_SCALARS[code], value)]
