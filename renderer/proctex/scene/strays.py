"""Finds outliers: pieces so far from the rest of a model that a view of both shows neither."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.assembly import subset
from proctex.geometry.instanced_mesh import InstancedMesh, a_few_copies
from proctex.geometry.mesh import Mesh, area_vectors, bounds_of, triangle_bounds
from proctex.geometry.model import Model
from proctex.geometry.primitives import listed
from proctex.scene.surface_sample import Array, Pieces, sample_surface

# The empty gap before a stray piece, in lengths of the rest: if its area is small, and if not.
_GAP, _WIDE_GAP = 8.0, 50.0
_SMALL = 0.1
_HALF = 0.499  # of the area, which the main body has at least; of two twins, one is that body
_SAMPLED = 2000


@dataclass(frozen=True, eq=False)
class SplitModel:
    body: Model  # without the strays
    pieces: Pieces  # all of them, in the file's order
    strays: frozenset[Mesh] = frozenset()

    def describe_strays(self) -> str:
        names = [own.name for own, mesh in self.pieces if mesh in self.strays and own.name]
        body = bounds_of(mesh for _, mesh in self.body.pieces)
        strays = (a_few_copies(mesh) for _, mesh in self.pieces if mesh in self.strays)
        points = np.concatenate([mesh.positions for mesh in strays])
        end = points[np.abs(points - body[0]).sum(axis=1).argmax()]
        lengths = np.linalg.norm(end - body.mean(axis=0)) / np.ptp(body, axis=0).max()
        place = ", ".join(f"{part + 0.0:.7g}" for part in end)
        return (
            f"stray faces {f'of {listed(names)}' if names else 'with no material'} lie at "
            f"[{place}], {lengths:,.0f} times the model's length away from it. The camera, "
            "the ground and the shadows ignore them. Delete them if they are a mistake."
        )


def split_strays(model: Model) -> SplitModel:
    meshes = [mesh for _, mesh in model.pieces]
    centre = _centre_if_sparse(model)
    far = None if centre is None else _beyond_a_gap(meshes, centre)
    if far is None:
        return SplitModel(model, model.pieces)
    pieces, strays = [], set()
    for (own, mesh), chosen in zip(model.pieces, far, strict=True):
        if not chosen.all():
            pieces.append((own, _only(mesh, ~chosen) if chosen.any() else mesh))
        if chosen.any():
            pieces.append((own, _only(mesh, chosen)))
            strays.add(pieces[-1][1])
    body = replace(model, pieces=tuple(each for each in pieces if each[1] not in strays))
    return SplitModel(body, tuple(pieces), frozenset(strays))


def _centre_if_sparse(model: Model) -> Array | None:
    """A point amid the surface, unless half of the surface spans too much for a gap to fit."""
    sample = sample_surface(model.pieces, _SAMPLED)
    if not sample.areas.any():
        return None
    points, chosen = sample.scatter(_SAMPLED)
    centre: Array = points[np.abs(points - np.median(points, axis=0)).max(axis=1).argmin()]
    half = np.quantile(np.abs(sample.corners[chosen] - centre).max(axis=(1, 2)), 0.4)
    reach = np.abs(bounds_of(mesh for _, mesh in model.pieces) - centre).max()
    return centre if reach > _GAP * half else None


def _only(mesh: Mesh, chosen: NDArray[np.bool_]) -> Mesh:
    return mesh.only(chosen) if isinstance(mesh, InstancedMesh) else subset(mesh, chosen)


def _items(mesh: Mesh, centre: Array) -> tuple[Array, Array, Array]:
    """The least corners, the greatest corners and the areas of its triangles, or of its copies."""
    if isinstance(mesh, InstancedMesh):
        least, greatest = mesh.boxes()
        return least - centre, greatest - centre, mesh.areas()
    corners = mesh.positions[mesh.triangles] - centre
    return *triangle_bounds(corners), np.linalg.norm(area_vectors(corners), axis=1)


def _beyond_a_gap(meshes: list[Mesh], centre: Array) -> list[NDArray[np.bool_]] | None:
    """Grows a box from the centre, item by item, until a wide gap lies all round it."""
    items = [_items(mesh, centre) for mesh in meshes]
    ends = np.cumsum([len(each[0]) for each in items])
    least, greatest, areas = map(np.concatenate, zip(*items, strict=True))
    nearest = np.maximum(least, -greatest).max(axis=1)
    order = np.argsort(nearest)
    least, greatest = np.minimum.accumulate(least[order]), np.maximum.accumulate(greatest[order])
    gaps = nearest[order[1:]] - np.maximum(-least, greatest).max(axis=1)[:-1]
    lengths = (greatest - least).max(axis=1)[:-1]
    areas = np.cumsum(areas[order])
    inside = areas[:-1] / areas[-1]
    wide = gaps > np.where(inside > 1 - _SMALL, _GAP, _WIDE_GAP) * lengths
    cuts = np.flatnonzero(wide & (inside > _HALF))
    return np.split(nearest > nearest[order[cuts[0]]], ends[:-1]) if len(cuts) else None
