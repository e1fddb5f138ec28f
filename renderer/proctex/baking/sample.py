"""A binary glTF file that shows a tile on a cube."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.baking.maps import Maps
from proctex.baking.presets import COLOR, ORM
from proctex.export.gltf import GltfWriter

_STRENGTH = "KHR_materials_emissive_strength"

# The directions of u and of v, which runs up the picture, on each face.
_FACES = (
    ((1, 0, 0), (0, 1, 0)),
    ((0, 0, -1), (0, 1, 0)),
    ((-1, 0, 0), (0, 1, 0)),
    ((0, 0, 1), (0, 1, 0)),
    ((1, 0, 0), (0, 0, -1)),
    ((1, 0, 0), (0, 0, 1)),
)
_CORNERS = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])


def sample_glb(name: str, maps: Maps, pngs: Mapping[str, bytes]) -> list[bytes]:
    """The file, in parts. `pngs` are the gltf preset's files, by what their first channel holds."""
    gltf = GltfWriter()
    textures = {held: {"index": gltf.add_texture(held, png)} for held, png in pngs.items()}
    material = gltf.add_material(name, _material(maps, textures))
    triangles = 4 * np.arange(len(_FACES))[:, None] + (0, 1, 2, 0, 2, 3)
    cube = gltf.primitive(_cube(*maps.extent), triangles, material)
    gltf.add_node(name, mesh=gltf.add_mesh(name, [cube]))
    return gltf.glb()


def _cube(side: float, tile_height: float) -> dict[str, NDArray[np.float32]]:
    """One tile wide, standing on the ground."""
    right, up = np.array(_FACES, float).swapaxes(0, 1)[:, :, None]
    normal = np.cross(right, up)
    across, upward = _CORNERS.T[:, :, None]
    position = (across - 0.5) * right + (upward - 0.5) * up + 0.5 * normal + (0, 0.5, 0)
    attributes = {
        "POSITION": side * position,
        "NORMAL": normal,
        "TANGENT": np.dstack([right, np.ones((len(_FACES), 1))]),
        # glTF's v runs down the picture.
        "TEXCOORD_0": _CORNERS * (1, -side / tile_height) + (0, 1),
    }
    return {
        name: np.broadcast_to(values, (len(_FACES), 4, values.shape[-1]))
        .reshape(-1, values.shape[-1])
        .astype("<f4")
        for name, values in attributes.items()
    }


def _material(maps: Maps, textures: Mapping[str, dict[str, int]]) -> dict[str, Any]:
    material: dict[str, Any] = {
        "pbrMetallicRoughness": {
            "baseColorTexture": textures[COLOR[0]],
            "metallicRoughnessTexture": textures[ORM[0]],
        },
        "normalTexture": textures["normal_gl"],
        "occlusionTexture": textures[ORM[0]],
    }
    if "opacity" in maps:
        material |= {"alphaMode": "BLEND", "doubleSided": True}
    if "emission" in maps:
        material |= {"emissiveTexture": textures["emission"], "emissiveFactor": [1, 1, 1]}
        if maps.emission_strength > 1:
            material["extensions"] = {_STRENGTH: {"emissiveStrength": maps.emission_strength}}
    return material
