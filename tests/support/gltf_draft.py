"""A glTF file that a test builds up."""

import base64
import json
from pathlib import Path

import DracoPy
import numpy as np

from proctex.geometry.model import read_model
from tests.support.model_files import Sample, gltf_document, pack_glb, save

_COMPONENTS = {"i1": 5120, "u1": 5121, "<i2": 5122, "<u2": 5123, "<u4": 5125, "<f4": 5126}

# What meshoptimizer 1.3's own encoder makes of the grid below.
_STREAMS = json.loads(Path(__file__).with_name("meshopt_streams.json").read_text("utf-8"))
_X, _Z = np.divmod(np.arange(17 * 17), 17)
GRID = np.column_stack([_X * 100, _X * _Z % 7 * np.where(_X == 9, 900, 1), _Z * 3])
GRID_NORMALS = np.where(_Z[:, None] < 8, (0.6, 0, -0.8), (0.6, 0.8, 0))
GRID_COLORS = np.column_stack([_X / 16, np.full(len(_X), 0.5), _Z >= 8, np.ones(len(_X))])
_CELLS = [
    each for i in range(21) if i != 16 for each in ((i, i + 1, i + 17), (i + 1, i + 18, i + 17))
]
GRID_TRIANGLES = np.array([*_CELLS, (288, 3, 150), (7, 200, 100), (100, 200, 271)])


class Draft:
    """The glTF of a box, to be changed and then read."""

    def __init__(self, folder):
        self.folder = folder
        self.root, self.buffer = gltf_document(Sample())
        self.primitive = self.root["meshes"][0]["primitives"][0]
        self.material = self.root["materials"][0]

    def add(self, kind, entry):
        self.root.setdefault(kind, []).append(entry)
        return len(self.root[kind]) - 1

    def _stored(self, data):
        place = {"buffer": 0, "byteOffset": len(self.buffer), "byteLength": len(data)}
        self.buffer += data + bytes(-len(data) % 4)
        return place

    def view(self, array, **more):
        return self.add("bufferViews", self._stored(bytes(memoryview(array))) | more)

    def accessor(self, rows, kind, component="<f4", **more):
        view = self.view(np.array(rows, component))
        return self._accessor(len(rows), kind, component, bufferView=view, **more)

    def _accessor(self, count, kind, component, **more):
        described = {"componentType": _COMPONENTS[component], "count": count, "type": kind}
        return self.add("accessors", described | more)

    def texture(self, image, **more):
        """A reference to a new texture. The box gets UVs: its x and y."""
        if "TEXCOORD_0" not in self.primitive["attributes"]:
            uvs = self.accessor(np.array(Sample.points)[:, :2], "VEC2")
            self.primitive["attributes"]["TEXCOORD_0"] = uvs
        source = self.add("images", {"bufferView": self.view(image)})
        return {"index": self.add("textures", {"source": source} | more)}

    def meshopt(
        self, stream, kind, component, stride, count=17 * 17, mode="ATTRIBUTES", filter="NONE"
    ):
        """An accessor for one of the streams."""
        compressed = self._stored(base64.b64decode(_STREAMS[stream]))
        compressed |= {"byteStride": stride, "count": count, "mode": mode, "filter": filter}
        name = "EXT_meshopt_compression" if stream.endswith("0") else "KHR_meshopt_compression"
        self.root["extensionsRequired"] = [name]
        fallback = self.add("buffers", {"byteLength": count * stride})
        view = {"buffer": fallback, "byteLength": count * stride, "byteStride": stride}
        index = self.add("bufferViews", view | {"extensions": {name: compressed}})
        scaled = filter in ("OCTAHEDRAL", "QUATERNION", "COLOR")
        return self._accessor(count, kind, component, bufferView=index, normalized=scaled)

    def meshopt_grid(self, positions=("shorts_1", "VEC3", "<u2", 8), mode="TRIANGLES"):
        self.primitive["indices"] = self.meshopt(
            mode.lower(), "SCALAR", "<u4", 4, GRID_TRIANGLES.size, mode
        )
        self.primitive["attributes"] = {
            "POSITION": self.meshopt(*positions),
            "NORMAL": self.meshopt("normals", "VEC3", "i1", 4, filter="OCTAHEDRAL"),
            "COLOR_0": self.meshopt("colors", "VEC4", "u1", 4, filter="COLOR"),
        }

    def draco_box(self):
        """The box, with its x and y as UVs, and with its place as its colour."""
        points = np.array(Sample.points, np.float32)
        data = DracoPy.encode(
            points,
            np.array(Sample().triangles()),
            quantization_bits=14,
            tex_coord=points[:, :2].astype(float),
            colors=(points * 85).astype(np.uint8),
        )
        kinds = {0: "POSITION", 2: "COLOR_0", 3: "TEXCOORD_0"}
        ids = {
            kinds[each["attribute_type"]]: each["unique_id"]
            for each in DracoPy.decode(data).attributes
        }
        self.root["extensionsRequired"] = ["KHR_draco_mesh_compression"]
        compressed = {"bufferView": self.view(data), "attributes": ids}
        self.primitive["extensions"] = {"KHR_draco_mesh_compression": compressed}
        self.primitive["indices"] = self._accessor(36, "SCALAR", "<u2")
        self.primitive["attributes"] = {
            "POSITION": self._accessor(8, "VEC3", "<f4"),
            "TEXCOORD_0": self._accessor(8, "VEC2", "<f4"),
            "COLOR_0": self._accessor(8, "VEC3", "u1", normalized=True),
        }

    def packed(self, **changes):
        return pack_glb(self.root | changes, self.buffer)

    def read(self, **changes):
        return read_model(save(self.folder / "m.glb", self.packed(**changes)))

    def read_beside(self, uri):
        self.root["buffers"][0]["uri"] = uri
        return read_model(save(self.folder / "m.gltf", json.dumps(self.root).encode()))
