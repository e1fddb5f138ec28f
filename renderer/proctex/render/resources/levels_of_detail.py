"""Gives a large scene its levels of detail, on either side of the proxy that its light is baked on.

The proxy is the level that has few enough triangles to be cut into charts and traced quickly. Finer
levels take their coordinates from it, and coarser ones keep the seams between its charts.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import components
from proctex.geometry.edge_collapse import Corners, Mask, Surface
from proctex.geometry.hierarchy import Hierarchy, Lineage, Replaced, cluster_keys
from proctex.geometry.mesh import Mesh, take_rows
from proctex.geometry.meshlets import Indices, Meshlets, build_meshlets, joined_meshlets
from proctex.geometry.proxy import ProxyWalker, gradients
from proctex.geometry.simplify import Integers, coarsen, surface_of, vertices_of
from proctex.geometry.solids import hides_its_backs
from proctex.geometry.triangle_math import Singles, dot
from proctex.geometry.welding import sort_order, weld
from proctex.render.resources.region import Region
from proctex.render.resources.texel_density import TexelDensity
from proctex.support.parallel import in_parallel

# A scene with fewer triangles than this, in all and in each part, is quick to draw as it is.
_LARGE_SCENE, _LARGE_PART = 100_000, 20_000
_PROXY_TRIANGLES, _FEWEST_TRIANGLES = 90_000, 500
_PROXY_ERROR, _LONGEST_STEP = 2.5e-3, 0.01  # in sizes of the scene
_PROXY_TEXEL_ERROR = 0.3  # in the finest texels
_LEAST_GAIN = 0.2  # the share of its triangles that a level must remove, to be worth its memory
_MOST_LEVELS = 10
_BATCH = 32_768

# The columns of a vertex. The optional attributes follow, then the painted place and the tile.
_POSITION, _NORMAL, _UV, _LIGHT_UV = slice(0, 3), slice(3, 6), slice(6, 8), slice(8, 10)
_FACE_ID, _OPTIONAL, _PAINTED, _TILE = 10, 11, slice(-3, -1), -1


@dataclass(frozen=True, eq=False)
class Unwrapped:
    """The proxy with its coordinates. All but the first and the last are for each triangle."""

    vertices: Singles
    triangles: Indices
    part: Indices
    breadth: NDArray[np.float64]
    source: Indices  # the triangle that it was cut from, counting through all the meshes
    uv_axis: NDArray[np.float64]  # the direction that its mapping projects along
    light_axis: NDArray[np.float64]  # and its chart
    light_bounds: NDArray[np.float64]  # of each tile: (tiles, 2, 4), for the light's uv and painted


@dataclass(frozen=True, eq=False)
class Levels:
    hierarchy: Hierarchy
    proxy_vertices: int
    proxy_meshlets: int
    proxy_vertex: Integers  # for each vertex, one of the proxy's on the same patch of surface
    shell: Integers  # for each meshlet, its part's row in the next
    shell_bounds: NDArray[np.float64]  # (n, 2, 3): from outside them, a part shows no backs


class Packed(NamedTuple):
    vertices: Singles
    meshlets: Meshlets
    cluster: Indices  # of each meshlet
    proxy_vertex: Integers


def needs_levels(meshes: Sequence[Mesh]) -> bool:
    counts = [len(mesh.triangles) for mesh in meshes]
    return sum(counts) > _LARGE_SCENE or max(counts) > _LARGE_PART


class LevelsOfDetail:
    """Making it simplifies the meshes to `proxy`, and `pack` takes that once it is unwrapped."""

    def __init__(
        self,
        meshes: Sequence[Mesh],
        is_fixed: Mask,
        has_own_uv: Mask,
        optional: Sequence[str],
        origin: NDArray[np.float64],
        region: Region,
        density: TexelDensity,
    ) -> None:
        """Meshes that are `is_fixed` keep all their triangles."""
        self._is_fixed, self._has_own_uv, self._optional = is_fixed, has_own_uv, optional
        self._region = region
        # A power of two loses no bits, and keeps fourth powers within single precision.
        self._unit = 2.0 ** round(math.log2(region.size))
        self._coarsen = partial(coarsen, box=region.lit / self._unit)
        counts = [len(mesh.triangles) for mesh in meshes]
        self._part = np.repeat(np.arange(len(meshes), dtype=np.int32), counts)
        self._lineage = Lineage(self._joined(meshes, origin))
        self._fine: list[tuple[Replaced, Integers]] = []  # each with its heirs in the proxy
        self._levels = 0

        is_large = _has_edge_over(self._lineage.surface, density.shortest_cut / self._unit)
        pinned = is_large | is_fixed[self._part]
        pinned[np.cumsum(counts) - 1] = True  # so that no part is left empty
        most = min(_PROXY_ERROR * region.size, _PROXY_TEXEL_ERROR * density.finest)
        self._simplify_to_proxy(pinned, most / self._unit)

        lineage = self._lineage
        self._surface, part = lineage.surface, self._part[lineage.ancestor]
        self._order = sort_order(part)
        # Subdivision must leave alone whatever borders on a finer level.
        self.may_be_cut = is_large[lineage.ancestor[self._order]]
        self.proxy, self.is_simplified = list(meshes), bool(self._fine)
        if self.is_simplified:
            chosen = np.split(self._order, np.cumsum(np.bincount(part))[:-1])
            self.proxy = [self._mesh(*each, origin) for each in zip(meshes, chosen, strict=True)]
        self._shell_bounds = np.array([_shell_bounds(mesh) - origin for mesh in self.proxy])

    def pack(self, proxy: Unwrapped, two_sided: Mask) -> tuple[Singles, Meshlets, Levels]:
        """The vertices and the meshlets of every level, with the proxy's first."""
        group = partial(_grouped, two_sided=two_sided, box=self._region.lit)
        fine = self._pack_fine(proxy, group)
        vertices, pieces, clusters, likes = zip(
            *self._pack_coarse(proxy, group), *fine, strict=True
        )
        meshlets = joined_meshlets(pieces, np.cumsum([0, *map(len, vertices[:-1])]))
        hierarchy = self._lineage.hierarchy(meshlets, np.concatenate(clusters))
        hierarchy.error[:] *= self._unit
        levels = Levels(
            hierarchy,
            len(vertices[0]),
            len(pieces[0]),
            np.concatenate(likes),
            meshlets.part.astype(np.int32),
            self._shell_bounds,
        )
        return np.concatenate(vertices), meshlets, levels

    def _joined(self, meshes: Sequence[Mesh], origin: NDArray[np.float64]) -> Surface:
        sizes = [len(mesh.positions) for mesh in meshes]
        firsts = np.cumsum([0, *sizes]).tolist()

        def end_to_end(name: str, is_read: bool, blank: float, width: int) -> Singles | None:
            rows = [getattr(mesh, name) for mesh in meshes]
            if not is_read or all(each is None for each in rows):
                return None
            return np.concatenate(
                [
                    np.full((size, width), blank, np.float32) if each is None else each
                    for each, size in zip(rows, sizes, strict=True)
                ]
            )

        has_images = "a_image_uv" in self._optional
        self._attributes = (
            end_to_end("uvs", has_images or any(self._has_own_uv), 0, 2),
            end_to_end("colors", "a_color" in self._optional, 0, 4),
            end_to_end("uvs2", has_images, 0, 2),
        )
        uvs, colors, uvs2 = self._attributes
        return surface_of(
            np.concatenate([((it.positions - origin) / self._unit).astype("f4") for it in meshes]),
            np.concatenate([mesh.normals for mesh in meshes]),
            np.concatenate([it.triangles + at for it, at in zip(meshes, firsts, strict=False)]),
            [each for each in (uvs, uvs2) if each is not None],
            colors,
            np.repeat(np.arange(len(meshes), dtype=np.int32), sizes),
        )

    def _simplify_to_proxy(self, pinned: Mask, most: float) -> None:
        lineage = self._lineage
        longest = _LONGEST_STEP * self._region.size / self._unit
        while (count := len(lineage.ancestor)) > _PROXY_TRIANGLES:
            level = self._coarsen(
                lineage.surface,
                self._levels,
                least=most / 64 * self._levels,
                most=most,
                longest=longest,
                pinned=pinned[lineage.ancestor],
                thins=False,
            )
            if len(level.source) > (1 - _LEAST_GAIN) * count:
                break
            self._fine = [(each, level.heir[heir]) for each, heir in self._fine]
            self._fine.append((lineage.advance(level), level.heir[level.changed]))
            self._levels += 1

    def _mesh(self, original: Mesh, triangles: Indices, origin: NDArray[np.float64]) -> Mesh:
        (point, wedge, normal), numbered = vertices_of(self._surface.corners.at(triangles))
        attributes = zip(original.attributes, take_rows(self._attributes, wedge), strict=True)
        return Mesh(
            self._surface.positions.T[point].astype(np.float64) * self._unit + origin,
            self._surface.normals.T[normal],
            numbered,
            *(None if own is None else rows for own, rows in attributes),
        )

    def _pack_fine(self, proxy: Unwrapped, group: "partial[Packed]") -> list[Packed]:
        if not self._fine:
            return []
        surface = self._surface
        walker = ProxyWalker(surface, self._part[self._lineage.ancestor])
        as_unwrapped = np.empty(len(self._order), np.intp)
        as_unwrapped[self._order[proxy.source]] = np.arange(len(proxy.source))
        first = proxy.triangles[:, 0]
        # An island is a piece over which all the coordinates are continuous.
        ends = np.tile(first, 2), proxy.triangles[:, 1:].T.ravel()
        island = components(*ends, len(proxy.vertices))[first].astype(np.int32)
        slopes = _slopes(proxy)
        uvs, colors, uvs2 = self._attributes
        batches = [
            (replaced, heir, np.arange(start, min(start + _BATCH, len(heir))))
            for replaced, heir in self._fine
            for start in range(0, len(heir), _BATCH)
        ]
        results: dict[int, Packed] = {}

        def pack(number: int) -> None:
            replaced, heir, at = batches[number]
            corners, part = replaced.corners.at(at), self._part[replaced.ancestor[at]]
            places = surface.positions.take(corners.point, axis=1)
            under = as_unwrapped[walker.under(places, part, heir[at].astype(np.intp))]
            keys = [*(each.T.ravel() for each in corners), island[under].repeat(3)]
            firsts, triangles = weld(np.stack(keys).T)
            point, wedge, normal = (each[firsts] for each in keys[:3])
            like, own_uv = under[firsts // 3], self._has_own_uv[part[firsts // 3]]

            rows = proxy.vertices.take(first[like], axis=0)
            position = surface.positions.T[point] * np.float32(self._unit)
            change = np.einsum("vk,vkj->vj", position - rows[:, _POSITION], slopes[like])
            bounds = proxy.light_bounds.take(rows[:, _TILE].astype(np.intp), axis=0)
            light = np.hstack([rows[:, _LIGHT_UV], rows[:, _PAINTED]]) + change[:, 2:]
            light = np.minimum(np.maximum(light, bounds[:, 0]), bounds[:, 1])
            rows[:, _POSITION], rows[:, _NORMAL] = position, surface.normals.T[normal]
            rows[:, _LIGHT_UV], rows[:, _PAINTED] = light[:, :2], light[:, 2:]
            rows[:, _UV] += change[:, :2]
            if uvs is not None:
                rows[own_uv, _UV] = uvs[wedge[own_uv]]
            for column, values in self._optional_columns(uvs, colors, uvs2):
                rows[:, column : column + values.shape[1]] = values.take(wedge, axis=0)
            cluster = cluster_keys(replaced.made_by[at], replaced.replaced_by[at])
            results[number] = group(
                rows, triangles.reshape(-1, 3), part, proxy.breadth[under], cluster, first[like]
            )

        in_parallel("Packing levels of detail", pack, range(len(batches)))
        self._fine.clear()
        return [results[number] for number in range(len(batches))]

    def _optional_columns(
        self, uvs: Singles | None, colors: Singles | None, uvs2: Singles | None
    ) -> list[tuple[int, Singles]]:
        found = []
        for number, name in enumerate(self._optional):
            start = _OPTIONAL + 4 * number
            sources = {0: colors} if name == "a_color" else {0: uvs, 2: uvs2}
            found += [(start + at, rows) for at, rows in sources.items() if rows is not None]
        return found

    def _pack_coarse(self, proxy: Unwrapped, group: "partial[Packed]") -> list[Packed]:
        """The proxy itself, and then the levels above it."""
        lineage, vertices = self._lineage, proxy.vertices
        pairs = {"uv": vertices[:, _UV], "light": vertices[:, _LIGHT_UV]}
        colors = None
        for number, name in enumerate(self._optional):
            values = vertices[:, _OPTIONAL + 4 * number :][:, :4]
            if name == "a_color":
                colors = values
            else:
                pairs |= {"image": values[:, :2], "second": values[:, 2:]}
        layer = vertices[:, _FACE_ID].astype(np.int32) // 2
        surface = surface_of(
            vertices[:, _POSITION] / np.float32(self._unit),
            vertices[:, _NORMAL],
            proxy.triangles,
            list(pairs.values()),
            colors,
            np.column_stack([vertices[:, _TILE].astype(np.int32), layer]),
        )
        source = self._order[proxy.source]
        made_by = lineage.made_by[source]
        lineage.restart(replace(surface, error=lineage.surface.error[source]), made_by)
        low, high = self._region.lit
        is_outside = ((vertices[:, _POSITION] < low) | (vertices[:, _POSITION] > high)).any(axis=1)
        is_ground = (vertices[:, 1] <= self._region.floor)[proxy.triangles].all(axis=1)
        pinned = self._is_fixed[proxy.part] | is_outside[proxy.triangles].any(axis=1) | is_ground

        found = []
        for number in range(self._levels, self._levels + _MOST_LEVELS):
            movable = np.count_nonzero(~pinned[lineage.ancestor])
            if movable < _FEWEST_TRIANGLES:
                break
            level = self._coarsen(
                lineage.surface,
                number,
                least=1e-5 * 3.0 ** (number - self._levels),
                pinned=pinned[lineage.ancestor],
                kind=proxy.part[lineage.ancestor],
            )
            if len(lineage.ancestor) - len(level.source) > _LEAST_GAIN * movable:
                found.append(lineage.advance(level))
        found.append(lineage.coarsest())

        ancestor, made, replaced_by = (np.concatenate([it[at] for it in found]) for at in (1, 2, 3))
        cluster, is_new = cluster_keys(made, replaced_by), made != made_by[ancestor]
        own = np.empty(len(made_by), np.intp)
        own[ancestor[~is_new]] = cluster[~is_new]
        every = np.arange(len(vertices))
        packed = [group(vertices, proxy.triangles, proxy.part, proxy.breadth, own, every)]
        if is_new.any():
            corners = Corners._make(map(np.hstack, zip(*(it.corners for it in found), strict=True)))
            (point, wedge, normal), triangles = vertices_of(corners.at(np.flatnonzero(is_new)))
            rows, ancestor = vertices[wedge], ancestor[is_new]
            rows[:, _POSITION] = lineage.surface.positions.T[point] * np.float32(self._unit)
            rows[:, _NORMAL] = vertices[normal, _NORMAL]
            part, breadth = proxy.part[ancestor], proxy.breadth[ancestor]
            packed.append(group(rows, triangles, part, breadth, cluster[is_new], wedge))
        return packed


def _grouped(
    vertices: Singles,
    triangles: NDArray[np.integer],
    part: NDArray[np.integer],
    breadth: NDArray[np.float64],
    cluster: Indices,
    proxy_vertex: NDArray[np.integer],
    *,
    two_sided: Mask,
    box: NDArray[np.float64],
) -> Packed:
    keys, number = np.unique(cluster, return_inverse=True)
    positions = vertices[:, _POSITION]
    meshlets, first = build_meshlets(positions, triangles, part, breadth, two_sided, box, number)
    return Packed(vertices, meshlets, keys[number[first]], proxy_vertex.astype(np.int32))


def _shell_bounds(mesh: Mesh) -> NDArray[np.float64]:
    """With a margin for the other levels, and for the near plane."""
    bounds = mesh.bounds()
    margin = 0.05 * np.ptp(bounds, axis=0).max() if hides_its_backs(mesh) else np.inf
    return np.asarray(bounds + margin * np.array([[-1], [1]]))


def _slopes(proxy: Unwrapped) -> Singles:
    """The gradients (triangles, 3, 6) of the uv, the light's uv and the painted place."""
    rows = proxy.vertices[proxy.triangles].astype(np.float64)
    light = np.concatenate([rows[..., _LIGHT_UV], rows[..., _PAINTED]], axis=2)
    pairs = ((rows[..., _UV], proxy.uv_axis), (light, proxy.light_axis))
    found = [gradients(rows[..., _POSITION], values, axis) for values, axis in pairs]
    return np.concatenate(found, axis=2, dtype=np.float32)


def _has_edge_over(surface: Surface, length: float) -> Mask:
    found = []
    for start in range(0, len(surface.error), _BATCH):
        places = surface.positions.take(surface.corners.point[:, start : start + _BATCH], axis=1)
        edges = places - places[:, [1, 2, 0]]
        # A little less, as subdivision measures in double precision.
        found.append((dot(edges, edges) > (0.999 * length) ** 2).any(axis=0))
    return np.concatenate(found)
