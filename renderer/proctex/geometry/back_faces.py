"""Decides which single-sided materials are really drawn with back-face culling.

Many exporters call everything single-sided, lone leaves and faces wound the wrong way included.
So back faces are culled only where they would hide something else of the model.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from proctex.errors import warn
from proctex.geometry.instanced_mesh import a_few_copies
from proctex.geometry.mesh import Mesh, area_vectors
from proctex.geometry.model_material import ModelMaterial
from proctex.geometry.primitives import Floats, listed
from proctex.geometry.welding import weld

Pieces = tuple[tuple[ModelMaterial, Mesh], ...]

_SAMPLES = 2000  # triangles of each piece


def with_culling_settled(pieces: Pieces, path: Path) -> Pieces:
    """The pieces, with `single_sided` left only on those that need it."""
    if len(pieces) < 2 or not any(own.single_sided for own, _ in pieces):
        return tuple((replace(own, single_sided=False), mesh) for own, mesh in pieces)
    meshes = [a_few_copies(mesh) for _, mesh in pieces]
    bounds, backed = np.array([mesh.bounds() for mesh in meshes]), _back_to_back(meshes)
    volumes = np.array([_volume(*each) for each in zip(meshes, bounds, strict=True)])
    settled, outlines = [], []
    for index, (own, mesh) in enumerate(pieces):
        others = np.arange(len(pieces)) != index
        may_outline = own.single_sided and own.alpha_mode == "opaque" and not backed[index]
        if may_outline and _is_outline(index, bounds, volumes):
            outlines.append(own.name or "")
            continue
        middle = (bounds[others, 0].min(axis=0) + bounds[others, 1].max(axis=0)) / 2
        culled = own.single_sided and _needs_culling(meshes[index], middle, backed[index])
        settled.append((replace(own, single_sided=culled), mesh))
    if outlines:
        warn(
            f"{path}: the inverted-hull outline {listed(outlines)} is not drawn, "
            "as it would put what it surrounds in shadow."
        )
    return tuple(settled)


def _volume(mesh: Mesh, bounds: Floats) -> float:
    """Negative if the faces look inward. It is estimated from a sample, in a large mesh."""
    triangles = _sample(mesh)
    corners = mesh.positions[triangles] - bounds.mean(axis=0)
    share = len(triangles) / len(mesh.triangles)
    return float(np.vdot(corners[:, 0], area_vectors(corners))) / 3 / share


def _sample(mesh: Mesh) -> NDArray[np.int32]:
    if len(mesh.triangles) <= _SAMPLES:
        return mesh.triangles
    return mesh.triangles[np.random.default_rng(0).integers(len(mesh.triangles), size=_SAMPLES)]


def _is_outline(index: int, bounds: Floats, volumes: Floats) -> bool:
    """Whether a piece is an inside-out shell that, unlike a room, its contents nearly fill."""
    low, high = bounds[index]
    if volumes[index] > -1e-3 * np.prod(high - low) or volumes[index] == 0:
        return False
    inside = (bounds[:, 0] > low).all(axis=1) & (bounds[:, 1] < high).all(axis=1)
    return bool(volumes[inside].sum() > -0.4 * volumes[index])


def _needs_culling(mesh: Mesh, others_middle: Floats, is_backed: bool) -> bool:
    triangles = _sample(mesh)
    corners = mesh.positions[triangles]
    areas = area_vectors(corners)
    sizes = np.linalg.norm(areas, axis=1)
    contrary = np.einsum("ij,ij->i", areas, mesh.normals[triangles].sum(axis=1)) < 0
    if sizes[contrary].sum() > 0.02 * sizes.sum():  # its winding cannot be trusted
        return False
    toward = others_middle - corners[:, 0]
    facing = np.einsum("ij,ij->i", areas, toward) > 1e-3 * sizes * np.linalg.norm(toward, axis=1)
    return bool(is_backed or sizes[facing].sum() > 0.99 * sizes.sum())


def _back_to_back(meshes: list[Mesh]) -> NDArray[np.bool_]:
    """Whether most of a mesh's vertices meet one of another mesh with the opposite normal."""
    counts = [len(mesh.positions) for mesh in meshes]
    owners = np.repeat(np.arange(len(meshes)), counts)
    normals = np.rint(np.concatenate([mesh.normals for mesh in meshes]) * 20.3).astype(np.int32)
    directions = normals @ np.array([1, 64, 4096], np.int32)  # opposites differ only in sign
    points = weld(np.concatenate([mesh.positions for mesh in meshes]))[1]
    places = weld(np.column_stack([points, np.abs(directions)]))[1]
    seen, side = np.full((len(places), 2), -1), (directions > 0).astype(np.intp)
    seen[places, side] = owners
    opposite = seen[places, 1 - side]
    met = (opposite >= 0) & (opposite != owners)
    backed = np.bincount(owners, met, len(meshes)) > 0.5 * np.array(counts)
    # What backs such a mesh may be far larger: one material for the back of every wall.
    backed[opposite[met & backed[owners]]] = True
    return np.asarray(backed)
