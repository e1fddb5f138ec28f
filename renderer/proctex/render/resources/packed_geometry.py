"""A scene's triangles, arranged for drawing. No OpenGL."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.atlas import pack_atlas
from proctex.geometry.charts import Charts, distinct_rows, find_charts
from proctex.geometry.coplanar import decal_layers
from proctex.geometry.mapping import corner_uvs
from proctex.geometry.mesh import Mesh
from proctex.geometry.meshlets import Indices, Meshlets, build_meshlets
from proctex.geometry.split import split_triangles
from proctex.render.resources.region import Region, find_region
from proctex.scene.scene import Part

# The mappings that a fragment shader computes, by the number that shaders/mapping/ knows them by.
WRAPPING = {"cylindrical": 1, "spherical": 2, "shrink_wrap": 3}
# Each attribute of a vertex and its number of floats.
ATTRIBUTES = {
    "a_position": 3,
    "a_normal": 3,
    "a_uv": 2,
    "a_light_uv": 2,
    "a_face_id": 1,  # plus twice the decal layer
    "a_painted_uv": 2,
    "a_chart": 1,
}
# Past this many of its own sizes from a point, single precision shows as jitter.
_FAR_AWAY = 20.0
# A smooth model has many triangles, and little shade to show for them.
_TEXELS_A_TRIANGLE, _TEXELS_A_CHART = 6, 40
_FEWEST_TEXELS, _MOST_TEXELS = 60_000, 700_000


@dataclass(frozen=True, eq=False)
class PackedGeometry:
    origin: NDArray[np.float64]  # subtracted from every position
    region: Region
    vertices: NDArray[np.float32]
    meshlets: Meshlets
    to_object: NDArray[np.float64]  # (parts, 4, 4)
    object_bounds: NDArray[np.float64]  # (parts, 2, 3)
    atlas_size: tuple[int, int]
    texel: float  # metres
    sides: int  # 2 if the lightmap has a second half, for the backs of faces
    optional: tuple[str, ...]  # the further attributes, of four floats each


def pack_geometry(
    parts: Sequence[Part], mappings: Sequence[str], optional: Sequence[str] = ()
) -> PackedGeometry:
    """`optional` may name a_image_uv and a_color."""
    meshes = [_wound_by_normals(part) for part in parts]
    stray = np.array([part.stray for part in parts])
    subject = list(compress(meshes, ~stray))
    world = find_region(
        np.concatenate([mesh.positions[mesh.triangles] for mesh in subject]),
        np.concatenate([mesh.area_vectors() for mesh in subject]),
    )
    centre = world.standing.mean(axis=0)
    origin = _unless_far(np.zeros(3), centre, world.size)
    region = Region(world.standing - origin, world.margin, world.floor - origin[1])

    frames = [_object_frame(part, centre, world.size) for part in parts]
    in_object = [mesh.transformed(frame) for mesh, frame in zip(meshes, frames, strict=True)]
    columns = [
        _corner_columns(*each, origin, optional)
        for each in zip(meshes, in_object, frames, mappings, strict=True)
    ]
    corners = np.concatenate(columns)
    part = np.repeat(np.arange(len(parts)), [len(each) for each in columns])
    corners, part, outside = _cut_at_region(corners, part, region)
    outside |= stray[part]

    two_sided = np.array([each.two_sided for each in parts])
    sides = 2 if two_sided.any() else 1
    charts = find_charts(_indexed(corners), 2 * part + outside)
    detailed = np.bincount(charts.of_triangle, outside) == 0
    wanted = _TEXELS_A_TRIANGLE * len(part) + _TEXELS_A_CHART * len(detailed)
    texels = np.clip(wanted, _FEWEST_TEXELS, _MOST_TEXELS // sides)
    atlas = pack_atlas(corners[..., :3], charts, detailed, int(texels))

    whole = np.array([atlas.size[0], atlas.size[1] * sides], np.float32)
    rows = np.empty((len(part), 3, sum(ATTRIBUTES.values()) + 4 * len(optional)), np.float32)
    rows[..., :8], rows[..., 14:] = corners[..., :8], corners[..., 8:]
    rows[..., 8:10] = atlas.looked_up / whole
    rows[..., 10] = _face_ids(charts, atlas.looked_up)
    rows[..., 10] += 2 * decal_layers(corners[..., :3], part, region.size)[:, None]
    rows[..., 11:13] = atlas.painted / whole
    rows[..., 13] = ((charts.of_triangle + 1) * np.where(outside, -1, 1))[:, None]
    every = rows.reshape(3 * len(part), -1)
    chosen, triangles = distinct_rows(every)
    meshlets = build_meshlets(
        corners[..., :3],
        triangles.reshape(-1, 3),
        part,
        atlas.breadth[charts.of_triangle],
        two_sided,
        region.lit,
    )
    vertices, meshlets.indices[:] = _in_order_of_use(every[chosen], meshlets.indices)

    to_object = np.array(frames)
    to_object[:, :3, 3] += to_object[:, :3, :3] @ origin
    bounds = np.array([mesh.bounds() for mesh in in_object])
    return PackedGeometry(
        origin,
        region,
        vertices,
        meshlets,
        to_object,
        bounds,
        atlas.size,
        atlas.texel,
        sides,
        tuple(optional),
    )


def _unless_far(
    point: NDArray[np.float64], centre: NDArray[np.float64], size: float
) -> NDArray[np.float64]:
    return centre if np.linalg.norm(point - centre) > _FAR_AWAY * size else point


def _object_frame(part: Part, centre: NDArray[np.float64], size: float) -> NDArray[np.float64]:
    """From the world to the space that the part's patterns are fixed in."""
    frame = np.eye(4)
    frame[:3, :3] = part.placement[:3, :3].T
    frame[:3, 3] = -frame[:3, :3] @ _unless_far(part.placement[:3, 3], centre, size)
    return frame


def _wound_by_normals(part: Part) -> Mesh:
    """Turns the triangles whose winding contradicts their normals, where either side may show."""
    mesh = part.mesh
    if not part.two_sided:
        return mesh
    normals = sum(mesh.normals[mesh.triangles[:, corner]] for corner in range(3))
    contrary = np.einsum("tk,tk->t", mesh.area_vectors(), normals) < 0
    triangles = np.where(contrary[:, None], mesh.triangles[:, ::-1], mesh.triangles)
    return replace(mesh, triangles=triangles)


def _corner_columns(
    mesh: Mesh,
    in_object: Mesh,
    frame: NDArray[np.float64],
    mapping: str,
    origin: NDArray[np.float64],
    optional: Sequence[str],
) -> NDArray[np.float64]:
    """Position, normal, uv and the optional attributes: (triangles, 3, columns)."""
    columns = np.zeros((len(mesh.triangles), 3, 8 + 4 * len(optional)))
    for start, name in zip(range(8, columns.shape[2], 4), optional, strict=True):
        sources = {0: mesh.colors} if name == "a_color" else {0: mesh.uvs, 2: mesh.uvs2}
        for shift, rows in sources.items():
            if rows is not None:
                columns[..., start + shift :][..., : rows.shape[1]] = rows[mesh.triangles]
    columns[..., :3] = (mesh.positions - origin)[mesh.triangles]
    columns[..., 3:6] = mesh.normals[mesh.triangles]
    if mapping == "surface" and frame[1, 1] < 0.9999:
        # Courses stay level in the world, however the object is tilted.
        upright = np.eye(4)
        upright[:3, :3] = frame[:3, :3].T
        in_object = in_object.transformed(upright)
    if mapping not in WRAPPING:
        columns[..., 6:8] = corner_uvs(in_object, mapping)
    return columns


def _cut_at_region(
    corners: NDArray[np.float64], part: Indices, region: Region
) -> tuple[NDArray[np.float64], Indices, NDArray[np.bool_]]:
    """Parts the ground that gets a lightmap from the ground beyond, which it marks."""
    if not region.margin:
        return corners, part, np.ones(len(part), np.bool_)
    for axis in (0, 2):
        for at in region.lit[:, axis]:
            corners, source = split_triangles(corners, axis, at)
            part = part[source]
    middle = (corners[:, 0] + corners[:, 1] + corners[:, 2])[:, [0, 2]] / 3
    low, high = region.lit[:, [0, 2]]
    return corners, part, np.asarray(((middle < low) | (middle > high)).any(axis=1))


def _indexed(corners: NDArray[np.float64]) -> Mesh:
    flat = corners.reshape(-1, corners.shape[2])
    triangles = np.arange(len(flat), dtype=np.int32).reshape(-1, 3)
    return Mesh(flat[:, :3], flat[:, 3:6].astype(np.float32), triangles)


def _face_ids(charts: Charts, looked_up: NDArray[np.float32]) -> NDArray[np.float64]:
    """A byte for each corner, never the sky's 0. Edges are smoothed where neighbours' differ."""
    # A curved chart can hide part of itself, as a hill does, so it changes its id now and then.
    patch = (looked_up // 48).astype(np.int64) @ (7919, 104729)
    key = charts.of_triangle[:, None] + charts.curved[charts.of_triangle, None] * patch
    return np.asarray((1 + (key * 2654435761 >> 11) % 255) / 255)


def _in_order_of_use(
    vertices: NDArray[np.float32], indices: NDArray[np.uint32]
) -> tuple[NDArray[np.float32], NDArray[np.uint32]]:
    """Renumbers the vertices so that a meshlet's lie together in memory."""
    last_use = np.zeros(len(vertices), np.intp)
    last_use[indices.ravel()] = np.arange(indices.size)
    order = np.argsort(last_use)
    number = np.empty(len(order), np.uint32)
    number[order] = np.arange(len(order))
    return vertices[order], number[indices]
