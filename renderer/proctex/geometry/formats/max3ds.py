"""3D Studio's 3DS: checked and relabelled here, then read by assimp."""

import struct
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from proctex.geometry.formats import material_values
from proctex.geometry.formats.assimp import Withheld, read_parts
from proctex.geometry.formats.cameras import Cameras, vertical_fov
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.texture_maps import TextureSlots, placement
from proctex.geometry.primitives import (
    LIGHTS,
    Contents,
    Floats,
    ModelError,
    check_count,
    check_indices,
    cut_short,
    reading,
)
from proctex.geometry.textures import Texture, Wrap
from proctex.support import text

_MAIN, _EDITOR, _KEYFRAMER = 0x4D4D, 0x3D3D, 0xB000
_MATERIAL, _MATERIAL_NAME, _TEXTURE = 0xAFFF, 0xA000, 0xA200
_MATERIAL_VALUES = {0xA020, 0xA030, 0xA040, 0xA041, 0xA050}  # colour, highlight and transparency
_MAPS = {_TEXTURE: "color", 0xA210: "opacity", 0xA230: "bump", 0xA33C: "gloss", 0xA33D: "emission"}
_DIFFUSE, _SELF_ILLUMINATION, _PERCENT, _BYTE_COLOR = 0xA020, 0xA084, 0x30, 0x11
_MAP_FILE, _MAP_FLAGS, _MAP_ANGLE = 0xA300, 0xA351, 0xA35C
_MAP_SCALE, _MAP_OFFSET = (0xA354, 0xA356), (0xA358, 0xA35A)
_MIRRORED, _NEGATIVE, _UNTILED = 0x2, 0x8, 0x10
_OBJECT, _MESH, _LIGHT, _CAMERA = 0x4000, 0x4100, 0x4600, 0x4700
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
    copier = _ChunkCopier(images := ImageLibrary(path))
    with reading("a chunk"):
        copy = copier.copy(data[6:length])
    parts = (
        read_parts(copy, ".3ds", copier.withheld(), copier.cameras, "z")
        if copier.triangles.total()
        else []
    )
    cameras, undrawn = copier.cameras.usable(path), (LIGHTS,) if copier.has_lights else ()
    return Contents(parts, "z", other_files=tuple(images.files), cameras=cameras, undrawn=undrawn)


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


def _maps(material: dict[int, bytes], images: ImageLibrary) -> TextureSlots:
    with reading("a material"):
        textures = {
            slot: _texture(dict(_chunks(material[kind])), images)
            for kind, slot in _MAPS.items()
            if kind in material
        }
        # Self-illumination is a share of the diffuse colour.
        percent = dict(_chunks(material.get(_SELF_ILLUMINATION, b""))).get(_PERCENT, b"")
        share = min(int.from_bytes(percent[:2], "little") / 100, 1)
        diffuse = dict(_chunks(material.get(_DIFFUSE, b""))).get(_BYTE_COLOR, b"")
    color = material_values.linear([byte / 255 for byte in diffuse[:3]])
    if "emission" in textures:
        color = []
    elif share and textures.get("color"):
        textures["emission"], color = textures["color"], [1, 1, 1]
    return replace(TextureSlots(emitted=[share * each for each in color]), **textures)  # type: ignore[arg-type]


def _texture(chunks: dict[int, bytes], images: ImageLibrary) -> Texture | None:
    def number(kind: int, default: float) -> float:
        return float(np.frombuffer(chunks[kind], "<f4", 1)[0]) if kind in chunks else default

    name = text.decode(chunks.get(_MAP_FILE, b"").partition(b"\0")[0])
    if not name or (image := images.file(name)) is None:
        return None
    flags = int.from_bytes(chunks.get(_MAP_FLAGS, b"")[:2], "little")
    wrap: Wrap = "mirror" if flags & _MIRRORED else "clamp" if flags & _UNTILED else "repeat"
    # 3D Studio tiles about the middle of the image, and its offset moves the image.
    scale = [number(kind, 1) or 1 for kind in _MAP_SCALE]
    offset = [-number(kind, 0) * each for kind, each in zip(_MAP_OFFSET, scale, strict=True)]
    transform = placement(scale, offset, number(_MAP_ANGLE, 0), pivot=0.5)
    return Texture(image, transform, (wrap, wrap), levels=(1, 0) if flags & _NEGATIVE else (0, 1))


class _ChunkCopier:
    """Makes assimp's copy. assimp itself would clamp a wild index without a word."""

    def __init__(self, images: ImageLibrary) -> None:
        self.cameras = Cameras()
        self.has_lights = False
        self._images = images
        self._maps: dict[str, Callable[[], TextureSlots]] = {}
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
        return Withheld(names=names, maps=self._maps, textured=self._textured)

    def _material_label(self, name: bytes) -> bytes:
        return self._materials.setdefault(name, b"material%d\0" % len(self._materials))

    def _object_label(self, name: bytes) -> bytes:
        if name == b"$$$DUMMY":
            return name + b"\0"
        return self._objects.setdefault(name, b"object%d\0" % len(self._objects))

    def _material(self, body: bytes) -> bytes:
        chunks = dict(_chunks(body))
        label = self._material_label(chunks.get(_MATERIAL_NAME, b"").partition(b"\0")[0])
        self._maps[label[:-1].decode()] = partial(_maps, chunks, self._images)
        if _TEXTURE in chunks:
            self._textured.add(label[:-1].decode())
        kept = [_chunk(kind, each) for kind, each in chunks.items() if kind in _MATERIAL_VALUES]
        return _chunk(_MATERIAL, _chunk(_MATERIAL_NAME, label), *kept)

    def _object(self, body: bytes) -> bytes:
        name, _, rest = body.partition(b"\0")
        contents = dict(_chunks(rest))
        self.has_lights |= _LIGHT in contents
        if _CAMERA in contents:
            self._camera(
                text.decode(name), np.frombuffer(contents[_CAMERA], "<f4", 8).astype(float)
            )
        mesh = dict(_chunks(contents.get(_MESH, b"")))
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

    def _camera(self, name: str, values: Floats) -> None:
        eye, forward, (bank, lens) = values[:3], values[3:6] - values[:3], values[6:]
        right = np.cross(forward, (0, 0, 1)) if forward[:2].any() else np.array([1.0, 0, 0])
        up = np.cross(right, forward / np.linalg.norm(forward))
        up = up * np.cos(np.radians(bank)) + right * np.sin(np.radians(bank))
        # 3D Studio's rule for the width of the view, from the lens in millimetres.
        self.cameras.add(name, eye, forward, up, vertical_fov(float(2400 / lens), 4 / 3))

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
