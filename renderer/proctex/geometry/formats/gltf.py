"""glTF 2.0, as text or as GLB."""

from pathlib import Path

import numpy as np

from proctex.geometry.formats import gltf_extensions
from proctex.geometry.formats.gltf_data import GltfAsset, Json, normalised
from proctex.geometry.formats.gltf_lights import read_lights
from proctex.geometry.formats.gltf_materials import GltfMaterials
from proctex.geometry.formats.gltf_nodes import NodeTree, Pose
from proctex.geometry.formats.gltf_vertices import Vertices
from proctex.geometry.mesh import normal_matrices
from proctex.geometry.model_material import ModelMaterial
from proctex.geometry.polygons import fan, strip
from proctex.geometry.primitives import (
    MOST_PLACED,
    POINTS_AND_LINES,
    Contents,
    Floats,
    Integers,
    ModelError,
    Primitive,
    check_count,
    reading,
)

_TRIANGLES, _STRIP, _FAN = 4, 5, 6
# Triangles of a primitive. Smaller facets hardly show, and would need six times the vertices.
_MOST_FLAT = 100_000


def read(path: Path) -> Contents:
    document = GltfAsset(path)
    with reading("the glTF document"):
        _check_readable(document.root)
        tree, materials = NodeTree(document), GltfMaterials(document)
        primitives = [
            (f"meshes[{pose.mesh}].primitives[{number}]", primitive, pose, matrices)
            for pose, matrices in tree.poses().items()
            for number, primitive in enumerate(document.entry("meshes", pose.mesh)["primitives"])
            if "POSITION" in primitive["attributes"]
        ]
        surfaces = [each for each in primitives if _mode(each[1]) in (_TRIANGLES, _STRIP, _FAN)]
        counts = [(_count(document, each), len(copies)) for _, each, _, copies in surfaces]
        check_count(sum(count for count, _ in counts))
        check_count(sum(count * copies for count, copies in counts), most=MOST_PLACED)
        parts = [_part(document, tree, materials, *each) for each in surfaces]
        undrawn = [POINTS_AND_LINES] if len(surfaces) < len(primitives) else []
        undrawn += gltf_extensions.left_out(document.root)
        cameras = tree.cameras()
        lights, unlit = read_lights(document.root, tree)
    parts = [part for part in parts if not _is_masked_out(part.material)] or parts
    files = (*document.files, *materials.library.files)
    return Contents(
        parts, "y", 1.0, files, cameras=cameras, undrawn=(*undrawn, *unlit), lights=lights
    )


def _check_readable(root: Json) -> None:
    version = str(root.get("asset", {}).get("version", "2.0"))
    if not version.startswith("2") or isinstance(root.get("meshes"), dict):
        raise ModelError(f"it is not glTF 2 (asset.version: {version!r})", "Export it as glTF 2.0.")
    gltf_extensions.check_required(root)


def _mode(primitive: Json) -> object:
    return primitive.get("mode", _TRIANGLES)


def _count(document: GltfAsset, primitive: Json) -> int:
    """The triangles that a primitive claims to have."""
    accessor = primitive.get("indices", primitive["attributes"]["POSITION"])
    corners = int(document.entry("accessors", accessor)["count"])
    return max(corners // 3 if _mode(primitive) == _TRIANGLES else corners - 2, 0)


def _is_masked_out(material: ModelMaterial) -> bool:
    return material.declared_alpha_mode == "mask" and material.alpha_cutoff > 1


def _part(
    document: GltfAsset,
    tree: NodeTree,
    materials: GltfMaterials,
    place: str,
    primitive: Json,
    pose: Pose,
    matrices: Floats,
) -> Primitive:
    with reading(place):
        vertices = Vertices(document, primitive, pose.weights, place)
        positions = vertices.get("POSITION", 3)
        normals = vertices.get("NORMAL", 3) if "NORMAL" in vertices else None
        if pose.skin is not None:
            joints = tree.joint_matrices(pose.skin)
            matrices = joints[:1]
            if (joints != joints[0]).any():
                positions, normals = _skinned(positions, normals, vertices.blended(joints))
                matrices = np.eye(4)[None]
        material, sets = materials.get(primitive.get("material"))
        uvs, uvs2 = (*(_uvs(vertices, f"TEXCOORD_{number}") for number in sets), None)[:2]
        colors = _colors(vertices, material)
        triangles = _triangles(vertices, _TRIANGLES if vertices.is_draco else _mode(primitive))
        return Primitive(
            material,
            positions,
            triangles,
            normals,
            uvs,
            matrices,
            place,
            colors,
            uvs2,
            colors_multiply=True,
            flat=len(triangles) <= _MOST_FLAT,
        )


def _skinned(
    positions: Floats, normals: Floats | None, matrices: Floats
) -> tuple[Floats, Floats | None]:
    linear = matrices[:, :, :3]
    if normals is not None:
        normals = np.einsum("nij,nj->ni", normal_matrices(linear)[0], normals)
    return np.einsum("nij,nj->ni", linear, positions) + matrices[:, :, 3], normals


def _uvs(vertices: Vertices, name: str) -> Floats | None:
    if name not in vertices:
        return None
    uvs = vertices.get(name, 2).astype(np.float32)
    uvs[:, 1] = 1 - uvs[:, 1]
    return uvs


def _colors(vertices: Vertices, material: ModelMaterial) -> Floats | None:
    if "COLOR_0" not in vertices:
        return None
    stored, colors = vertices.get("COLOR_0", 3, 4), np.ones((vertices.count, 4), np.float32)
    width = stored.shape[1] if material.declared_alpha_mode in ("mask", "blend") else 3
    # Some exporters forget to say that integer colours are normalised.
    colors[:, :width] = normalised(stored)[:, :width]
    return colors


def _triangles(vertices: Vertices, mode: object) -> Integers:
    corners = np.arange(vertices.count) if vertices.corners is None else vertices.corners
    if mode == _TRIANGLES:
        return corners[: len(corners) // 3 * 3].reshape(-1, 3)
    return fan(corners) if mode == _FAN else strip(corners)
