"""The light that arrives along any ray, from what is known to fall on each texel."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from proctex.render.tracing.hits import Floats, Hits, Ints
from proctex.render.tracing.traced_scene import Mask, TracedScene

SKY_SIDE = 32
SKY_BINS = 2 * SKY_SIDE**2


@dataclass(frozen=True, eq=False)
class Reflectance:
    """Each part's mean, as (parts, 3). For bounced light every surface is diffuse."""

    albedo: Floats
    emission: Floats


class Met(NamedTuple):
    hits: Hits
    row: Ints  # of a table: the lightmap's places, the sky's bins, instances' light points, black
    behind: Mask  # whether a face was met from behind


def sky_bin(directions: Floats) -> Ints:
    """A square for each hemisphere (the hemi-octahedral map)."""
    x, y, z = directions.T
    scale = np.float32(0.4999 * SKY_SIDE) / (np.abs(x) + np.abs(y) + np.abs(z))
    column, row = ((each * scale + SKY_SIDE // 2).astype(np.int32) for each in (x + z, x - z))
    return np.asarray((row + np.int32(SKY_SIDE) * (y < 0)) * np.int32(SKY_SIDE) + column)


def meet(scene: TracedScene, origins: Floats, directions: Floats, seen: bool = False) -> Met:
    hits = scene.cast(origins, directions, seen=seen)
    index, behind = scene.texels_at(hits, directions)
    geometry, missed = scene.geometry, np.flatnonzero(hits.triangle < 0)
    places = geometry.atlas_size[0] * geometry.atlas_size[1] * geometry.sides
    behind[missed] = False
    index[behind & ~scene.two_sided.take(hits.triangle)] = places + SKY_BINS + scene.light_points
    if scene.light_points:
        at = np.flatnonzero(hits.triangle >= scene.lightmapped)
        point = scene.light_point_of[
            hits.triangle[at] - scene.lightmapped, behind[at].view(np.int8)
        ]
        index[at], behind[at] = places + SKY_BINS + point, False
    index[missed] = places + sky_bin(directions.take(missed, axis=0))
    return Met(hits, index, behind)


class Radiance:
    def __init__(
        self, scene: TracedScene, reflectance: Reflectance, incident: Floats, sky: Floats
    ) -> None:
        """`incident` is all the light on each place of the lightmap; `sky` has one row a bin."""
        self.scene, self.reflectance = scene, reflectance
        self.table = np.concatenate(
            [incident, sky, np.zeros((scene.light_points + 1, 3), np.float32)]
        )
        self.on_instances = self.table[len(incident) + len(sky) : -1]  # dark until it is filled

    def along(self, origins: Floats, directions: Floats) -> tuple[Floats, Floats]:
        """The light, and the distance that it has come, which is infinite for the sky."""
        met = meet(self.scene, origins, directions)
        triangle = met.hits.triangle
        light = self.reflected(met.row, triangle) + self.emitted(met.row, triangle)
        return light, np.where(triangle < 0, np.float32(np.inf), met.hits.distance)

    def reflected(self, index: Ints, triangle: Ints) -> Floats:
        light = self.table.take(index, axis=0)
        light *= self._albedo.take(triangle, axis=0)
        return light

    def emitted(self, index: Ints, triangle: Ints) -> Floats:
        """The back of a one-sided face gives none."""
        return self._emission.take(np.where(index == len(self.table) - 1, -1, triangle), axis=0)

    @cached_property
    def _albedo(self) -> Floats:
        """By triangle, with a last row for the sky."""
        return np.vstack([self.reflectance.albedo[self.scene.part], np.ones(3, np.float32)])

    @cached_property
    def _emission(self) -> Floats:
        return np.vstack([self.reflectance.emission[self.scene.part], np.zeros(3, np.float32)])
