"""The glossy triangles of a scene, sorted into smooth patches and into planes. No OpenGL."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import smooth_pieces
from proctex.geometry.mesh import Mesh
from proctex.geometry.meshlets import TRIANGLES, Indices
from proctex.render.projection import Array
from proctex.render.resources.disk_cache import Arrays, cached, digest
from proctex.render.resources.packed_geometry import PackedGeometry

_MOST_PLANES = 96
_WORTH_STORING = 20_000  # triangles
_FLAT = 0.9999  # the cosine between normals that count as parallel
_THICKEST_PLANE = 0.004  # metres


class PlanePieces(NamedTuple):
    """The area that each plane has in each meshlet."""

    plane: Indices
    meshlet: Indices
    area: Array


@dataclass(frozen=True, eq=False)
class GlossySurfaces:
    """A patch is a smooth, connected piece of one part, such as a pane or a ball."""

    mesh: Mesh
    vertices: Indices  # the packed geometry's, for each of the mesh's
    part: Indices  # of each triangle
    thickness: float  # how far a patch may lie from its plane
    pieces: PlanePieces
    area: Array  # of each triangle, like the next
    patch: Indices
    is_flat: NDArray[np.bool_]  # of each patch, like the next
    plane: Indices  # -1 for none
    planes: Array  # rows of a unit normal and an offset, whose product with (x, y, z, 1) is 0

    def on_vertices(self, of_patches: NDArray[np.intp]) -> NDArray[np.intp]:
        """Gives each of the mesh's vertices its patch's row."""
        patch = np.zeros(len(self.vertices), np.intp)
        patch[self.mesh.triangles] = self.patch[:, None]
        return of_patches[patch]


def find_glossy_surfaces(
    geometry: PackedGeometry, is_glossy: NDArray[np.bool_]
) -> GlossySurfaces | None:
    """`is_glossy` has an entry for each part."""
    meshlets = np.flatnonzero(is_glossy[geometry.meshlets.part])
    triangles = geometry.meshlets.indices[meshlets].reshape(-1, 3)
    real = triangles[:, 0] != triangles[:, 1]  # the others are padding
    if not real.any():
        return None
    meshlet = np.repeat(meshlets, TRIANGLES)[real]
    used = np.zeros(len(geometry.vertices), np.bool_)
    used[triangles[real]] = True
    rows, renumbered = geometry.vertices[used], np.cumsum(used, dtype=np.int32) - 1
    mesh = Mesh(rows[:, :3].astype(np.float64), rows[:, 3:6], renumbered[triangles[real]])
    part = geometry.meshlets.part[meshlet]
    thickness = min(2e-4 * geometry.region.size, _THICKEST_PLANE)

    def find() -> Arrays:
        return _patches_and_planes(mesh, part, meshlet, thickness)

    is_large = len(part) >= _WORTH_STORING
    found = (
        cached(digest(rows, mesh.triangles, meshlet, part, thickness), find) if is_large else find()
    )
    pieces = PlanePieces(*(found.pop(f"piece_{name}") for name in PlanePieces._fields))
    return GlossySurfaces(mesh, np.flatnonzero(used), part, thickness, pieces, **found)


def _patches_and_planes(mesh: Mesh, part: Indices, meshlet: Indices, thickness: float) -> Arrays:
    patch = smooth_pieces(mesh, part)

    vectors = mesh.area_vectors()
    area = np.linalg.norm(vectors, axis=1) + 1e-30
    total = np.bincount(patch, area)
    normal = mean_by(patch, vectors / area[:, None], area)
    flatness = np.linalg.norm(normal, axis=1)
    # A polygon whose normals are rounded off is shaded as if it were curved.
    shading = mean_by(patch, mesh.normals[mesh.triangles[:, 0]], area)
    is_flat = np.minimum(flatness, np.linalg.norm(shading, axis=1)) > _FLAT
    normal /= np.maximum(flatness, 1e-30)[:, None]
    point = mean_by(patch, mesh.positions[mesh.triangles[:, 0]], area)
    plane, planes = _merge_coplanar(normal, point, total * is_flat, thickness)
    planar = plane[patch] >= 0
    pairs, pair = np.unique((meshlet * _MOST_PLANES + plane[patch])[planar], return_inverse=True)
    return {
        "area": area,
        "patch": patch,
        "is_flat": is_flat,
        "plane": plane,
        "planes": planes,
        "piece_plane": pairs % _MOST_PLANES,
        "piece_meshlet": pairs // _MOST_PLANES,
        "piece_area": np.bincount(pair, area[planar]),
    }


def mean_by(group: Indices, rows: NDArray[np.floating], weights: Array) -> Array:
    """The weighted mean of each group's rows."""
    sums = [np.bincount(group, weights * column) for column in rows.T]
    return np.column_stack(sums) / np.maximum(np.bincount(group, weights), 1e-300)[:, None]


def _merge_coplanar(
    normal: Array, point: Array, area: Array, thickness: float
) -> tuple[Indices, Array]:
    """The largest patch that is left starts each plane."""
    plane, planes = np.full(len(area), -1), list[Array]()
    left = np.argsort(-area, kind="stable")[: np.count_nonzero(area)]
    while len(left) and len(planes) < _MOST_PLANES:
        facing, through = normal[left[0]], point[left[0]]
        joins = (normal[left] @ facing > _FLAT) & (
            abs((point[left] - through) @ facing) <= thickness
        )
        plane[left[joins]] = len(planes)
        planes.append(np.append(facing, -facing @ through))
        left = left[~joins]
    return plane, np.array(planes).reshape(-1, 4)
