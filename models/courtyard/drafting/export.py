"""Groups pieces by material and welds their vertices, for the glTF writer."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from courtyard.drafting.draft import Piece
from proctex.export.gltf import GltfWriter, Json
from proctex.geometry.normals import with_normals


def encode(pieces: Iterable[Piece], colors: Mapping[str, str]) -> bytes:
    """A GLB file with a node for each material. Flat faces carry no normals, which halves it."""
    groups: dict[str, dict[tuple[bool, bool], list[Piece]]] = defaultdict(lambda: defaultdict(list))
    for piece in pieces:
        groups[piece.material][piece.normals is None, piece.uv is None].append(piece)
    gltf = GltfWriter("proctex models/courtyard")
    for name, by_attributes in sorted(groups.items()):
        material = gltf.add_material(name, _material(colors[name]))
        primitives = [
            gltf.primitive(*_welded(each), material)
            for _, group in sorted(by_attributes.items())
            for each in _smoothed(group)
        ]
        gltf.add_node(name, mesh=gltf.add_mesh(name, primitives))
    return b"".join(gltf.glb())


def _smoothed(group: list[Piece]) -> list[list[Piece]]:
    """Gives normals to faces that meet at a gentle angle, as an arch's do. glTF shades flat."""
    if group[0].normals is not None:
        return [group]
    corners = np.concatenate([piece.corners for piece in group]).round(5) + 0.0
    uvs = [piece.uv for piece in group if piece.uv is not None]
    mesh = with_normals(corners.reshape(-1, 3), np.arange(corners.size // 3).reshape(-1, 3))
    normals, areas = mesh.normals[mesh.triangles].astype(float), mesh.area_vectors()
    along = np.einsum("tck,tk->tc", normals, areas).min(axis=1)
    curved = along < 0.9999 * np.linalg.norm(areas, axis=1)
    return [
        [
            Piece(
                group[0].material,
                corners[chosen],
                normals[chosen] if chosen is curved else None,
                np.concatenate(uvs)[chosen] if uvs else None,
            )
        ]
        for chosen in (~curved, curved)
        if chosen.any()
    ]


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
