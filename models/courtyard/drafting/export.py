"""Groups pieces by material and welds their vertices, for the glTF writer."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from courtyard.drafting.draft import Piece
from proctex.export.gltf import GltfWriter, Json


def encode(pieces: Iterable[Piece], colors: Mapping[str, str]) -> bytes:
    """A GLB file with a node for each material. Flat faces carry no normals, which halves it."""
    groups: dict[str, dict[tuple[bool, bool], list[Piece]]] = defaultdict(lambda: defaultdict(list))
    for piece in pieces:
        groups[piece.material][piece.normals is None, piece.uv is None].append(piece)
    gltf = GltfWriter("proctex models/courtyard")
    for name, by_attributes in sorted(groups.items()):
        material = gltf.add_material(name, _material(colors[name]))
        primitives = [
            gltf.primitive(*_welded(group), material) for _, group in sorted(by_attributes.items())
        ]
        gltf.add_node(name, mesh=gltf.add_mesh(name, primitives))
    return b"".join(gltf.glb())


def _welded(group: list[Piece]) -> tuple[dict[str, NDArray[Any]], NDArray[Any]]:
    """The attributes of the distinct vertices, and each corner's index among them."""
    columns = {
        "POSITION": [piece.corners for piece in group],
        "NORMAL": [piece.normals for piece in group if piece.normals is not None],
        # glTF's v runs downward from 1.
        "TEXCOORD_0": [piece.uv * (1, -1) + (0, 1) for piece in group if piece.uv is not None],
    }
    attributes = {
        name: (np.concatenate(parts).round(5) + 0.0).astype("<f4").reshape(-1, parts[0].shape[2])
        for name, parts in columns.items()
        if parts
    }
    whole = np.hstack(list(attributes.values()))
    _, first, indices = np.unique(whole, axis=0, return_index=True, return_inverse=True)
    order = np.argsort(first)  # vertices in order of first use, which vertex caches like
    vertices = {name: values[first[order]] for name, values in attributes.items()}
    return vertices, np.argsort(order)[indices]


def _material(color: str) -> Json:
    linear = [round((byte / 255) ** 2.2, 4) for byte in bytes.fromhex(color.removeprefix("#"))]
    return {"pbrMetallicRoughness": {"baseColorFactor": [*linear, 1], "metallicFactor": 0}}
