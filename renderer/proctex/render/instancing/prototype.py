"""One instanced mesh, arranged for drawing: its vertices and its levels of detail."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.atlas import chart_breadths
from proctex.geometry.charts import Charts, distinct_rows, find_charts, smooth_pieces
from proctex.geometry.mapping import project
from proctex.geometry.mesh import Mesh, take_rows
from proctex.geometry.simplify import coarser_levels
from proctex.geometry.solids import is_thin_solid
from proctex.geometry.welding import compact
from proctex.render.instancing.leaves import Leaves, find_leaves, no_leaves
from proctex.render.projection import Array
from proctex.render.resources.disk_cache import Arrays, cached, digest
from proctex.render.resources.packed_geometry import WRAPPING
from proctex.render.tracing.hits import Floats, Ints

# Each attribute of a vertex and its number of floats.
ATTRIBUTES = {
    "a_position": 3,
    "a_normal": 3,
    "a_uv": 2,
    "a_projection": 3,  # the direction that the pattern is projected along; 0 to use a_uv
    "a_face_id": 1,  # plus twice the decal layer
    "a_along": 3,  # this and the next two are the fields of Leaves
    "a_across": 3,
    "a_leaf": 4,
    "a_image_uv": 4,
    "a_color": 4,
}
# The errors at which a level may start, over the prototype's radius. Below the first is level 0.
STEPS_AN_OCTAVE, FINEST_OCTAVE = 3, -12
ERRORS = 2.0 ** (FINEST_OCTAVE + np.arange(1 - FINEST_OCTAVE * STEPS_AN_OCTAVE) / STEPS_AN_OCTAVE)

_ENDS = np.cumsum(list(ATTRIBUTES.values())).tolist()
_COLUMNS = {
    name: slice(end - ATTRIBUTES[name], end) for name, end in zip(ATTRIBUTES, _ENDS, strict=True)
}
_WITHIN = 0.85  # of the vertices lie within the outline
_FEWER = 0.75  # triangles in a level, over those of the one before
_WORTH_KEEPING = range(500, 1_200_000)  # triangles


@dataclass(frozen=True, eq=False)
class Prototype:
    """Centred on its origin. Every level indexes the same vertices."""

    vertices: Floats
    triangles: Ints
    starts: NDArray[np.intp]  # of each level's triangles, and their end
    level_at: NDArray[np.intp]  # for no error, and then for each of ERRORS
    errors: Array  # of each level, but for its leaves
    half: Array  # of the bounding box
    reach: Array  # in those halves: the ellipsoid that growing leaves stay within
    has_leaves: NDArray[np.bool_]
    is_closed: NDArray[np.bool_]  # whether its backs are hidden from outside
    breadth: Array  # of the faces that have most of the area

    @property
    def radius(self) -> float:
        return max(float(np.linalg.norm(self.half)), 1e-30)

    def triangles_of(self, level: int) -> Ints:
        return self.triangles[self.starts[level] : self.starts[level + 1]]

    def level(self, level: int) -> tuple[Mesh, NDArray[np.intp]]:
        """As placement.glsl makes it, with its vertices' numbers here."""
        used, triangles = compact(self.triangles_of(level), len(self.vertices))
        step = int(np.argmax(self.level_at == level))
        position, normal, *leaves = (
            self.vertices[used, _COLUMNS[f"a_{name}"]]
            for name in ("position", "normal", "along", "across", "leaf")
        )
        error = self.radius * ERRORS[step - 1] if step else 0.0
        places = Leaves(*leaves).thinned(position, error, self.half, float(self.reach))
        return Mesh(places, normal, triangles.astype(np.int32)), np.asarray(used, np.intp)


def prototype_of(
    mesh: Mesh, mapping: str, layers: NDArray[np.intp], is_displaced: bool
) -> Prototype:
    """For a mesh that is upright, centred and in metres. `layers` are its triangles' as decals.

    If a material moves its vertices, no edge is collapsed, though its leaves are thinned.
    """
    pack = partial(_packed, mesh, mapping, layers, is_displaced)
    if mesh.triangle_count not in _WORTH_KEEPING:
        return Prototype(**pack())
    key = digest("prototype", mapping, layers, is_displaced, *vars(mesh).values())
    return Prototype(**cached(key, pack))


def _packed(mesh: Mesh, mapping: str, layers: NDArray[np.intp], is_displaced: bool) -> Arrays:
    charts, half = find_charts(mesh), np.abs(mesh.bounds()).max(axis=0) * (1 + 1e-6)
    half = np.maximum(half, 1e-6 * half.max() + 1e-12)
    mapped, pattern = _with_pattern(mesh, mapping, charts, layers)
    leaves = find_leaves(mapped)
    rank = leaves.shape[mapped.triangles[:, 0], 0]
    thinned = mapped.triangles[rank >= 0]
    vertices = [_rows(mapped, pattern, leaves)]
    solids, errors = [mapped.triangles[rank < 0]], [0.0]
    if len(solids[0]) and not is_displaced:
        used, triangles = compact(solids[0], mapped.vertex_count)
        attributes = take_rows(mapped.attributes, used)
        solid = Mesh(
            mapped.positions[used], mapped.normals[used], triangles.astype(np.int32), *attributes
        )
        seams = distinct_rows(np.ascontiguousarray(pattern[used]))[1].astype(np.int32)
        for coarse, error, source in coarser_levels(solid, seams):
            solids.append(coarse.triangles + sum(map(len, vertices)))
            errors.append(error)
            vertices.append(_rows(coarse, pattern[used[source]], no_leaves(len(source))))

    levels, level_at, level_errors = list[Ints](), [], []
    for error in (0.0, *ERRORS * np.linalg.norm(half)):
        kept = thinned[leaves.is_kept(error)[thinned[:, 0]]] if len(thinned) else thinned
        solid_level = np.searchsorted(errors, error, "right") - 1 if error else 0
        rest = solids[solid_level]
        if not levels or 0 < len(rest) + len(kept) < _FEWER * len(levels[-1]):
            levels.append(np.concatenate([kept, rest]))
            level_errors.append(errors[solid_level])
        level_at.append(len(levels) - 1)

    breadths = chart_breadths(charts.flatten(mesh.positions[mesh.triangles]), charts)
    breadth, areas = breadths[charts.of_triangle], np.linalg.norm(mesh.area_vectors(), axis=1)
    order = np.argsort(breadth)
    covered = np.cumsum(areas[order])
    return {
        "vertices": np.concatenate(vertices),
        "triangles": np.concatenate(levels).astype(np.int32),
        "starts": np.cumsum([0, *map(len, levels)]),
        "level_at": np.array(level_at),
        "errors": np.array(level_errors),
        "is_closed": np.array(is_thin_solid(mesh, np.inf) and _faces_outward(mesh)),
        "half": half,
        "reach": np.array(
            np.quantile(np.linalg.norm(mesh.positions / half, axis=1), _WITHIN) + 1e-6
        ),
        "has_leaves": np.array(len(thinned) > 0),
        "breadth": np.array(breadth[order[np.searchsorted(covered, 0.9 * covered[-1])]]),
    }


def _faces_outward(mesh: Mesh) -> bool:
    """Whether each piece of a watertight mesh has a positive volume."""
    piece = smooth_pieces(replace(mesh, normals=np.zeros_like(mesh.normals)))
    volumes = np.einsum("ij,ij->i", mesh.positions[mesh.triangles[:, 0]], mesh.area_vectors())
    return bool((np.bincount(piece, volumes) > 0).all())


def _with_pattern(
    mesh: Mesh, mapping: str, charts: Charts, layers: NDArray[np.intp]
) -> tuple[Mesh, Floats]:
    """The mesh, split along the pattern's seams, and each vertex's a_uv to a_face_id.

    A projection is left to the shader, which knows where each copy is.
    """
    columns = np.zeros((mesh.triangle_count, 3, 6), np.float32)
    if mapping not in WRAPPING:
        columns[..., :2], gradients = project(mesh, mapping)
        along = np.cross(gradients[..., 0], gradients[..., 1])
        if mapping != "face":
            columns[along.any(axis=1), :, :2], columns[..., 2:5] = 0, along[:, None]
    # A curved surface has one id, so that its charts' borders are no seams to the simplifier.
    face = np.where(charts.curved[charts.of_triangle], 0, charts.of_triangle + 1)
    columns[..., 5] = ((1 + (face * 2654435761 >> 11) % 255) / 255 + 2 * layers)[:, None]
    rows, old = columns.reshape(-1, 6), mesh.triangles.ravel().astype(np.int32)
    chosen, corners = distinct_rows(np.column_stack([rows.view(np.int32), old]))
    order = np.argsort(chosen)  # as they are used
    chosen, triangles = chosen[order], np.argsort(order)[corners].reshape(-1, 3).astype(np.int32)
    old = old[chosen]
    attributes = take_rows(mesh.attributes, old)
    return Mesh(mesh.positions[old], mesh.normals[old], triangles, *attributes), rows[chosen]


def _rows(mesh: Mesh, pattern: Floats, leaves: Leaves) -> Floats:
    rows = np.zeros((mesh.vertex_count, _ENDS[-1]), np.float32)
    first = _COLUMNS["a_image_uv"].start
    rows[:, :first] = np.hstack([mesh.positions, mesh.normals, pattern, *leaves])
    for start, values in zip((first, first + 4, first + 2), mesh.attributes, strict=True):
        if values is not None:
            rows[:, start : start + values.shape[1]] = values
    return rows
