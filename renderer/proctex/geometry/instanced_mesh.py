"""A mesh that is held once and placed many times, and the rule for when that is worth it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import Attribute, Mesh, normal_matrices

Array = NDArray[np.float64]

_FEWEST_COPIES, _MANY_COPIES = 4, 32
# Triangles that flattened copies may add to a model, or to a scene's objects.
_BUDGET_FOR_FEW, _BUDGET_FOR_MANY = 1_000_000, 100_000
_BATCH = 1 << 18  # vertices or triangles, over all the copies that are worked on at once


def worth_instancing(
    triangles: Sequence[int], copies: Sequence[int], forced: Sequence[bool | None], overhead: int
) -> list[bool]:
    """For meshes of so many triangles and copies. Flattened ones get better light, so those that
    add the fewest triangles are flattened, until the budget is spent.

    A flattened copy costs as much as `overhead` triangles more than it has.
    """
    chosen = [bool(it) and count > 1 for it, count in zip(forced, copies, strict=True)]
    left = [_BUDGET_FOR_FEW, _BUDGET_FOR_MANY]
    added = [(each + overhead) * (count - 1) for each, count in zip(triangles, copies, strict=True)]
    for index in sorted(range(len(added)), key=added.__getitem__):
        if forced[index] is None and copies[index] >= _FEWEST_COPIES:
            are_many = copies[index] >= _MANY_COPIES
            left[are_many] -= added[index]
            chosen[index] = left[are_many] < 0
    return chosen


class InstancedMesh(Mesh):
    """A prototype under each of some matrices, as (copies, 4, 4).

    It is a `Mesh` of all the copies. Its arrays are flattened whenever they are read, so code that
    may meet a large one keeps to the methods.
    """

    def __init__(self, prototype: Mesh, matrices: Array, uv_scale: float = 1.0) -> None:
        self._prototype, self.matrices, self.uv_scale = prototype, matrices, uv_scale

    def __repr__(self) -> str:
        return f"<{len(self.matrices)} copies of {self._prototype.triangle_count} triangles>"

    @property
    def prototype(self) -> Mesh:
        return self._prototype

    @property
    def triangle_count(self) -> int:
        return len(self.matrices) * self._prototype.triangle_count

    @property
    def positions(self) -> Array:
        return self._placed(self._prototype.positions, self.matrices).reshape(-1, 3)

    @property
    def normals(self) -> NDArray[np.float32]:
        turns = normal_matrices(self.matrices[:, :3, :3])[0].astype(np.float32)
        normals = (self._prototype.normals @ turns.transpose(0, 2, 1)).reshape(-1, 3)
        lengths = np.sqrt(np.einsum("ij,ij->i", normals, normals))
        normals /= np.where(lengths > 0, lengths, 1)[:, None]
        normals[~(lengths > 0)] = (0, 1, 0)
        return normals

    @property
    def triangles(self) -> NDArray[np.int32]:
        """Mirrored copies keep their faces outward."""
        firsts = np.arange(len(self.matrices), dtype=np.int32) * len(self._prototype.positions)
        triangles = self._prototype.triangles + firsts[:, None, None]
        mirrored = normal_matrices(self.matrices[:, :3, :3])[1]
        triangles[mirrored] = triangles[mirrored, :, ::-1]
        return triangles.reshape(-1, 3)

    @property
    def uvs(self) -> Attribute:
        uvs = self._prototype.uvs
        return self._tiled(None if uvs is None else uvs * np.float32(self.uv_scale))

    @property
    def colors(self) -> Attribute:
        return self._tiled(self._prototype.colors)

    @property
    def uvs2(self) -> Attribute:
        return self._tiled(self._prototype.uvs2)

    def flattened(self) -> Mesh:
        return Mesh(self.positions, self.normals, self.triangles, *self.attributes)

    def only(self, copies: NDArray[np.bool_] | NDArray[np.intp] | slice) -> "InstancedMesh":
        return InstancedMesh(self._prototype, self.matrices[copies], self.uv_scale)

    def transformed(self, matrix: Array) -> "InstancedMesh":
        return InstancedMesh(self._prototype, matrix @ self.matrices, self.uv_scale)

    def bounds(self) -> Array:
        points = self._outermost
        return np.stack([points.min(axis=0), points.max(axis=0)])

    def boxes(self) -> tuple[Array, Array]:
        """The least and the greatest corners of a box round each copy."""
        low, high = self._prototype.bounds()
        centre = self._placed(0.5 * (low + high)[None], self.matrices)[:, 0]
        half = np.abs(self.matrices[:, :3, :3]) @ (0.5 * (high - low))
        return centre - half, centre + half

    def area(self) -> float:
        return float(self.areas().sum())

    def areas(self) -> Array:
        """Of each copy."""
        linear, vectors = self.matrices[:, :3, :3], self._prototype.area_vectors()
        cofactors = np.cross(linear[:, [1, 2, 0]], linear[:, [2, 0, 1]])
        gram = cofactors.transpose(0, 2, 1) @ cofactors
        squared = gram[:, 0, 0]
        areas = np.sqrt(squared) * np.linalg.norm(vectors, axis=1).sum()
        uneven = np.abs(gram - squared[:, None, None] * np.eye(3)).max(axis=(1, 2)) > 1e-6 * squared
        products = (vectors[:, :, None] * vectors[:, None]).reshape(-1, 9)
        for chosen in _batches(np.flatnonzero(uneven), len(vectors)):
            squares = gram[chosen].reshape(-1, 9) @ products.T
            areas[chosen] = np.sqrt(np.maximum(squares, 0)).sum(axis=1)
        return np.asarray(areas)

    def sampled_corners(self, step: int) -> Array:
        copy, triangle = self._spread(self._prototype.triangle_count, step)
        matrices, triangles = self.matrices[copy], self._prototype.triangles[triangle]
        mirrored = normal_matrices(matrices[:, :3, :3])[1]
        triangles[mirrored] = triangles[mirrored, ::-1]
        return self._placed(self._prototype.positions[triangles], matrices)

    def sampled_positions(self, step: int) -> Array:
        copy, vertex = self._spread(len(self._prototype.positions), step)
        points = self._placed(self._prototype.positions[vertex, None], self.matrices[copy])
        return np.concatenate([points[:, 0], self._outermost])

    @property
    def vertex_count(self) -> int:
        return len(self.matrices) * self._prototype.vertex_count

    @cached_property
    def _outermost(self) -> Array:
        """The vertex that reaches farthest each way along each axis, by branch and bound."""
        if self.vertex_count <= _BATCH:
            points = self.positions
            return points[[*points.argmin(axis=0), *points.argmax(axis=0)]]
        low, high = self.boxes()
        positions, found = self._prototype.positions, []
        for direction, limits in zip([*-np.eye(3), *np.eye(3)], [*-low.T, *high.T], strict=True):
            best, reach = np.zeros(3), -np.inf
            for chosen in _batches(np.argsort(-limits), len(positions)):
                if limits[chosen[0]] <= reach:
                    break
                rows = direction @ self.matrices[chosen, :3]
                reaches = rows[:, :3] @ positions.T + rows[:, 3:]
                copy, vertex = divmod(int(reaches.argmax()), len(positions))
                if reaches[copy, vertex] > reach:
                    reach = reaches[copy, vertex]
                    best = self.matrices[chosen[copy], :3] @ (*positions[vertex], 1)
            found.append(best)
        return np.array(found)

    def _spread(self, rows: int, step: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """One in `step` of the copies' rows, and not the same ones of every copy."""
        total = rows * len(self.matrices)
        starts = np.arange(0, total, step)
        jitter = np.random.default_rng(0).integers(np.minimum(step, total - starts))
        return np.divmod(starts + jitter, rows)

    def _tiled(self, rows: Attribute) -> Attribute:
        return None if rows is None else np.tile(rows, (len(self.matrices), 1))

    @staticmethod
    def _placed(points: Array, matrices: Array) -> Array:
        placed = points @ matrices[:, :3, :3].transpose(0, 2, 1)
        placed += matrices[:, None, :3, 3]
        return placed


def by_prototype(meshes: Iterable[Mesh]) -> list[InstancedMesh]:
    """Those that are instanced, with the copies of each prototype together."""
    matrices = defaultdict(list)
    for mesh in meshes:
        if isinstance(mesh, InstancedMesh):
            matrices[mesh.prototype].append(mesh.matrices)
    return [InstancedMesh(mesh, np.concatenate(each)) for mesh, each in matrices.items()]


def a_few_copies(mesh: Mesh) -> Mesh:
    """A plain mesh that stands for the whole, where only its parts' relations matter."""
    if not isinstance(mesh, InstancedMesh):
        return mesh
    return mesh.only(slice(None, None, -(len(mesh.matrices) // -_FEWEST_COPIES))).flattened()


def _batches(copies: NDArray[np.intp], rows: int) -> Iterator[NDArray[np.intp]]:
    size = max(_BATCH // rows, 1)
    return (copies[start : start + size] for start in range(0, len(copies), size))
