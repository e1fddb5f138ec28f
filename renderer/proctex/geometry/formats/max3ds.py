"""3D Studio's 3DS: checked and relabelled here, then read by assimp."""

import struct
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from proctex.geometry.formats.assimp import Withheld, read_parts
from proctex.geometry.primitives import (
    Contents,
    ModelError,
    check_count,
    check_indices,
    cut_short,
    reading,
)
from proctex.support import text

_MAIN, _EDITOR, _KEYFRAMER = 0x4D4D, 0x3D3D, 0xB000
_MATERIAL, _MATERIAL_NAME, _TEXTURE = 0xAFFF, 0xA000, 0xA200
_MATERIAL_VALUES = {0xA020, 0xA030, 0xA040, 0xA041, 0xA050}  # colour, highlight and transparency
_OBJECT, _MESH = 0x4000, 0x4100
_VERTICES, _FACES, _FACE_MATERIAL, _UVS, _AXES = 0x4110, 0x4120, 0x4130, 0x4140, 0x4160
_OBJECT_NODE, _NODE_NAME, _INSTANCE_NAME = 0xB002, 0xB010, 0xB011
_NODES = range(0xB001, 0xB008)


def read(path: Path) -> Contents:
    data = text.read_bytes(path)
    if len(data) < 6 or struct.unpack_from("<H", data)[0] != _MAIN:
        raise ModelError("it does not start as a 3DS file does")
    length = struct.unpack_from("<I", data, 2)[0]
    if length > len(data):
        raise ModelError(f"the file is cut short: it has {len(data):,} of its {length:,} bytes")
    copier = _Copier()
    with reading("a chunk"):
        copy = copier.copy(data[6:length])
    parts = read_parts(copy, ".3ds", copier.withheld()) if copier.triangles.total() else []
    return Contents(parts, "z")


def _chunks(data: bytes) -> Iterator[tuple[int, bytes]]:
    start = 0
    while start + 6 <= len(data):
        kind, length = struct.unpack_from("<HI", data, start)
        if length < 6 or start + length > len(data):
            raise cut_short(f"chunk {kind:#06x}, or that chunk's length is damaged")
        yield kind, data[start + 6 : start + length]
        start += length


def _chunk(kind: int, *contents: bytes) -> bytes:
    return struct.pack("<HI", kind, 6 + sum(map(len, contents))) + b"".join(contents)


def _counted(data: bytes, kind: str, width: int) -> np.typing.NDArray[np.generic]:
    return np.frombuffer(data, kind, int.from_bytes(data[:2], "little") * width, 2)


class _Copier:
    """Makes assimp's copy. assimp itself would clamp a wild index without a word."""

    def __init__(self) -> None:
        self.triangles: Counter[bytes] = Counter()  # by object name
        self._materials: dict[bytes, bytes] = {}  # labels by name
        self._objects: dict[bytes, bytes] = {}
        self._textured: set[str] = set()

    def copy(self, main: bytes) -> bytes:
        top = list(_chunks(main))
        editor = [each for kind, body in top if kind == _EDITOR for each in _chunks(body)]
        materials = [self._material(body) for kind, body in editor if kind == _MATERIAL]
        described = len(self._materials)
        objects = [self._object(body) for kind, body in editor if kind == _OBJECT]
        for label in list(self._materials.values())[described:]:
            materials.append(_chunk(_MATERIAL, _chunk(_MATERIAL_NAME, label)))
        keyframer = self._keyframer(dict(top).get(_KEYFRAMER, b""))
        return _chunk(_MAIN, _chunk(_EDITOR, *materials, *objects), keyframer)

    def withheld(self) -> Withheld:
        encoding = text.encoding_of(b"\n".join([*self._materials, *self._objects]))
        names = {
            label[:-1].decode(): text.decode(name, encoding)
            for name, label in self._materials.items()
        }
        return Withheld(names=names, textured=self._textured)

    def _material_label(self, name: bytes) -> bytes:
        return self._materials.setdefault(name, b"material%d\0" % len(self._materials))

    def _object_label(self, name: bytes) -> bytes:
        if name == b"$$$DUMMY":
            return name + b"\0"
        return self._objects.setdefault(name, b"object%d\0" % len(self._objects))

    def _material(self, body: bytes) -> bytes:
        chunks = dict(_chunks(body))
        label = self._material_label(chunks.get(_MATERIAL_NAME, b"").partition(b"\0")[0])
        if _TEXTURE in chunks:
            self._textured.add(label[:-1].decode())
        kept = [_chunk(kind, each) for kind, each in chunks.items() if kind in _MATERIAL_VALUES]
        return _chunk(_MATERIAL, _chunk(_MATERIAL_NAME, label), *kept)

    def _object(self, body: bytes) -> bytes:
        name, _, rest = body.partition(b"\0")
        mesh = dict(_chunks(dict(_chunks(rest)).get(_MESH, b"")))
        if _FACES not in mesh:
            return b""
        place = f"object {text.decode(name)!r}"
        with reading(place):
            positions = _counted(mesh.get(_VERTICES, bytes(2)), "<f4", 3).astype(np.float32)
            faces = _counted(mesh[_FACES], "<u2", 4).astype(np.int32).reshape(-1, 4)
            check_indices(faces[:, :3], len(positions) // 3, place)
            if not np.isfinite(positions).all():
                raise ModelError(f"{place} has a coordinate that is NaN or infinite")
            kept = [_chunk(_VERTICES, mesh.get(_VERTICES, b""))]
            if _UVS in mesh and len(_counted(mesh[_UVS], "<f4", 2)) * 3 == len(positions) * 2:
                kept.append(_chunk(_UVS, mesh[_UVS]))
            if _AXES in mesh:
                kept.append(_chunk(_AXES, mesh[_AXES]))
            kept.append(self._faces(mesh[_FACES], len(faces), place))
        if not len(faces):
            return b""
        self.triangles[name] += len(faces)
        return _chunk(_OBJECT, self._object_label(name), _chunk(_MESH, *kept))

    def _faces(self, body: bytes, count: int, place: str) -> bytes:
        end = 2 + 8 * count
        assignments = []
        for kind, each in _chunks(body[end:]):
            if kind == _FACE_MATERIAL:
                name, _, faces = each.partition(b"\0")
                check_indices(_counted(faces, "<u2", 1).astype(np.int32), count, place, "face")
                assignments.append(_chunk(kind, self._material_label(name), faces))
        return _chunk(_FACES, body[:end], *assignments)

    def _keyframer(self, body: bytes) -> bytes:
        """The node tree, if it makes instances. Otherwise the stored vertices are in place."""
        nodes = [(kind, dict(_chunks(each))) for kind, each in _chunks(body) if kind in _NODES]
        uses: Counter[bytes] = Counter()
        for number, (kind, chunks) in enumerate(nodes):
            name, _, rest = chunks.get(_NODE_NAME, b"").partition(b"\0")
            uses[name] += kind == _OBJECT_NODE and name in self.triangles
            chunks[_NODE_NAME] = self._object_label(name) + rest
            if _INSTANCE_NAME in chunks:
                chunks[_INSTANCE_NAME] = b"instance%d\0" % number
        if max(uses.values(), default=0) < 2:
            return b""
        check_count(sum(count * self.triangles[name] for name, count in uses.items()))
        copies = [_chunk(kind, *(_chunk(*each) for each in node.items())) for kind, node in nodes]
        return _chunk(_KEYFRAMER, *copies)
