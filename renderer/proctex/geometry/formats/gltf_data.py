"""The container of a glTF file: its JSON, its buffers, and the arrays in them."""

import json
import struct
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.formats import meshopt
from proctex.geometry.formats.image_library import data_of_uri
from proctex.geometry.primitives import (
    MOST_TRIANGLES,
    ModelError,
    check_count,
    check_indices,
    cut_short,
    reading,
)
from proctex.support import lookup, text

Json = dict[str, Any]

_COMPONENTS = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}
_MESHOPT = ("KHR_meshopt_compression", "EXT_meshopt_compression")


class GltfAsset:
    """A glTF or GLB file. Buffers are read when they are first needed."""

    def __init__(self, path: Path) -> None:
        self.files: list[Path] = []
        self.path = path
        self._buffers: dict[int, memoryview] = {}
        self._decompressed: dict[int, memoryview] = {}
        self._arrays: dict[int, NDArray[Any]] = {}
        data = text.read_bytes(path)
        self._embedded = None
        if data.startswith(b"glTF"):
            data, self._embedded = _chunks(memoryview(data))
        try:
            self.root: Json = json.loads(text.decode(data), strict=False)
        except json.JSONDecodeError as error:
            place = f"line {error.lineno}, column {error.colno}"
            raise ModelError(f"{place}: the glTF is cut short or damaged ({error.msg})") from None
        except (RecursionError, ValueError):
            raise ModelError("its JSON is not glTF") from None

    def entry(self, kind: str, index: object) -> Json:
        entries = self.root.get(kind, [])
        if not isinstance(index, int) or not 0 <= index < len(entries):
            raise ModelError(f"{kind}[{index!r}] is out of range, as there are {len(entries)}")
        found: Json = entries[index]
        return found

    def array(self, index: int) -> NDArray[Any]:
        """An accessor's values, as (count, width)."""
        accessor, place = self.entry("accessors", index), f"accessors[{index}]"
        if index in self._arrays:
            return self._arrays[index]
        with reading(place):
            count, width = accessor["count"], _WIDTHS[accessor["type"]]
            kind = np.dtype(_COMPONENTS[accessor["componentType"]])
            check_count(count, f"values in {place}", 3 * MOST_TRIANGLES)
            if "bufferView" in accessor:
                values = self._view(accessor, kind, (count, width), place)
            else:
                values = np.zeros((count, width), kind)
            if sparse := accessor.get("sparse"):
                row_kind = np.dtype(_COMPONENTS[sparse["indices"]["componentType"]])
                rows = self._view(sparse["indices"], row_kind, (sparse["count"], 1), place)[:, 0]
                check_indices(rows, count, place, "sparse")
                values = values.copy()
                values[rows] = self._view(sparse["values"], kind, (len(rows), width), place)
            if accessor.get("normalized"):
                values = normalised(values)
        self._arrays[index] = values
        return values

    def view(self, index: int) -> memoryview:
        """The bytes of a buffer view."""
        view = self.entry("bufferViews", index)
        extensions = view.get("extensions", {})
        compressed = next(filter(None, map(extensions.get, _MESHOPT)), None)
        if compressed is None:
            return self._slice(view, index)
        if index not in self._decompressed:
            data, count = bytes(self._slice(compressed, index)), compressed["count"]
            stride, mode = compressed["byteStride"], compressed["mode"]
            with reading(f"the meshopt data of bufferViews[{index}]"):
                check_count(int(count) * int(stride), "bytes in one buffer view", text.MOST_BYTES)
                data = meshopt.decode(data, count, stride, mode, compressed.get("filter", "NONE"))
            self._decompressed[index] = memoryview(data)
        return self._decompressed[index]

    def _slice(self, view: Json, index: int) -> memoryview:
        start = view.get("byteOffset", 0)
        if start < 0:
            raise ModelError(f"bufferViews[{index}] reaches outside its buffer")
        return self._buffer(view["buffer"])[start : start + view["byteLength"]]

    def _view(
        self, user: Json, kind: np.dtype[Any], shape: tuple[int, int], place: str
    ) -> NDArray[Any]:
        view = self.entry("bufferViews", user["bufferView"])
        data, offset = self.view(user["bufferView"]), user.get("byteOffset", 0)
        size = kind.itemsize * shape[1]
        stride = view.get("byteStride") or size
        end = offset + stride * (shape[0] - 1) + size
        if min(offset, stride - size, shape[0]) < 0 or end > len(data):
            raise ModelError(f"{place} reaches outside its buffer")
        return np.ndarray(shape, kind, data, offset, (stride, kind.itemsize))

    def _buffer(self, index: int) -> memoryview:
        if index not in self._buffers:
            buffer, place = self.entry("buffers", index), f"buffers[{index}]"
            if "uri" not in buffer and self._embedded is not None:
                data = self._embedded
            elif buffer["uri"].startswith("data:"):
                with reading(f"the base64 text of {place}"):
                    data = memoryview(data_of_uri(buffer["uri"]))
            else:
                data = memoryview(text.read_bytes(self._find(buffer["uri"], place)))
                place += f" ({self.files[-1].name})"
            if len(data) < buffer["byteLength"]:
                raise ModelError(
                    f"{place} is cut short: it has {len(data)} of its {buffer['byteLength']} bytes"
                )
            self._buffers[index] = data
        return self._buffers[index]

    def _find(self, uri: str, place: str) -> Path:
        if lookup.is_remote(uri):
            raise ModelError(
                f"{place} is at {uri!r}, and nothing is fetched from a network",
                "Put the file beside the model, and make `uri` its name.",
            )
        for spelling in (unquote(uri), uri):
            path = lookup.resolve_companion(spelling, self.path.parent)
            if path is not None:
                self.files.append(path)
                return path
        raise ModelError(
            f"{place} is in {unquote(uri)!r}, which is missing",
            "Put that file beside the model, or export as a single .glb.",
        )


def normalised(values: NDArray[Any]) -> NDArray[Any]:
    """Integers as shares of their type's range."""
    if values.dtype.kind == "f":
        return values
    return np.asarray(np.maximum(values / np.iinfo(values.dtype).max, -1.0))


def _chunks(data: memoryview) -> tuple[bytes, memoryview | None]:
    """The JSON and the binary chunk of a GLB file."""
    if len(data) < 20:
        raise cut_short("its header")
    version, length = struct.unpack_from("<II", data, 4)
    if version != 2:
        raise ModelError(f"it is GLB version {version}", "Export it as glTF 2.0.")
    if len(data) < length:
        raise ModelError(f"the file is cut short: it has {len(data)} of its {length} bytes")
    chunks: dict[bytes, memoryview] = {}
    start = 12
    while start + 8 <= length:
        size, kind = struct.unpack_from("<I4s", data, start)
        if start + 8 + size > len(data):
            raise cut_short(f"the chunk at byte {start}")
        chunks.setdefault(kind, data[start + 8 : start + 8 + size])
        start += 8 + size
    if b"JSON" not in chunks:
        raise ModelError("it has no JSON chunk")
    return bytes(chunks[b"JSON"]).rstrip(b"\0"), chunks.get(b"BIN\0")
