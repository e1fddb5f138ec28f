"""A scene's triangles as rays meet them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import TRIANGLES
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.tracing.hits import Floats, Hits, Ints
from proctex.render.tracing.ray_caster import ray_caster, ray_effort
from proctex.render.tracing.vectors import dot, length, unit

Mask = NDArray[np.bool_]

_MOST_LAYERS = 8  # that a ray passes through
_GAP = 1e-5  # of the scene's size: well over the rounding of a position


class Receivers(NamedTuple):
    """Points on surfaces, where light is gathered."""

    origin: Floats  # just off the surface
    normal: Floats
    rank: Ints  # from `rank_at`
    metres: Floats  # across what each stands for

    def at(self, chosen: NDArray[np.intp] | slice) -> "Receivers":
        return Receivers._make(each[chosen] for each in self)


class TracedScene:
    """Arrays have a row for each triangle. Those that block light come first.

    `InstancedScene` adds rows for the instances, which have light points in place of texels.
    """

    light_points = 0
    # For the front and the back of each further triangle; `light_points` for one that is dark.
    light_point_of: Ints = np.zeros((0, 2), np.int32)

    def __init__(self, geometry: PackedGeometry, opacity: NDArray[np.float64]) -> None:
        """`opacity` is each part's chance of stopping a ray."""
        self.geometry = geometry
        corners = geometry.meshlets.indices.reshape(-1, 3).astype(np.int32)
        meshlet = np.arange(len(corners)) // TRIANGLES
        real = np.flatnonzero(corners[:, 0] != corners[:, 1])
        real = real[np.argsort(opacity[geometry.meshlets.part[meshlet[real]]] == 0, kind="stable")]
        self.corners, self.part = corners[real], geometry.meshlets.part[meshlet[real]]
        self.two_sided = geometry.meshlets.two_sided[meshlet[real]]
        self.tile = geometry.tile[self.corners[:, 0]]
        self.positions = np.ascontiguousarray(geometry.vertices[:, :3])
        self.normals = np.ascontiguousarray(geometry.vertices[:, 3:6])
        first, second, third = (self.positions.take(each, axis=0) for each in self.corners.T)
        areas = 0.5 * np.cross((second - first).astype(np.float64), third - first)
        self.area, self.facing = length(areas).astype(np.float32), unit(areas).astype(np.float32)
        self.gap = _GAP * float(geometry.region.size + np.abs(geometry.region.standing).max())

        self._opacity = opacity[self.part].astype(np.float32)
        self.is_solid = self._opacity == 1
        self._has_holes = bool(((opacity > 0) & (opacity < 1)).any())
        painted = geometry.painted[self.corners]
        painted[:, 1:] -= painted[:, :1]
        low, sides = np.hsplit(geometry.rectangles[self.tile].astype(np.float32), 2)
        self._to_atlas = np.hstack([painted.reshape(-1, 6), low + sides - 0.5])
        # Of two one-sided faces that lie back to back, a ray must meet the one that faces it.
        lift = np.zeros((len(self.positions), 1), np.float32)
        lift[self.corners[~self.two_sided]] = 0.25 * self.gap
        blocking = self.corners[: np.count_nonzero(self._opacity)]
        self.caster = ray_caster(self.positions + lift * self.normals, blocking)
        self.lightmapped = len(self.corners)  # triangles
        self.effort = ray_effort()

    @property
    def bare(self) -> "TracedScene":
        """Without its instances."""
        return self

    def cast(
        self, origins: Floats, directions: Floats, reach: Floats | None = None, seen: bool = False
    ) -> Hits:
        """Light passes a mesh or a leaf by chance. For what is `seen`, sight passes all but solid
        surfaces, and the backs that are culled."""
        hits = self.caster.cast(origins, directions, reach)
        if not (seen or self._has_holes):
            return hits
        rays, last = np.arange(len(origins)), hits
        for _ in range(_MOST_LAYERS):
            opacity = np.where(last.triangle < 0, 1, self._opacity.take(last.triangle))
            passing = opacity < 1
            if seen:
                from_behind = dot(self.facing[last.triangle], directions[rays]) > 0
                passing |= from_behind & ~self.two_sided[last.triangle] & (last.triangle >= 0)
                rays = rays[passing]
            else:
                at = np.flatnonzero(passing)
                rays = rays[at[(last.u[at] * 1009 + last.v[at] * 1571) % 1 >= opacity[at]]]
            if not len(rays):
                break
            gone = hits.distance[rays] * np.float32(1 + 1e-6) + np.float32(self.gap)
            left = None if reach is None else np.maximum(reach[rays] - gone, 0)
            ahead = directions[rays]
            last = self.caster.cast(np.asarray(origins[rays] + gone[:, None] * ahead), ahead, left)
            for whole, part in zip(hits, last._replace(distance=last.distance + gone), strict=True):
                whole[rays] = part
        return hits

    def texels_at(self, hits: Hits, directions: Floats) -> tuple[Ints, Mask]:
        """Indices into the lightmap, read row by row, and whether each face was met from behind.

        Those of a miss, and of the back of a one-sided face, mean nothing.
        """
        width, height = self.geometry.atlas_size
        rows = self._to_atlas.take(hits.triangle, axis=0, mode="clip")
        x, y = (
            np.minimum(
                rows[:, axis] + hits.u * rows[:, 2 + axis] + hits.v * rows[:, 4 + axis],
                rows[:, 6 + axis],
            ).astype(np.int32)
            for axis in range(2)
        )
        behind = dot(self.facing.take(hits.triangle, axis=0), directions) > 0
        return (y + np.int32(height) * behind) * np.int32(width) + x, behind

    def points_on(
        self, triangle: Ints, u: Floats, v: Floats, side: Floats
    ) -> tuple[Floats, Floats]:
        """Origins for rays, and normals. `side` is 1 for the front and -1 for the back."""
        corners = self.corners.take(triangle, axis=0)
        weights = np.stack([1 - u - v, u, v], axis=1)[:, None]
        position = (weights @ self.positions.take(corners, axis=0))[:, 0]
        normal = unit((weights @ self.normals.take(corners, axis=0))[:, 0])
        facing = self.facing.take(triangle, axis=0)
        cosine = dot(normal, facing)
        normal[cosine < 0.1] = facing[cosine < 0.1]
        normal[~normal.any(axis=1)] = (0, 1, 0)  # of a triangle with no area
        # A smooth surface bulges over its triangles, or they would shade it (Hanika 2021).
        sine = np.sqrt(np.clip(1 - cosine * cosine, 0, 0.25))
        bulge = 0.2 * sine * np.minimum(np.sqrt(self.area.take(triangle)), 500 * self.gap)
        lift = side * (self.gap + 1e-6 * length(position) + bulge)
        return position + lift[:, None] * facing, side[:, None] * normal
