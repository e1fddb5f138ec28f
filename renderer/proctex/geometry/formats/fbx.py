"""FBX 6 and 7: the meshes are read here, and assimp gives their placements and materials."""

import itertools
import math
from collections import defaultdict
from functools import partial
from pathlib import Path

import numpy as np

from proctex.geometry.formats.assimp import Lens, Withheld, read_parts
from proctex.geometry.formats.cameras import Cameras
from proctex.geometry.formats.fbx_mesh import withhold_mesh
from proctex.geometry.formats.fbx_records import Properties, Record, parse, properties_of, serialise
from proctex.geometry.formats.fbx_textures import FbxTextures
from proctex.geometry.formats.image_library import ImageLibrary
from proctex.geometry.formats.texture_maps import TextureSlots
from proctex.geometry.instances import count_copies
from proctex.geometry.primitives import LIGHTS, Contents, ModelError, check_count, reading
from proctex.support import text

_ROOT = 0
_PLACING = {
    *(b"Lcl Translation", b"Lcl Rotation", b"Lcl Scaling", b"RotationOrder"),
    *(b"PreRotation", b"PostRotation", b"RotationOffset", b"RotationPivot"),
    *(b"ScalingOffset", b"ScalingPivot"),
    *(b"GeometricTranslation", b"GeometricRotation", b"GeometricScaling"),
}
_LENS = {b"FilmHeight", b"FocalLength", b"CameraProjectionType"}
_MATERIAL_VALUES = {
    *(b"DiffuseColor", b"SpecularColor", b"ShininessExponent"),
    *(b"Opacity", b"TransparentColor", b"TransparencyFactor"),
}


def read(path: Path) -> Contents:
    root = parse(text.read_bytes(path))
    for section in ("Objects", "Connections"):
        if not root.all(section):
            raise ModelError(f"the file is cut short or is not FBX: it has no {section!r}")
    with reading("'GlobalSettings'"):
        settings = properties_of(root["GlobalSettings"]) or properties_of(
            root["Objects"]["GlobalSettings"]
        )
        sign = "-" if settings.get(b"UpAxisSign", [1])[0] < 0 else ""
        up = sign + "xyz"[int(settings.get(b"UpAxis", [1])[0])]
        metres = settings.get(b"UnitScaleFactor", [1])[0] / 100
        if not 0 < metres < math.inf:
            raise ValueError
    with reading("'Objects'"):
        copier = _Copier(root, images := ImageLibrary(path))
        copy = copier.copy()
    cameras = Cameras()
    parts = read_parts(copy, ".fbx", copier.withheld, cameras, up) if copy else []
    usable, undrawn = cameras.usable(path), tuple(copier.withheld.undrawn)
    return Contents(parts, up, metres, tuple(images.files), cameras=usable, undrawn=undrawn)


def _name(record: Record) -> bytes:
    """Binary files have "name, 0, 1, class" and text files "class::name"."""
    full = next((value for value in record.values if isinstance(value, bytes)), b"")
    return full.partition(b"\0\1")[0] if b"\0\1" in full else full.split(b"::", 1)[-1]


class _Copier:
    """Makes assimp's copy: version 7, with only nodes, meshes and materials."""

    def __init__(self, root: Record, images: ImageLibrary) -> None:
        creator = root["Creator"].string() + root["FBXHeaderExtension"]["Creator"].string()
        described = root["FBXHeaderExtension"]["SceneInfo"]["Properties70"].children
        tools = [row.values[-1] for row in described if row.string() == b"Original|ApplicationName"]
        self.withheld = Withheld(text.decode(b" ".join([creator, *tools])))
        self._textures = FbxTextures(root["Objects"].children, images, self.withheld.linear_colors)
        self.withheld.second_uvs = self._textures.need_second_uvs
        # Version 7 links objects by number, and version 6 by name.
        objects = {each.values[0]: each for each in root["Objects"].children if each.values}
        self._numbers = {key: number for number, key in enumerate(objects, start=1)}
        self._objects = dict(enumerate(objects.values(), start=1))
        self._numbers |= dict.fromkeys((0, b"Model::Scene", b"Scene\0\1Model"), _ROOT)
        self._spare_numbers = itertools.count(len(objects) + 1)
        self._encoding = text.encoding_of(b"\n".join(map(_name, objects.values())))
        self._defaults = {
            each.string(): properties_of(each["PropertyTemplate"])
            for each in root["Definitions"].all("ObjectType")
        }
        self._links: dict[tuple[int, str], list[int]] = defaultdict(list)  # by parent and kind
        self._slots: dict[int, dict[bytes, int]] = defaultdict(dict)  # a material's textures
        self._targets: dict[int, str] = {}  # the label of what a camera looks at
        for link in root["Connections"].children:
            child, parent = (self._numbers.get(each) for each in link.values[1:3])
            if child and parent is not None:
                kind = self._objects[child].name
                if link.string() == b"OO":
                    self._links[parent, kind].append(child)
                elif link.values[3:] == [b"LookAtProperty"]:
                    self._targets[parent] = f"node{child}"
                elif kind in ("Texture", "LayeredTexture") and len(link.values) > 3:
                    self._slots[parent].setdefault(link.values[3].rpartition(b"|")[2], child)
        self._copies: list[Record] = []
        self._connections: list[Record] = []
        self._meshes: dict[int, tuple[int, list[Record]]] = {}
        self._assigned: dict[tuple[int, ...], int] = {}

    def copy(self) -> bytes:
        """The copy, which is empty if the file has no faces."""
        nodes = [_ROOT, *(n for n, each in self._objects.items() if each.name == "Model")]
        children = {node: list(dict.fromkeys(self._links[node, "Model"])) for node in nodes}
        total = 0
        for node, copies in count_copies(children, [_ROOT]).items():
            for child in children[node]:
                self._connect(child, node)
            if node != _ROOT:
                total += copies * self._copy_node(node)
                check_count(total)
        for number, each in self._objects.items():
            if each.name == "Material":
                self._copy_material(number)
        header = Record("FBXHeaderExtension", [], [Record("FBXVersion", [7500])])
        sections = Record("Objects", [], self._copies), Record("Connections", [], self._connections)
        return serialise([header, *sections]) if total else b""

    def _copy_node(self, node: int) -> int:
        """Copy a node and its meshes, and count their triangles."""
        record, label = self._objects[node], f"node{node}"
        properties = self._chosen(record, _PLACING)
        if not all(map(math.isfinite, itertools.chain(*properties.values()))):
            raise ModelError(f"node {self._text(record)!r} has a transform that is NaN or infinite")
        translation = np.array(properties.get(b"Lcl Translation", [0.0] * 3)).reshape(3)
        if self.withheld.withholds_translation(label, translation):
            del properties[b"Lcl Translation"]
        self._add("Model", node, label, b"Mesh", [_property_table(properties)])
        self._withhold_camera(node, label)
        if record.values[-1] == b"Light":
            self.withheld.undrawn.append(LIGHTS)
        materials = self._links[node, "Material"]
        for material in materials:
            self._connect(material, node)
        # Version 6 connects textures to the node, in the order of its materials.
        for material, texture in zip(materials, self._links[node, "Texture"], strict=False):
            self._slots[material].setdefault(b"DiffuseColor", texture)

        total = 0
        for mesh in [node] if record.all("Vertices") else self._links[node, "Geometry"]:
            label = f"mesh{mesh}"
            if mesh not in self._meshes:
                place = f"mesh {self._text(record)!r}"
                self._meshes[mesh] = withhold_mesh(self._objects[mesh], place, self.withheld)
            triangles, records = self._meshes[mesh]
            # assimp gives all instances of a mesh the same materials, so each set has a copy.
            key = (mesh, *materials)
            if triangles and key not in self._assigned:
                self._assigned[key] = next(self._spare_numbers)
                self._add("Geometry", self._assigned[key], label, b"Mesh", records)
            if triangles:
                self._connect(self._assigned[key], node)
            total += triangles
        return total

    def _withhold_camera(self, node: int, label: str) -> None:
        record = self._objects[node]
        if record.values[-1] != b"Camera" or _name(record).startswith(b"Producer "):
            return  # those are the exporter's viewports
        attributes = [self._objects[each] for each in self._links[node, "NodeAttribute"]]
        values = {
            name: each[0] for name, each in self._chosen([*attributes, record][0], _LENS).items()
        }
        # The film is in inches, and the focal length in millimetres.
        fov = 2 * math.degrees(
            math.atan2(12.7 * values.get(b"FilmHeight", 0.612), values.get(b"FocalLength", 35))
        )
        fov *= not values.get(b"CameraProjectionType")
        self.withheld.lenses[label] = Lens(
            self._text(record), fov, (1, 0, 0), self._targets.get(node)
        )

    def _copy_material(self, number: int) -> None:
        record = self._objects[number]
        label = self.withheld.label_material(self._text(record))
        for texture in self._links[number, "Texture"]:
            self._slots[number].setdefault(b"DiffuseColor", texture)
        if b"DiffuseColor" in self._slots[number]:
            self.withheld.textured.add(label)
        self.withheld.maps[label] = partial(self._maps, number)
        shading = Record("ShadingModel", [b"phong"])
        table = _property_table(self._chosen(record, _MATERIAL_VALUES))
        self._add("Material", number, label, b"", [shading, table])

    def _maps(self, material: int) -> TextureSlots:
        record, connected = self._objects[material], {}
        for slot, number in self._slots[material].items():
            texture = [*self._links[number, "Texture"], number][0]  # the lowest of several layers
            videos = [self._objects[each] for each in self._links[texture, "Video"]]
            connected[slot] = (self._objects[texture], videos)
        with reading(f"material {self._text(record)!r}"):
            values = self._chosen(record, {b"EmissiveColor", b"EmissiveFactor"})
            return self._textures.maps(values, connected)

    def _chosen(self, record: Record, names: set[bytes]) -> Properties:
        properties = self._defaults.get(record.name.encode(), {}) | properties_of(record)
        return {name: values for name, values in properties.items() if name in names}

    def _text(self, record: Record) -> str:
        return text.decode(_name(record), self._encoding)

    def _add(self, kind: str, number: int, label: str, role: bytes, body: list[Record]) -> None:
        name = f"{label}\0\1{kind}".encode()
        self._copies.append(Record(kind, [np.int64(number), name, role], body))

    def _connect(self, child: int, parent: int) -> None:
        self._connections.append(Record("C", [b"OO", np.int64(child), np.int64(parent)]))


def _property_table(properties: Properties) -> Record:
    rows = [Record("P", [b"Show", b"bool", b"", b"", 1])]  # assimp refuses an empty table
    for name, values in properties.items():
        if name == b"RotationOrder":
            rows.append(Record("P", [name, b"enum", b"", b"", int(values[0]) % 6]))
        else:
            kind = b"Vector3D" if len(values) >= 3 else b"double"
            rows.append(Record("P", [name, kind, b"", b"", *values[:3]]))
    return Record("Properties70", [], rows)
