"""glTF 2.0, as text or as GLB."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from proctex.geometry.formats.gltf_data import GltfAsset, Json
from proctex.geometry.formats.gltf_materials import GltfMaterials
from proctex.geometry.instances import Node, count_copies, placements
from proctex.geometry.polygons import fan, strip
from proctex.geometry.primitives import (
    Contents,
    Floats,
    Integers,
    ModelError,
    Primitive,
    check_count,
    reading,
)

_TRIANGLES, _STRIP, _FAN = 4, 5, 6
_COMPRESSIONS = {
    "KHR_draco_mesh_compression": "Draco",
    "EXT_meshopt_compression": "meshopt",
    "KHR_meshopt_compression": "meshopt",
}


def read(path: Path) -> Contents:
    document = GltfAsset(path)
    with reading("the glTF document"):
        _check_readable(document.root)
        placed = _placements(document)
        primitives = [
            (f"meshes[{mesh}].primitives[{number}]", primitive, matrices)
            for mesh, matrices in placed.items()
            for number, primitive in enumerate(document.entry("meshes", mesh)["primitives"])
            if primitive.get("mode", _TRIANGLES) in (_TRIANGLES, _STRIP, _FAN)
            and "POSITION" in primitive["attributes"]
        ]
        check_count(sum(_count(document, each) * len(copies) for _, each, copies in primitives))
        materials = GltfMaterials(document)
    parts = [_part(document, materials, *each) for each in primitives]
    return Contents(parts, "y", 1.0, (*document.files, *materials.library.files))


def _check_readable(root: Json) -> None:
    version = str(root.get("asset", {}).get("version", "2.0"))
    if not version.startswith("2") or isinstance(root.get("meshes"), dict):
        raise ModelError(f"it is not glTF 2 (asset.version: {version!r})", "Export it as glTF 2.0.")
    for extension in root.get("extensionsRequired", []):
        if extension in _COMPRESSIONS:
            raise _compressed(extension)


def _compressed(extension: str) -> ModelError:
    return ModelError(
        f"it uses {_COMPRESSIONS[extension]} compression ({extension}), which proctex cannot read",
        "Export it without compression.",
    )


def _placements(document: GltfAsset) -> dict[int, Floats]:
    root = document.root
    if not root.get("nodes"):
        return {mesh: np.eye(4)[None] for mesh in range(len(root.get("meshes", [])))}
    nodes = [_node(document, index) for index in range(len(root["nodes"]))]
    if root.get("scenes"):
        roots = document.entry("scenes", root.get("scene", 0)).get("nodes", [])
    else:
        roots = sorted(set(range(len(nodes))).difference(*(node.children for node in nodes)))
    for index in roots:
        document.entry("nodes", index)
    for index in count_copies(dict(enumerate(node.children for node in nodes)), roots):
        if "skin" in root["nodes"][index]:
            _hang_on_skeleton(document, nodes, index)
    return placements(nodes, roots)


def _hang_on_skeleton(document: GltfAsset, nodes: list[Node], index: int) -> None:
    """A skin's joints place its mesh, not its node. At rest, any one of them says where."""
    skin = document.entry("skins", document.entry("nodes", index)["skin"])
    with reading(f"the skin of nodes[{index}]"):
        joint, unbind = skin["joints"][0], np.eye(4)
        document.entry("nodes", joint)
        if "inverseBindMatrices" in skin:
            unbind = document.array(skin["inverseBindMatrices"])[0].reshape(4, 4).T
    nodes.append(Node(unbind[None], [], nodes[index].meshes))
    nodes[index] = replace(nodes[index], meshes=[])
    nodes[joint] = replace(nodes[joint], children=[*nodes[joint].children, len(nodes) - 1])


def _node(document: GltfAsset, index: int) -> Node:
    node = document.entry("nodes", index)
    with reading(f"nodes[{index}]"):
        children = node.get("children", [])
        for child in children:
            document.entry("nodes", child)
        if "matrix" in node:
            matrices: Floats = np.array(node["matrix"], np.float64).reshape(4, 4).T[None]
        else:
            matrices = _compose(node.get("translation"), node.get("rotation"), node.get("scale"))
        instancing = node.get("extensions", {}).get("EXT_mesh_gpu_instancing")
        if instancing and not children:
            arrays = {key: document.array(each) for key, each in instancing["attributes"].items()}
            matrices = matrices @ _compose(*map(arrays.get, ("TRANSLATION", "ROTATION", "SCALE")))
        return Node(matrices, children, [node["mesh"]] if "mesh" in node else [])


def _compose(translation: object, rotation: object, scale: object) -> Floats:
    """The matrices for one translation, quaternion and scale, or for arrays of them."""
    shift = np.array((0, 0, 0) if translation is None else translation, float).reshape(-1, 3)
    linear = np.eye(3)[None]
    if rotation is not None:
        x, y, z, w = np.array(rotation, float).reshape(-1, 4).T
        turn = [
            [-y * y - z * z, x * y - z * w, x * z + y * w],
            [x * y + z * w, -x * x - z * z, y * z - x * w],
            [x * z - y * w, y * z + x * w, -x * x - y * y],
        ]
        norm = np.maximum(x * x + y * y + z * z + w * w, 1e-30)
        linear = linear + (np.array(turn) * (2 / norm)).transpose(2, 0, 1)
    if scale is not None:
        linear = linear * np.array(scale, float).reshape(-1, 1, 3)
    matrices = np.zeros((max(len(shift), len(linear)), 4, 4))
    matrices[:, :3, :3], matrices[:, :3, 3], matrices[:, 3, 3] = linear, shift, 1
    return matrices


def _count(document: GltfAsset, primitive: Json) -> int:
    """The triangles that a primitive claims to have."""
    accessor = primitive.get("indices", primitive["attributes"]["POSITION"])
    corners = int(document.entry("accessors", accessor)["count"])
    return max(corners // 3 if primitive.get("mode", _TRIANGLES) == _TRIANGLES else corners - 2, 0)


def _part(
    document: GltfAsset, materials: GltfMaterials, place: str, primitive: Json, matrices: Floats
) -> Primitive:
    with reading(place):
        attributes = primitive["attributes"]
        if "bufferView" not in document.entry("accessors", attributes["POSITION"]):
            for extension in _COMPRESSIONS.keys() & primitive.get("extensions", {}):
                raise _compressed(extension)
        count = len(document.array(attributes["POSITION"]))

        def attribute(name: str, width: int) -> Floats:
            values = document.array(attributes[name])
            if values.shape != (count, width):
                raise ModelError(f"{place}: {name} does not hold {count} values of {width} numbers")
            return values

        normals = attribute("NORMAL", 3) if "NORMAL" in attributes else None
        material, sets = materials.get(primitive.get("material"))
        uvs: list[Floats | None] = [None, None]
        for slot, number in enumerate(sets):
            if f"TEXCOORD_{number}" in attributes:
                flipped = attribute(f"TEXCOORD_{number}", 2).astype(np.float32)
                flipped[:, 1] = 1 - flipped[:, 1]
                uvs[slot] = flipped
        colors = None
        if "COLOR_0" in attributes:
            width = document.array(attributes["COLOR_0"]).shape[1]
            colors = np.ones((count, 4), np.float32)
            colors[:, :width] = attribute("COLOR_0", width)
            if material.declared_alpha_mode not in ("mask", "blend"):
                colors[:, 3] = 1
        corners: Integers = np.arange(count)
        if "indices" in primitive:
            corners = document.array(primitive["indices"]).ravel()
            corners = corners.astype(np.int64, casting="safe")
        triangles = _triangles(corners, primitive.get("mode", _TRIANGLES))
        return Primitive(
            material,
            attribute("POSITION", 3),
            triangles,
            normals,
            uvs[0],
            matrices,
            place,
            colors,
            uvs[1],
        )


def _triangles(corners: Integers, mode: int) -> Integers:
    if mode == _TRIANGLES:
        return corners[: len(corners) // 3 * 3].reshape(-1, 3)
    return fan(corners) if mode == _FAN else strip(corners)
