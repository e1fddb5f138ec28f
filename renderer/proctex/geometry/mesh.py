"""The indexed triangle mesh that every model and shape becomes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.triangle_math import cross

_BATCH = 1 << 13  # vertices at a time: they stay in the cache, and BLAS starts no threads

Attribute = NDArray[np.float32] | None  # an optional row for each vertex


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles, anticlockwise from the front. Positions are doubles, for far-away models."""

    positions: NDArray[np.float64]  # (vertices, 3)
    normals: NDArray[np.float32]  # (vertices, 3), unit length
    triangles: NDArray[np.int32]  # (triangles, 3)
    uvs: Attribute = None  # (vertices, 2), v upward
    colors: Attribute = None  # (vertices, 4), linear; they multiply the base colour and alpha
    uvs2: Attribute = None  # a second set, for the textures that ask for it

    @property
    def attributes(self) -> tuple[Attribute, Attribute, Attribute]:
        """The optional fields, in their order: `Mesh(positions, normals, triangles, *these)`."""
        return self.uvs, self.colors, self.uvs2

    @property
    def prototype(self) -> "Mesh":
        """What is held in memory: itself, unless it is an `InstancedMesh`."""
        return self

    @property
    def triangle_count(self) -> int:
        return len(self.triangles)

    @property
    def vertex_count(self) -> int:
        return len(self.positions)

    def sampled_corners(self, step: int) -> NDArray[np.float64]:
        """Of one triangle in `step`, as (triangles, 3, 3)."""
        return self.positions[self.triangles[::step]]

    def sampled_positions(self, step: int) -> NDArray[np.float64]:
        """One vertex in `step`, and the outermost."""
        ends = [end for column in self.positions.T for end in (column.argmin(), column.argmax())]
        return np.concatenate([self.positions[::step], self.positions[ends]])

    def bounds(self) -> NDArray[np.float64]:
        """The least and the greatest corner, as (2, 3)."""
        # Column by column is several times as fast as along an axis of three.
        return np.array([(column.min(), column.max()) for column in self.positions.T]).T

    def area_vectors(self) -> NDArray[np.float64]:
        """Each triangle's normal times its area."""
        axes, areas = np.ascontiguousarray(self.positions.T), np.empty(self.triangles.shape)
        for start in range(0, len(areas), _BATCH):
            rows = slice(start, start + _BATCH)
            a, b, c = (axes.take(corner, axis=1) for corner in self.triangles[rows].T)
            areas[rows] = 0.5 * cross(b - a, c - a).T
        return areas

    def area(self) -> float:
        return float(np.linalg.norm(self.area_vectors(), axis=1).sum())

    def transformed(self, matrix: NDArray[np.float64]) -> "Mesh":
        """The mesh under a 4×4 matrix for column vectors. A mirror keeps its faces outward."""
        linear = matrix[:3, :3]
        (cofactors,), (mirrored,) = normal_matrices(linear[None])
        turn = cofactors.T.astype(np.float32)
        positions = np.empty(self.positions.shape)
        normals = np.empty(self.normals.shape, np.float32)
        for start in range(0, len(positions), _BATCH):
            rows = slice(start, start + _BATCH)
            positions[rows] = self.positions[rows] @ linear.T + matrix[:3, 3]
            turned = self.normals[rows] @ turn
            lengths = np.sqrt(np.einsum("ij,ij->i", turned, turned))
            normals[rows] = turned / np.maximum(lengths, 1e-30)[:, None]
        return Mesh(
            positions,
            normals,
            np.ascontiguousarray(self.triangles[:, ::-1]) if mirrored else self.triangles,
            *self.attributes,
        )


def normal_matrices(
    linear: NDArray[np.floating[Any]],
) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """For matrices (count, 3, 3): what turns normals, up to their length, and which ones mirror."""
    # Cofactors, unlike the inverse, exist for a matrix that flattens.
    cofactors = np.cross(linear[:, [1, 2, 0]], linear[:, [2, 0, 1]]).astype(np.float64, copy=False)
    mirrored = np.einsum("ij,ij->i", cofactors[:, 0], linear[:, 0]) < 0
    cofactors[mirrored] *= -1
    largest = np.abs(cofactors).max(axis=(1, 2), keepdims=True)
    return cofactors / np.where(largest > 0, largest, 1), mirrored


def joined(meshes: Sequence[Mesh]) -> Mesh:
    """The meshes as one, which has UVs only if they all do. Missing colours are white."""
    if len(meshes) == 1:
        return meshes[0]
    firsts = np.cumsum([0] + [len(mesh.positions) for mesh in meshes[:-1]]).tolist()
    colors = [mesh.colors for mesh in meshes]
    if any(each is not None for each in colors):
        colors = [
            np.ones((len(mesh.positions), 4), np.float32) if mesh.colors is None else mesh.colors
            for mesh in meshes
        ]
    return Mesh(
        np.concatenate([mesh.positions for mesh in meshes]),
        np.concatenate([mesh.normals for mesh in meshes]),
        np.concatenate([m.triangles + first for m, first in zip(meshes, firsts, strict=True)]),
        _end_to_end([mesh.uvs for mesh in meshes]),
        _end_to_end(colors),
        _end_to_end([mesh.uvs2 for mesh in meshes]),
    )


def _end_to_end(attributes: Sequence[Attribute]) -> Attribute:
    present = [each for each in attributes if each is not None]
    return np.concatenate(present) if len(present) == len(attributes) else None


def take_rows(attributes: Iterable[Attribute], rows: NDArray[np.integer[Any]]) -> list[Attribute]:
    """A mesh's `attributes` for the chosen vertices."""
    return [None if each is None else each.take(rows, axis=0) for each in attributes]


def bounds_of(meshes: Iterable[Mesh]) -> NDArray[np.float64]:
    """The least and the greatest corner of them all, as (2, 3)."""
    corners = np.concatenate([mesh.bounds() for mesh in meshes])
    return np.stack([corners.min(axis=0), corners.max(axis=0)])


def area_vectors(corners: NDArray[np.float64]) -> NDArray[np.float64]:
    """For corners (triangles, 3, 3): each triangle's normal times its area."""
    return np.asarray(0.5 * np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))


def triangle_bounds(
    corners: NDArray[np.float64],
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    a, b, c = corners[:, 0], corners[:, 1], corners[:, 2]
    return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
