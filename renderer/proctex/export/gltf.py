"""Writes binary glTF 2.0: one scene, with its meshes and images in the file's own buffer."""

import json
import math
import struct
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from proctex.errors import ProctexError

Json = dict[str, Any]

_COMPONENT_TYPES = {"<f4": 5126, "<u2": 5123, "<u4": 5125}
_ARRAY_BUFFER, _ELEMENT_ARRAY_BUFFER = 34962, 34963
_TRILINEAR = {"magFilter": 9729, "minFilter": 9987}
_RESTART_INDEX = 0xFFFF  # which glTF forbids among 16-bit indices
_MOST_BYTES = 2**32 - 1
_INSTANCING, _TRS = "EXT_mesh_gpu_instancing", ("TRANSLATION", "ROTATION", "SCALE")
_ARRAYS = (
    *("nodes", "cameras", "meshes", "materials", "samplers", "textures", "images"),
    *("accessors", "bufferViews"),
)


class GltfWriter:
    """Each `add_` method returns the index by which other things refer to what it added."""

    def __init__(self, generator: str = "proctex") -> None:
        self._generator = generator
        self._arrays: dict[str, list[Json]] = defaultdict(list)
        self._buffer: list[bytes] = []
        self._length = 0

    def primitive(
        self, attributes: Mapping[str, ArrayLike], triangles: ArrayLike, material: int
    ) -> Json:
        """Stores a triangle list for `add_mesh`. Attributes have glTF's names and conventions."""
        columns = {name: np.asarray(values, "<f4") for name, values in attributes.items()}
        short = len(columns["POSITION"]) <= _RESTART_INDEX
        indices = np.asarray(triangles).astype("<u2" if short else "<u4").reshape(-1, 1)
        return {
            "attributes": {
                name: self._add_accessor(values, target=_ARRAY_BUFFER)
                for name, values in columns.items()
            },
            "indices": self._add_accessor(indices, target=_ELEMENT_ARRAY_BUFFER),
            "material": material,
        }

    def add_mesh(self, name: str, primitives: Sequence[Json]) -> int:
        return self._add("meshes", {"name": name, "primitives": list(primitives)})

    def add_material(self, name: str, properties: Json) -> int:
        """`properties` are as glTF spells them."""
        return self._add("materials", {"name": name} | properties)

    def add_texture(self, name: str, image: bytes, mime_type: str = "image/png") -> int:
        """It repeats, and is filtered trilinearly."""
        self._arrays["samplers"] = [_TRILINEAR]
        stored = {"name": name, "mimeType": mime_type, "bufferView": self._add_view(image)}
        return self._add("textures", {"sampler": 0, "source": self._add("images", stored)})

    def add_perspective_camera(self, name: str, fov: float, near: float) -> int:
        """`fov` is vertical, in degrees. A camera looks along its node's −Z."""
        lens = {"yfov": math.radians(fov), "znear": near}
        return self._add("cameras", {"name": name, "type": "perspective", "perspective": lens})

    def add_orthographic_camera(
        self, name: str, size: tuple[float, float], near: float, far: float
    ) -> int:
        """`size` is the width and the height in view, in metres."""
        lens = {"xmag": size[0] / 2, "ymag": size[1] / 2, "znear": near, "zfar": far}
        return self._add("cameras", {"name": name, "type": "orthographic", "orthographic": lens})

    def add_node(
        self,
        name: str,
        *,
        mesh: int | None = None,
        camera: int | None = None,
        matrix: ArrayLike | None = None,
        children: Sequence[int] = (),
    ) -> int:
        """Nodes that share a mesh are its instances. `matrix` is 4×4, for column vectors."""
        node = {
            "name": name,
            "mesh": mesh,
            "camera": camera,
            "matrix": None if matrix is None else np.asarray(matrix, float).ravel("F").tolist(),
            "children": list(children) or None,
        }
        return self._add("nodes", {key: value for key, value in node.items() if value is not None})

    def add_instances(self, name: str, mesh: int, matrices: ArrayLike) -> int:
        """A node that places a mesh under each of some matrices, by EXT_mesh_gpu_instancing.

        glTF stores a translation, a rotation and a scale, so a matrix must not shear.
        """
        parts = zip(_TRS, _decomposed(name, np.asarray(matrices, float)), strict=True)
        attributes = {key: self._add_accessor(values.astype("<f4")) for key, values in parts}
        extensions = {_INSTANCING: {"attributes": attributes}}
        return self._add("nodes", {"name": name, "mesh": mesh, "extensions": extensions})

    def glb(self) -> list[bytes]:
        """The file, in parts, so that large images are not copied."""
        text = json.dumps(self._document(), separators=(",", ":"), allow_nan=False).encode()
        text += b" " * (-len(text) % 4)
        total = 20 + len(text) + (8 + self._length if self._length else 0)
        if total > _MOST_BYTES:
            raise ProctexError(
                f"a GLB file holds at most 4 GiB, and this one needs {total / 2**30:.1f}. "
                "Give a smaller size."
            )
        parts = [struct.pack("<4sIII4s", b"glTF", 2, total, len(text), b"JSON"), text]
        if self._length:
            parts += [struct.pack("<I4s", self._length, b"BIN"), *self._buffer]
        return parts

    def _document(self) -> Json:
        nodes = self._arrays["nodes"]
        children = {child for node in nodes for child in node.get("children", ())}
        roots = [index for index in range(len(nodes)) if index not in children]
        arrays = {name: self._arrays[name] for name in _ARRAYS}
        extensions = sorted(set(_extensions_in(arrays)))
        lists = arrays | {
            "buffers": [{"byteLength": self._length}] if self._length else [],
            "extensionsUsed": extensions,
            "extensionsRequired": [name for name in extensions if name == _INSTANCING],
        }
        return {
            "asset": {"version": "2.0", "generator": self._generator},
            "scene": 0,
            "scenes": [{"nodes": roots} if roots else {}],
        } | {name: items for name, items in lists.items() if items}  # glTF allows no empty array

    def _add(self, array: str, item: Json) -> int:
        self._arrays[array].append(item)
        return len(self._arrays[array]) - 1

    def _add_view(self, data: bytes, **more: int) -> int:
        view = {"buffer": 0, "byteOffset": self._length, "byteLength": len(data)}
        padding = bytes(-len(data) % 4)
        self._buffer += [data, padding]
        self._length += len(data) + len(padding)
        return self._add("bufferViews", view | more)

    def _add_accessor(self, values: NDArray[Any], **view: int) -> int:
        accessor = {
            "bufferView": self._add_view(values.tobytes(), **view),
            "componentType": _COMPONENT_TYPES[values.dtype.str],
            "count": len(values),
            "type": ("SCALAR", "VEC2", "VEC3", "VEC4")[values.shape[1] - 1],
            "min": values.min(axis=0).tolist(),
            "max": values.max(axis=0).tolist(),
        }
        return self._add("accessors", accessor)


def _decomposed(name: str, matrices: NDArray[Any]) -> tuple[NDArray[Any], ...]:
    """Translations, unit quaternions as (x, y, z, w), and scales. A mirror negates x."""
    linear = matrices[:, :3, :3]
    scales = np.linalg.norm(linear, axis=1)
    scales[np.linalg.det(linear) < 0, 0] *= -1
    turns = linear / np.where(scales == 0, 1, scales)[:, None]
    if not len(turns) or not np.allclose(turns.transpose(0, 2, 1) @ turns, np.eye(3), atol=1e-5):
        raise ProctexError(
            f"the instances of {name} need one matrix or more, and none that shears or flattens."
        )
    # This is 4 q qᵀ, so its largest row is along q (Shepperd 1978).
    trace = np.trace(turns, axis1=1, axis2=2)
    outer = np.empty((len(turns), 4, 4))
    outer[:, :3, :3] = turns + turns.transpose(0, 2, 1) + (1 - trace)[:, None, None] * np.eye(3)
    outer[:, 3, :3] = outer[:, :3, 3] = (turns - turns.transpose(0, 2, 1))[:, [2, 0, 1], [1, 2, 0]]
    outer[:, 3, 3] = 1 + trace
    rows = outer[np.arange(len(outer)), np.diagonal(outer, axis1=1, axis2=2).argmax(axis=1)]
    return matrices[:, :3, 3], rows / np.linalg.norm(rows, axis=1, keepdims=True), scales


def _extensions_in(value: object) -> Iterator[str]:
    if isinstance(value, dict):
        yield from value.get("extensions", ())
        value = list(value.values())
    if isinstance(value, list):
        for each in value:
            yield from _extensions_in(each)
