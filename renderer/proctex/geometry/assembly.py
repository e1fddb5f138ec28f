"""From a file's parts to one checked mesh for each material, and for each that is instanced."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from proctex.errors import warn
from proctex.geometry.instanced_mesh import InstancedMesh, worth_instancing
from proctex.geometry.mesh import Attribute, Mesh, joined, take_rows
from proctex.geometry.model_material import WHITE
from proctex.geometry.normals import with_flat_normals, with_normals
from proctex.geometry.primitives import (
    MOST_PLACED,
    Floats,
    ModelError,
    ModelMaterial,
    Primitive,
    check_count,
    check_indices,
    listed,
)
from proctex.geometry.welding import compact

_COPY_OVERHEAD = 30  # triangles: even a tiny copy needs texels of its own
_LARGEST_COORDINATE = 1e15  # beyond this it is damage: the Earth is 1e13 micrometres across


def assemble(
    parts: Sequence[Primitive], path: Path, instanced: bool | None = None
) -> tuple[tuple[ModelMaterial, Mesh], ...]:
    """`instanced` says whether all repeated meshes stay instances, or none; by default some do."""
    parts = [part for part in parts if len(part.triangles) and len(part.placements)]
    if not parts:
        raise ModelError(
            "it has no faces",
            "Points, lines and curves are not drawn: export the model as a polygon mesh.",
        )
    counts, copies = [len(it.triangles) for it in parts], [len(it.placements) for it in parts]
    kept = worth_instancing(counts, copies, [instanced] * len(parts), _COPY_OVERHEAD)
    rows = list(zip(counts, copies, kept, strict=True))
    check_count(sum(count * times for count, times, _ in rows), most=MOST_PLACED)
    check_count(sum(count * (1 if once else times) for count, times, once in rows))

    # By the material, and the matrices of those that stay instances.
    alike: dict[tuple[ModelMaterial, bytes], list[Mesh]] = defaultdict(list)
    unmapped = []
    for part, is_instanced in zip(parts, kept, strict=True):
        mesh, material = _checked(part), part.material
        if any((mesh.uvs, mesh.uvs2)[each.uv_set] is None for each in material.textures.values()):
            unmapped.append(material.name or part.place)
            material = material.untextured()
        if mesh.colors is not None:
            material, mesh = _colored(material, mesh, part.colors_multiply)
        matrices = np.asarray(part.placements, np.float64)
        _check_coordinates(matrices, f"{part.place} is placed by a transform")
        if is_instanced:
            alike[material, matrices.tobytes()].append(mesh)
        elif len(matrices) == 1 and np.array_equal(matrices[0], np.eye(4)):
            alike[material, b""].append(mesh)
        else:
            alike[material, b""].append(InstancedMesh(mesh, matrices).flattened())
    if unmapped:
        warn(
            f"{path}: faces of {listed(unmapped)} have textures but no UVs, so they get the "
            "textures' mean colour. Export the model with its UVs."
        )
    pieces = tuple(_piece(*key, meshes) for key, meshes in alike.items())
    first = pieces[0][1].bounds()[0]
    if not any((mesh.bounds() != first).any() for _, mesh in pieces):
        raise ModelError("all its faces lie in one point", "Check its scale, and export it again.")
    return pieces


def _piece(
    material: ModelMaterial, matrices: bytes, meshes: list[Mesh]
) -> tuple[ModelMaterial, Mesh]:
    material, mesh = _without_even_colors(material, joined(meshes))
    if matrices:
        mesh = InstancedMesh(mesh, np.frombuffer(matrices).reshape(-1, 4, 4))
    return material, mesh


def _colored(material: ModelMaterial, mesh: Mesh, multiply: bool) -> tuple[ModelMaterial, Mesh]:
    """The material and the mesh whose product is what the file means by its vertex colours."""
    assert mesh.colors is not None
    if multiply or material.color_is_default:
        color = (material.color or WHITE) if multiply else WHITE
        return replace(material, color=color, exporter_default=False), mesh
    # A scan has its colours both ways, and an unpainted layer of colours is often black.
    if material.color_texture or not mesh.colors[:, :3].any():
        return material, replace(mesh, colors=None)
    return material, mesh


def _without_even_colors(material: ModelMaterial, mesh: Mesh) -> tuple[ModelMaterial, Mesh]:
    """One opaque colour on every vertex is the material's, and costs nothing to draw."""
    if mesh.colors is None or mesh.colors[0, 3] < 1 or (mesh.colors != mesh.colors[0]).any():
        return material, mesh
    red, green, blue = (mesh.colors[0, :3] * (material.color or WHITE)).tolist()
    return replace(material, color=(red, green, blue)), replace(mesh, colors=None)


def _checked(part: Primitive) -> Mesh:
    check_indices(part.triangles, len(part.positions), part.place)
    kept, triangles = compact(part.triangles, len(part.positions))

    def used(rows: Floats) -> Floats:
        return rows if len(kept) == len(rows) else rows.take(kept, axis=0)

    def attribute(rows: Floats | None, instead_of_nan: float) -> Attribute:
        if rows is None:
            return None
        values = np.array(used(rows), np.float32, order="C")
        values[~np.isfinite(values)] = instead_of_nan
        return values

    positions = np.ascontiguousarray(used(part.positions), np.float64)
    _check_coordinates(positions, f"{part.place} has a vertex")
    colors = attribute(part.colors, 1)
    if colors is not None:  # many exporters write white where there are no colours
        colors = colors.clip(0, 1) if colors.min() < 1 else None
    attributes = attribute(part.uvs, 0), colors, attribute(part.uvs2, 0)
    if part.normals is None:
        return (with_flat_normals if part.flat else with_normals)(positions, triangles, *attributes)

    normals = np.ascontiguousarray(used(part.normals), np.float32)
    lengths = np.sqrt(np.einsum("ij,ij->i", normals, normals))
    mesh = Mesh(positions, normals / lengths[:, None], triangles.astype(np.int32), *attributes)
    sound = np.isfinite(lengths) & (lengths > 1e-12)
    if sound.all():
        return mesh
    whole = sound[triangles].all(axis=1)
    made = subset(mesh, ~whole)
    made = with_normals(made.positions, made.triangles, *made.attributes)
    return joined([subset(mesh, whole), made])


def _check_coordinates(numbers: Floats, subject: str) -> None:
    if not -_LARGEST_COORDINATE < numbers.min() <= numbers.max() < _LARGEST_COORDINATE:
        wrong = numbers[~(np.abs(numbers) < _LARGEST_COORDINATE)][0]
        spelt = "NaN (not a number)" if np.isnan(wrong) else f"{wrong:g}"
        raise ModelError(f"{subject} with the coordinate {spelt}", "Mend it and export again.")


def subset(mesh: Mesh, chosen: np.typing.NDArray[np.bool_]) -> Mesh:
    kept, triangles = compact(mesh.triangles[chosen], len(mesh.positions))
    attributes = take_rows(mesh.attributes, kept)
    return Mesh(mesh.positions[kept], mesh.normals[kept], triangles.astype(np.int32), *attributes)
