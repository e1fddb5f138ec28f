"""Simplifies a large scene to its proxy: the level of detail that its light is baked on.

The proxy has few enough triangles to be cut into charts and traced quickly. Finer levels take their
coordinates from it, and coarser ones keep the seams between its charts.
"""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.edge_collapse import Indices, Mask, Surface
from proctex.geometry.hierarchy import Lineage, Replaced
from proctex.geometry.mesh import Attribute, Mesh, take_rows
from proctex.geometry.simplify import Integers, coarsen, surface_of, vertices_of
from proctex.geometry.thinning import small_pieces
from proctex.geometry.triangle_math import Singles, cross, dot, unit
from proctex.geometry.welding import compact, sort_order, weld
from proctex.render.resources.region import Region
from proctex.render.resources.texel_density import TexelDensity

MOST_TEXELS = 360_000  # of a proxy's lightmap, unless its charts need more
LEAST_GAIN = 0.2  # the share of its triangles that a level must remove, to be worth its memory

# A scene with fewer triangles than this, in all and in each part, is quick to draw as it is.
_LARGE_SCENE, _LARGE_PART = 100_000, 20_000
_TRIANGLES = 90_000
_MOST_ERROR, _LONGEST_STEP = 8e-3, 0.01  # in sizes of the scene
_MOST_TEXEL_ERROR = 0.3
_FACETED_FROM, _FACET_TILT = 4, math.cos(math.radians(30))  # normals at a point; from their mean
_BATCH = 32_768


def needs_levels(meshes: Sequence[Mesh]) -> bool:
    counts = [len(mesh.triangles) for mesh in meshes]
    return sum(counts) > _LARGE_SCENE or max(counts) > _LARGE_PART


class Proxy:
    """It is the scene itself if that is small enough, or if simplifying it would gain little."""

    def __init__(
        self,
        meshes: Sequence[Mesh],
        is_fixed: Mask,
        attributes: tuple[bool, bool, bool],
        origin: NDArray[np.float64],
        region: Region,
        density: TexelDensity,
    ) -> None:
        """Meshes that are `is_fixed` keep all their triangles. `attributes` says which of
        `Mesh.attributes` will be drawn."""
        self.is_fixed, self.origin, self.region = is_fixed, origin, region
        # A power of two loses no bits, and keeps fourth powers within single precision.
        self.unit = 2.0 ** round(math.log2(region.size))
        self.coarsen = partial(coarsen, box=region.lit / self.unit)
        counts = [len(mesh.triangles) for mesh in meshes]
        self.part = np.repeat(np.arange(len(meshes), dtype=np.int32), counts)  # of each ancestor
        self.attributes = [
            _end_to_end(meshes, number) if is_drawn else None
            for number, is_drawn in enumerate(attributes)
        ]
        self.lineage = Lineage(self._joined(meshes), self.unit)
        self.finer: list[tuple[Replaced, Integers]] = []  # each level, with its heirs in the proxy

        is_large, area = _measure(self.lineage.surface, density.shortest_cut / self.unit)
        touches = _where_solids_touch(self.lineage.surface)
        pinned = is_large | is_fixed[self.part] | touches
        pinned[np.cumsum(counts) - 1] = True  # so that no part is left empty
        texel = max(density.finest / self.unit, math.sqrt(area / MOST_TEXELS))
        self._simplify(
            pinned, min(_MOST_ERROR * region.size / self.unit, _MOST_TEXEL_ERROR * texel)
        )

        self.surface, part = self.lineage.surface, self.part[self.lineage.ancestor]
        self.order = sort_order(part)  # the surface's triangles, counting through all the meshes
        # Subdivision must leave alone whatever borders on a finer level.
        self.may_be_cut = is_large[self.lineage.ancestor[self.order]]
        self.touches = touches[self.lineage.ancestor[self.order]]
        self.meshes = list(meshes)  # for making charts: their normals are not for shading
        if self.finer:
            chosen = np.split(self.order, np.cumsum(np.bincount(part))[:-1])
            self.meshes = [self._mesh(*each) for each in zip(meshes, chosen, strict=True)]

    def shading_normals(self) -> Singles:
        """For each corner of the meshes' triangles."""
        return self.surface.normals.T.take(self.surface.corners.normal.T[self.order], axis=0)

    def _joined(self, meshes: Sequence[Mesh]) -> Surface:
        sizes = [len(mesh.positions) for mesh in meshes]
        firsts = np.cumsum([0, *sizes[:-1]]).tolist()
        uvs, colors, uvs2 = self.attributes
        scaled = [
            ((mesh.positions - self.origin) / self.unit).astype(np.float32) for mesh in meshes
        ]
        return surface_of(
            np.concatenate(scaled),
            np.concatenate([mesh.normals for mesh in meshes]),
            np.concatenate([it.triangles + at for it, at in zip(meshes, firsts, strict=True)]),
            [each for each in (uvs, uvs2) if each is not None],
            colors,
            np.repeat(np.arange(len(meshes), dtype=np.int32), sizes),
        )

    def _simplify(self, pinned: Mask, most: float) -> None:
        lineage = self.lineage
        if len(pinned) <= _TRIANGLES:
            return
        if np.mean(pinned | _in_small_pieces(lineage.surface)) > 1 - LEAST_GAIN:
            return
        while (count := len(lineage.ancestor)) > _TRIANGLES:
            level = self.coarsen(
                lineage.surface,
                len(self.finer),
                least=most / 200 * len(self.finer),
                most=most,
                longest=_LONGEST_STEP * self.region.size / self.unit,
                pinned=pinned[lineage.ancestor],
                thins=False,
            )
            if len(level.source) > (1 - LEAST_GAIN) * count:
                break
            self.finer = [(each, level.heir[heir]) for each, heir in self.finer]
            self.finer.append((lineage.advance(level), level.heir[level.changed]))

    def _mesh(self, original: Mesh, triangles: Indices) -> Mesh:
        (point, wedge, normal), numbered = vertices_of(self.surface.corners.at(triangles))
        attributes = zip(original.attributes, take_rows(self.attributes, wedge), strict=True)
        return Mesh(
            self.surface.positions.T[point].astype(np.float64) * self.unit + self.origin,
            _without_facets(self.surface.normals.T[normal], point),
            numbered,
            *(None if own is None else rows for own, rows in attributes),
        )


def _end_to_end(meshes: Sequence[Mesh], number: int) -> Attribute:
    """One of their attributes, with zeros for those that lack it."""
    rows = [mesh.attributes[number] for mesh in meshes]
    widths = [each.shape[1] for each in rows if each is not None]
    if not widths:
        return None
    return np.concatenate(
        [
            np.zeros((len(mesh.positions), widths[0]), np.float32) if each is None else each
            for each, mesh in zip(rows, meshes, strict=True)
        ]
    )


def _measure(surface: Surface, length: float) -> tuple[Mask, float]:
    """The triangles that have an edge of this length, and the area of the others."""
    is_large, area = np.empty(len(surface.error), np.bool_), 0.0
    for start in range(0, len(is_large), _BATCH):
        at = slice(start, start + _BATCH)
        places = surface.positions.take(surface.corners.point[:, at], axis=1)
        edges = places - places[:, [1, 2, 0]]
        # A little less, as subdivision measures in double precision.
        is_large[at] = (dot(edges, edges) > (0.999 * length) ** 2).any(axis=0)
        doubled = cross(edges[:, 0], edges[:, 1])[:, ~is_large[at]]
        area += float(np.sqrt(dot(doubled, doubled)).sum()) / 2
    return is_large, area


def _where_solids_touch(surface: Surface) -> Mask:
    """The triangles at hard corners that several solids share, as stacked blocks do. A collapse
    there would mix the faces that show with those that are pressed together, and is slow."""
    point, _, normal = surface.corners
    count = surface.positions.shape[1]
    point_of = np.full(count, count, np.int32)
    point_of[normal] = point
    is_corner = np.bincount(point_of, minlength=count)[:count] >= 3
    point = point.compress(is_corner.take(point).any(axis=0), axis=1)
    # On one solid, no two edges run from the same point to the same point.
    edges = np.sort(point.astype(np.int64) << 32 | point[[1, 2, 0]], axis=None)
    repeated = edges[1:][edges[1:] == edges[:-1]]
    is_shared = np.zeros(count, np.bool_)
    is_shared[repeated >> 32] = True
    return np.asarray((is_shared & is_corner).take(surface.corners.point).any(axis=0))


def _in_small_pieces(surface: Surface) -> Mask:
    """The proxy keeps all of these triangles."""
    used, point = compact(surface.corners.point, surface.positions.shape[1])
    return np.asarray(small_pieces(point, len(used))[point[0]] >= 0)


def _without_facets(normals: Singles, point: NDArray[np.integer]) -> Singles:
    """Merges the normals where many faces meet at slight angles, as in a flat-shaded or noisy scan,
    which would otherwise have a chart for each triangle."""
    point = weld(point[:, None])[1]
    distinct = weld(np.column_stack([point, np.rint(normals * 500)]).astype(np.int32))[0]
    sums = [np.bincount(point[distinct], axis) for axis in normals[distinct].T]
    mean = unit(np.array(sums, np.float32))[:, point]
    is_faceted = np.bincount(point[distinct])[point] >= _FACETED_FROM
    return np.where(is_faceted & (dot(mean, normals.T) > _FACET_TILT), mean, normals.T).T
