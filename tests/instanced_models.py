"""Generated plants, and models that place them many times. The benchmarks use them too."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from proctex.export.gltf import GltfWriter
from proctex.geometry.mesh import Mesh
from proctex.geometry.shapes import make_shape

Array = NDArray[np.float64]


def shrub(triangles: int = 2000) -> dict[str, Mesh]:
    """By material: a ball of leaves 0.9 m across, on a stem that stands on the origin."""
    stem = make_shape("box", (0.04, 0.5, 0.04)).transformed(placements([(0, 0.25, 0)])[0])
    random, count = np.random.default_rng(1), (triangles - 12) // 2
    outward, wobble, along = _unit(random.normal(size=(3, count, 3)))
    normals = _unit(outward + wobble + (0, 0.7, 0))
    along = _unit(np.cross(normals, along))
    centres = outward * 0.42 * random.random((count, 1)) ** 0.25 + (0, 0.6, 0)
    length = 1.9 / count**0.5
    across = 0.5 * np.cross(normals, along)
    corners = centres[:, None] + length * np.stack([-along, -across, along, across], axis=1)
    faces = 4 * np.arange(count)[:, None, None] + np.array([(0, 1, 2), (0, 2, 3)])
    leaves = Mesh(
        corners.reshape(-1, 3),
        np.repeat(normals, 4, axis=0).astype(np.float32),
        faces.reshape(-1, 3).astype(np.int32),
        np.tile(np.array([(0, 0), (1, 0), (1, 1), (0, 1)], np.float32), (count, 1)),
    )
    return {"stem": stem, "leaves": leaves}


def placements(positions: object, turns: object = 0.0, scales: object = 1.0) -> Array:
    """Matrices that scale, turn about Y by radians, and move."""
    shifts = np.array(positions, float)
    cos, sin = (f(np.zeros(len(shifts)) + np.array(turns)) for f in (np.cos, np.sin))
    matrices = np.tile(np.eye(4), (len(shifts), 1, 1))
    matrices[:, 0, 0], matrices[:, 0, 2], matrices[:, 2, 0], matrices[:, 2, 2] = cos, sin, -sin, cos
    matrices[:, :3, :3] *= (np.ones_like(shifts) * np.array(scales))[:, None]
    matrices[:, :3, 3] = shifts
    return matrices


def field(count: int, spacing: float = 1.2) -> Array:
    """A jittered square grid about the origin, with each copy turned and sized by chance."""
    random, side = np.random.default_rng(2), int(np.ceil(count**0.5))
    z, x = (
        np.divmod(np.arange(count), side) + random.uniform(-0.3, 0.3, (2, count)) - (side - 1) / 2
    )
    positions = spacing * np.column_stack([x, np.zeros(count), z])
    return placements(positions, random.uniform(0, 7, count), random.uniform(0.7, 1.2, (count, 1)))


def write_copies(path: Path, meshes: Mapping[str, Mesh], matrices: Array) -> Path:
    """A GLB file that has each mesh once, in a material of its name."""
    gltf, primitives = GltfWriter(), []
    for name, mesh in meshes.items():
        attributes: dict[str, ArrayLike] = {"POSITION": mesh.positions, "NORMAL": mesh.normals}
        material = gltf.add_material(name, {"pbrMetallicRoughness": {"metallicFactor": 0}})
        primitives.append(gltf.primitive(attributes, mesh.triangles, material))
    gltf.add_instances("copies", gltf.add_mesh("prototype", primitives), matrices)
    path.write_bytes(b"".join(gltf.glb()))
    return path


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))
