"""From a file's parts to one checked mesh for each material."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from proctex.geometry.mesh import Mesh, joined
from proctex.geometry.normals import with_normals
from proctex.geometry.primitives import (
    Floats,
    ModelError,
    ModelMaterial,
    Primitive,
    check_count,
    check_indices,
)
from proctex.geometry.welding import compact

_LARGEST_COORDINATE = 1e15  # beyond this it is damage: the Earth is 1e13 micrometres across


def assemble(parts: Sequence[Primitive]) -> tuple[tuple[ModelMaterial, Mesh], ...]:
    parts = [part for part in parts if len(part.triangles) and len(part.placements)]
    if not parts:
        raise ModelError(
            "it has no faces",
            "Points, lines and curves are not drawn: export the model as a polygon mesh.",
        )
    total = sum(len(part.triangles) * len(part.placements) for part in parts)
    check_count(total)

    # Materials without names can only be told apart by their looks.
    alike: dict[object, list[Primitive]] = defaultdict(list)
    for part in parts:
        alike[part.material.name or part.material].append(part)
    pieces = tuple(
        (each[0].material, joined([_placed(_checked(part), part) for part in each]))
        for each in alike.values()
    )
    first = pieces[0][1].positions[0]
    if not any((mesh.positions != first).any() for _, mesh in pieces):
        raise ModelError("all its faces lie in one point", "Check its scale, and export it again.")
    return pieces


def _checked(part: Primitive) -> Mesh:
    check_indices(part.triangles, len(part.positions), part.place)
    kept, triangles = compact(part.triangles, len(part.positions))

    def used(rows: Floats) -> Floats:
        return rows if len(kept) == len(rows) else rows.take(kept, axis=0)

    positions = np.ascontiguousarray(used(part.positions), np.float64)
    _check_coordinates(positions, f"{part.place} has a vertex")
    uvs = None
    if part.uvs is not None:
        uvs = np.array(used(part.uvs), np.float32, order="C")
        uvs[~np.isfinite(uvs)] = 0
    if part.normals is None:
        return with_normals(positions, triangles, uvs)

    normals = np.ascontiguousarray(used(part.normals), np.float32)
    lengths = np.sqrt(np.einsum("ij,ij->i", normals, normals))
    mesh = Mesh(positions, normals / lengths[:, None], triangles.astype(np.int32), uvs)
    sound = np.isfinite(lengths) & (lengths > 1e-12)
    if sound.all():
        return mesh
    whole = sound[triangles].all(axis=1)
    made = _subset(mesh, ~whole)
    made = with_normals(made.positions, made.triangles, made.uvs)
    return joined([_subset(mesh, whole), made])


def _check_coordinates(numbers: Floats, subject: str) -> None:
    if not -_LARGEST_COORDINATE < numbers.min() <= numbers.max() < _LARGEST_COORDINATE:
        wrong = numbers[~(np.abs(numbers) < _LARGEST_COORDINATE)][0]
        spelt = "NaN (not a number)" if np.isnan(wrong) else f"{wrong:g}"
        raise ModelError(f"{subject} with the coordinate {spelt}", "Mend it and export again.")


def _subset(mesh: Mesh, chosen: np.typing.NDArray[np.bool_]) -> Mesh:
    kept, triangles = compact(mesh.triangles[chosen], len(mesh.positions))
    uvs = None if mesh.uvs is None else mesh.uvs[kept]
    return Mesh(mesh.positions[kept], mesh.normals[kept], triangles.astype(np.int32), uvs)


def _placed(mesh: Mesh, part: Primitive) -> Mesh:
    """All the instances of a part. Mirrored ones keep their faces outward."""
    matrices = part.placements
    if len(matrices) == 1 and np.array_equal(matrices[0], np.eye(4)):
        return mesh
    _check_coordinates(matrices, f"{part.place} is placed by a transform")
    linear = matrices[:, :3, :3]
    positions = mesh.positions @ linear.transpose(0, 2, 1)
    positions += matrices[:, None, :3, 3]

    # Cofactors, unlike the inverse, exist for a matrix that flattens.
    cofactors = np.cross(linear[:, [1, 2, 0]], linear[:, [2, 0, 1]])
    mirrored = np.einsum("ij,ij->i", cofactors[:, 0], linear[:, 0]) < 0
    cofactors[mirrored] *= -1
    cofactors /= np.abs(cofactors).max(axis=(1, 2), keepdims=True)
    normals = (mesh.normals @ cofactors.transpose(0, 2, 1).astype(np.float32)).reshape(-1, 3)
    lengths = np.sqrt(np.einsum("ij,ij->i", normals, normals))
    normals /= lengths[:, None]
    normals[~(lengths > 0)] = (0, 1, 0)

    firsts = np.arange(len(matrices), dtype=np.int32) * len(mesh.positions)
    triangles = mesh.triangles + firsts[:, None, None]
    triangles[mirrored] = triangles[mirrored, :, ::-1]
    uvs = None if mesh.uvs is None else np.tile(mesh.uvs, (len(matrices), 1))
    return Mesh(positions.reshape(-1, 3), normals, triangles.reshape(-1, 3), uvs)
