"""A scene's triangles, arranged for drawing. No OpenGL."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.atlas import Atlas, pack_atlas
from proctex.geometry.charts import Charts, distinct_rows, find_charts
from proctex.geometry.coplanar import decal_layers
from proctex.geometry.mapping import project
from proctex.geometry.mesh import Mesh, joined
from proctex.geometry.meshlets import Indices, Meshlets, build_meshlets
from proctex.geometry.split import subdivide
from proctex.render.lod.levels import Levels, pack_levels
from proctex.render.lod.proxy import MOST_TEXELS as MOST_FOR_A_PROXY
from proctex.render.lod.proxy import Proxy, needs_levels
from proctex.render.lod.unwrapped import Unwrapped
from proctex.render.resources.region import Region, find_region
from proctex.render.resources.texel_density import TexelDensity
from proctex.render.tracing.batches import slices
from proctex.scene.scene import Part

if TYPE_CHECKING:
    from proctex.render.instancing.instance_set import InstanceSet

# The mappings that a fragment shader computes, by the number that shaders/mapping/ knows them by.
WRAPPING = {"cylindrical": 1, "spherical": 2, "shrink_wrap": 3}
# Each attribute of a vertex and its number of floats.
ATTRIBUTES = {
    "a_position": 3,
    "a_normal": 3,
    "a_uv": 2,
    "a_light_uv": 2,
    "a_face_id": 1,  # plus twice the decal layer
}
# Past this many of its own sizes from a point, single precision shows as jitter.
_FAR_AWAY = 20.0
_MOST_IN_DOUBLE = 200_000  # triangles: any more are unwrapped in the precision they are drawn in
_BATCH = 16_384  # triangles
# A smooth model has many triangles, and little shade to show for them.
_TEXELS_A_TRIANGLE, _TEXELS_A_PROXY_TRIANGLE, _TEXELS_A_CHART = 6, 2, 40
_BARE_TEXELS, _FEWEST_TEXELS, _FEWEST_WITH_LAMPS, _MOST_TEXELS = 2000, 40_000, 120_000, 600_000


@dataclass(frozen=True, eq=False)
class PackedGeometry:
    origin: NDArray[np.float64]  # subtracted from every position
    region: Region
    eyes: NDArray[np.float64]  # of the cameras, and along the tour
    vertices: NDArray[np.float32]
    meshlets: Meshlets
    to_object: NDArray[np.float64]  # (parts, 4, 4)
    object_bounds: NDArray[np.float64]  # (parts, 2, 3)
    atlas_size: tuple[int, int]
    painted: NDArray[np.float32]  # of each vertex. This and the next four are as in Atlas.
    tile: NDArray[np.int32]  # of each vertex
    rectangles: NDArray[np.int32]
    texel: NDArray[np.float32]
    is_shared: NDArray[np.bool_]
    sides: int  # 2 if the lightmap has a second half, for the backs of faces
    optional: tuple[str, ...]  # the further attributes, of four floats each
    levels: Levels | None = None  # if so, the meshlets of several levels cover the same surface
    instances: "InstanceSet | None" = None
    ray_share: float = 1.0  # of the bake's usual budget

    @cached_property
    def proxy(self) -> "PackedGeometry":
        """The level that the light is baked on. Its meshlets and vertices keep their numbers."""
        if not self.levels:
            return self
        own = slice(self.levels.proxy_vertices)
        meshlets = self.meshlets.at(slice(self.levels.proxy_meshlets))
        arrays: dict[str, Any] = {
            it: getattr(self, it)[own] for it in ("vertices", "painted", "tile")
        }
        share = MOST_FOR_A_PROXY / _MOST_TEXELS if self.levels.is_simplified else 1.0
        return replace(self, meshlets=meshlets, levels=None, ray_share=share, **arrays)

    def seen_from(self, eye: NDArray[np.float64], angle: float) -> "PackedGeometry":
        """The one whole surface whose error is under this `angle`."""
        if not self.levels:
            return self
        chosen = self.levels.hierarchy.select(None, angle, eye)
        return replace(self, meshlets=self.meshlets.at(chosen), levels=None)

    def candidates(
        self,
        view_projection: NDArray[np.float64],
        tolerance: float,
        eye: NDArray[np.float64] | None = None,
    ) -> tuple[Meshlets, Indices]:
        """The meshlets to cull for a view, and their numbers. They are of the coarsest levels whose
        error is under the `tolerance`, which is a distance, or with an `eye` an angle."""
        if not self.levels:
            return self.meshlets, np.arange(len(self.meshlets))
        numbers = self.levels.hierarchy.select(view_projection, tolerance, eye)
        return self.meshlets.bounds_of(numbers), numbers


def pack_geometry(
    parts: Sequence[Part],
    mappings: Sequence[str],
    viewpoints: NDArray[np.float64],
    optional: Sequence[str] = (),
    displaced: Sequence[int] = (),
    outline: Mesh | None = None,
) -> PackedGeometry:
    """`viewpoints` is from `viewpoints_of`. `optional` may name a_image_uv and a_color. The parts
    that are `displaced` by their materials keep all their triangles. The region also holds the
    `outline` of what is drawn besides the parts."""
    meshes = [wound_by_normals(part) for part in parts]
    stray = np.array([part.stray for part in parts])
    world = find_region([*compress(meshes, ~stray), *filter(None, [outline])])
    centre = world.standing.mean(axis=0)
    origin = _unless_far(np.zeros(3), centre, world.size)
    region = Region(world.standing - origin, world.margin, world.floor - origin[1])
    density = TexelDensity(region, viewpoints - np.concatenate([origin, np.zeros(4)]))
    has_own_uv = np.equal(mappings, "uv") & [mesh.uvs is not None for mesh in meshes]
    proxy = None
    if needs_levels(meshes):
        is_fixed = stray | np.isin(np.arange(len(parts)), displaced)
        has_images = "a_image_uv" in optional
        attributes = (has_images or any(has_own_uv), "a_color" in optional, has_images)
        proxy = Proxy(meshes, is_fixed, attributes, origin, region, density)
        meshes = proxy.meshes
    is_simplified = bool(proxy and proxy.finer)

    frames = [object_frame(part, centre, world.size) for part in parts]
    sizes = [len(mesh.triangles) for mesh in meshes]
    part, ends = np.repeat(np.arange(len(parts)), sizes), np.cumsum([0, *sizes]).tolist()
    # Charts and decals are found first: subdivision must not add edges to smooth.
    bare = [Mesh(mesh.positions - origin, mesh.normals, mesh.triangles) for mesh in meshes]
    charts = find_charts(joined(bare), part, is_simplified)
    del bare
    precision = np.float32 if len(part) > _MOST_IN_DOUBLE else np.float64
    corners: NDArray[Any] = np.zeros((len(part), 3, 8 + 4 * len(optional)), precision)
    uv_gradient = np.zeros((len(part) * is_simplified, 3, 2), np.float32)
    bounds = np.empty((len(parts), 2, 3))
    for number, (mesh, frame, mapping) in enumerate(zip(meshes, frames, mappings, strict=True)):
        own = slice(*ends[number : number + 2])
        known = charts.of(own) if proxy else None
        bounds[number] = _map(
            corners[own], uv_gradient[own], mesh, frame, mapping, is_simplified, known
        )
        _fill_corners(corners[own], mesh, origin, optional)
    layers = decal_layers(corners[..., :3], part, region.size)
    if proxy and is_simplified:
        corners[..., 3:6] = proxy.shading_normals()
    may_be_cut = proxy.may_be_cut if proxy else None
    corners, source = subdivide(corners, density.shortest_cut, density.is_too_large, may_be_cut)
    charts = replace(charts, of_triangle=charts.of_triangle[source])
    part, layers = part[source], layers[source]

    two_sided = np.array([each.two_sided for each in parts])
    sides = 2 if two_sided.any() else 1
    is_eye = np.abs(viewpoints[:, 3:6]).sum(axis=1) > 0
    counts = len(part), len(charts.curved)
    budget = _texel_budget(*counts, sides, region, not is_eye.all(), is_simplified)
    middles = (corners[:, 0, :3] + corners[:, 1, :3] + corners[:, 2, :3]) / np.float64(3)
    coarseness = density.coarseness(middles)
    del middles
    atlas = pack_atlas(corners[..., :3], charts, part, coarseness, budget, density.finest)

    lightmap_size = np.array([atlas.size[0], atlas.size[1] * sides], np.float32)
    vertices, triangles = _welded(corners, atlas, lightmap_size, charts, layers)
    del corners, coarseness, charts
    atlas = replace(atlas, painted=atlas.painted[:0].copy(), looked_up=atlas.looked_up[:0].copy())
    levels = None
    if proxy:
        layout = atlas.rectangles, lightmap_size, tuple(optional), two_sided, has_own_uv, region.lit
        unwrapped = Unwrapped(
            vertices,
            triangles,
            part,
            atlas.breadth,
            source,
            uv_gradient[source] if is_simplified else uv_gradient,
            atlas.axis,
            *layout,
        )
        batches, meshlets, levels = pack_levels(proxy, unwrapped)
        del proxy, unwrapped
    else:
        meshlets, _ = build_meshlets(
            vertices[:, :3], triangles, part, atlas.breadth, two_sided, region.lit
        )
        vertices, meshlets.indices[:] = _in_order_of_use(vertices, meshlets.indices)
        batches = [vertices]

    to_object = np.array(frames)
    to_object[:, :3, 3] += to_object[:, :3, :3] @ origin
    return PackedGeometry(
        origin,
        region,
        viewpoints[is_eye, :3] - origin,
        np.concatenate([each[:, :-3] for each in batches]),
        meshlets,
        to_object,
        bounds,
        atlas.size,
        np.concatenate([each[:, -3:-1] for each in batches]),
        np.concatenate([each[:, -1] for each in batches]).astype(np.int32),
        atlas.rectangles,
        atlas.texel,
        atlas.is_shared,
        sides,
        tuple(optional),
        levels,
    )


def _unless_far(
    point: NDArray[np.float64], centre: NDArray[np.float64], size: float
) -> NDArray[np.float64]:
    return centre if np.linalg.norm(point - centre) > _FAR_AWAY * size else point


def object_frame(part: Part, centre: NDArray[np.float64], size: float) -> NDArray[np.float64]:
    """From the world to the space that the part's patterns are fixed in."""
    frame = np.eye(4)
    frame[:3, :3] = part.placement[:3, :3].T
    frame[:3, 3] = -frame[:3, :3] @ _unless_far(part.placement[:3, 3], centre, size)
    return frame


def wound_by_normals(part: Part) -> Mesh:
    """Turns the triangles whose winding contradicts their normals, where either side may show."""
    mesh = part.mesh
    if not part.two_sided:
        return mesh
    normals = sum(mesh.normals.take(corner, axis=0) for corner in mesh.triangles.T)
    contrary = np.einsum("tk,tk->t", mesh.area_vectors(), normals) < 0
    if not contrary.any():
        return mesh
    triangles = np.where(contrary[:, None], mesh.triangles[:, ::-1], mesh.triangles)
    return replace(mesh, triangles=triangles)


def _fill_corners(
    corners: NDArray[Any], mesh: Mesh, origin: NDArray[np.float64], optional: Sequence[str]
) -> None:
    """Their columns are the position, the normal, the uv, which stays, and the optional ones."""
    sources: dict[int, NDArray[Any] | None] = {0: mesh.positions - origin, 3: mesh.normals}
    for at, name in zip(range(8, corners.shape[2], 4), optional, strict=True):
        sources |= {at: mesh.colors} if name == "a_color" else {at: mesh.uvs, at + 2: mesh.uvs2}
    for batch in slices(len(corners), _BATCH):
        for at, rows in sources.items():
            if rows is not None:
                corners[batch, :, at : at + rows.shape[1]] = rows.take(mesh.triangles[batch], 0)


def _map(
    corners: NDArray[Any],
    gradients: NDArray[np.float32],
    mesh: Mesh,
    frame: NDArray[np.float64],
    mapping: str,
    is_simplified: bool,
    charts: Charts | None,
) -> NDArray[np.float64]:
    """Fills in the corners' uvs and, if it `is_simplified`, their gradients in the world. Returns
    the mesh's bounds in its object's frame. Its `charts` in the world may save finding them."""
    in_object, turn = mesh.transformed(frame), frame[:3, :3]
    bounds = in_object.bounds()
    if mapping == "surface" and frame[1, 1] < 0.9999:
        # Courses stay level in the world, however the object is tilted.
        upright = np.eye(4)
        upright[:3, :3] = frame[:3, :3].T
        in_object, turn = in_object.transformed(upright), np.eye(3)
    if mapping not in WRAPPING:
        known = charts if np.array_equal(turn, np.eye(3)) else None
        corners[..., 6:8], gradient = project(in_object, mapping, is_simplified, known)
        if is_simplified:
            gradients[:] = np.einsum("kj,tki->tji", turn, gradient, optimize=True)
    return bounds


def _welded(
    corners: NDArray[Any],
    atlas: Atlas,
    lightmap_size: NDArray[np.float32],
    charts: Charts,
    layers: Indices,
) -> tuple[NDArray[np.float32], Indices]:
    """The distinct vertices, each followed by its painted place and its tile; and the triangles."""
    vertices, triangles, count = [], np.empty((len(corners), 3), np.intp), 0
    for at in _whole_charts(charts):
        own, looked_up = corners[at], atlas.looked_up[at]
        rows = np.empty((len(own), 3, own.shape[2] + 6), np.float32)
        rows[..., :8], rows[..., 11:-3] = own[..., :8], own[..., 8:]
        rows[..., 8:10] = looked_up / lightmap_size
        rows[..., 10] = _face_ids(charts, at, looked_up) + 2 * layers[at, None]
        rows[..., -3:-1], rows[..., -1] = atlas.painted[at], atlas.tile[at, None]
        chosen, numbers = distinct_rows(every := rows.reshape(3 * len(own), -1))
        vertices.append(every.take(chosen, axis=0))
        triangles[at], count = numbers.reshape(-1, 3) + count, count + len(chosen)
    return np.concatenate(vertices), triangles


def _whole_charts(charts: Charts) -> list[slice]:
    """Batches of triangles that have no chart in common, and so no vertex."""
    every = np.arange(len(charts.of_triangle))
    last = np.zeros(len(charts.curved), np.intp)
    np.maximum.at(last, charts.of_triangle, every)
    ends = np.flatnonzero(np.maximum.accumulate(last[charts.of_triangle]) == every) + 1
    cuts = np.unique([0, *ends[np.searchsorted(ends, every[_BATCH::_BATCH])], len(every)])
    return [slice(*each) for each in pairwise(cuts.tolist())]


def _texel_budget(
    triangles: int, charts: int, sides: int, region: Region, has_lamps: bool, is_proxy: bool
) -> tuple[int, int]:
    """The least and the most for one side. Lamps' shadows need more, and a bare ground few."""
    if not (region.margin or has_lamps):
        return _BARE_TEXELS, _BARE_TEXELS
    fewest = _FEWEST_WITH_LAMPS if has_lamps else _FEWEST_TEXELS
    wanted = (_TEXELS_A_PROXY_TRIANGLE if is_proxy else _TEXELS_A_TRIANGLE) * triangles
    least = min(max(wanted + _TEXELS_A_CHART * charts, fewest), _MOST_TEXELS // sides)
    return least, max(least, (MOST_FOR_A_PROXY if is_proxy else _MOST_TEXELS) // sides)


def _face_ids(charts: Charts, at: slice, looked_up: NDArray[np.float32]) -> NDArray[np.float64]:
    """A byte for each corner, never the sky's 0. Edges are smoothed where neighbours' differ."""
    # A curved chart can hide part of itself, as a hill does, so it changes its id now and then.
    patch = (looked_up // 48).astype(np.int64) @ (7919, 104729)
    key = charts.of_triangle[at, None] + charts.curved[charts.of_triangle[at], None] * patch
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
