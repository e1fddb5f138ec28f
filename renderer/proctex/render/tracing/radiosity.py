"""Every bounce of light, between patches of texels.

Each patch casts its rays once. Light is then passed along them, again and again, until it settles
(Jacobi iteration).
"""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import components
from proctex.render.tracing.barriers import Barriers
from proctex.render.tracing.batches import RAYS_A_BATCH, slices
from proctex.render.tracing.gather import shoot
from proctex.render.tracing.hits import Floats, Hits
from proctex.render.tracing.radiance import Radiance
from proctex.render.tracing.ray_caster import ray_caster
from proctex.render.tracing.sources import Sources
from proctex.render.tracing.texels import Texels
from proctex.render.tracing.traced_scene import Mask, TracedScene
from proctex.render.tracing.vectors import luminance
from proctex.support.parallel import in_parallel
from proctex.support.progress import tracked

_SIDE = 6  # texels
_POINTS = 4  # of a patch, that its rays leave from
_RAY_BUDGET, _FEWEST_RAYS, _MOST_RAYS = 600_000, 16, 128
_CROWD = 200_000  # patches, as of very many tiny faces: these get half the fewest rays
_MOST_BOUNCES = 96
_SETTLED = 0.015  # of the light, added by a bounce
_CREVICE = 0.35  # metres
_NARROW = 0.8  # metres: a hollow whose walls are nearer, on average, is the inside of a solid


class Patches:
    """Blocks of texels with no wall between them, and what their rays meet, as (patches, rays)."""

    def __init__(self, scene: TracedScene, texels: Texels) -> None:
        self._scene, self._texels = scene, texels
        self.of_texel = _patches(texels, scene.geometry.atlas_size[0])
        self.sizes = np.bincount(self.of_texel)
        spread = ((np.arange(_POINTS) + 0.5) / _POINTS * self.sizes[:, None]).astype(np.intp)
        first = np.cumsum(self.sizes) - self.sizes
        points = np.argsort(self.of_texel, kind="stable")[first[:, None] + spread].ravel()
        self._triangle_under = texels.triangle[points[::_POINTS]]
        self._receivers = texels.receivers.at(points[::_POINTS])
        affordable = _RAY_BUDGET * scene.effort / len(self.sizes)
        most = _MOST_RAYS * min(max(scene.effort, 0.25), 1)
        fewest = _FEWEST_RAYS // (1 if len(self.sizes) < _CROWD else 2)
        rays = 1 << round(np.log2(np.clip(affordable, fewest, most)))
        receivers = texels.receivers.at(points)._replace(
            rank=np.arange(len(points), dtype=np.int32)
        )
        shape = (len(points), rays // _POINTS)
        index, triangle = np.empty((2, *shape), np.int32)
        distance, behind = np.empty(shape, np.float32), np.empty(shape, np.bool_)

        def cast(at: slice) -> None:
            met = shoot(scene, receivers.at(at), shape[1])[0]
            found = (met.row, met.hits.triangle, met.hits.distance, met.behind)
            for whole, part in zip((index, triangle, distance, behind), found, strict=True):
                whole[at] = part.reshape(-1, shape[1])

        in_parallel("Linking surfaces", cast, slices(len(points), RAYS_A_BATCH // shape[1]))
        self._index, self._triangle, self._distance, self._behind = (
            each.reshape(-1, rays) for each in (index, triangle, distance, behind)
        )
        culled = self._behind & ~scene.two_sided.take(self._triangle)
        to_walls = np.where(self._triangle < scene.lightmapped, self._distance, np.inf)
        self._room = np.minimum(to_walls, 5 * _NARROW).mean(axis=1)
        self.cramped: Mask = self._room < min(_CREVICE, scene.geometry.region.size / 25)
        # Of one-sided faces, those in a crevice or a void of the model are not meant to be seen.
        is_void = self.cramped | (culled.mean(axis=1) > 0.2)
        self.unseen: Mask = is_void & ~scene.two_sided[self._triangle_under]

    def first_bounce(self, radiance: Radiance, sources: Sources) -> Floats:
        """The light along each ray, as (patches, rays, 3)."""
        index, triangle = self._index.ravel(), self._triangle.ravel()
        light = radiance.reflected(index, triangle)
        if radiance.reflectance.emission.any():
            distance = self._distance.ravel()
            share = sources.share_by_chance(Hits(triangle, distance, distance, distance))
            light += radiance.emitted(index, triangle) * share[:, None]
        return light.reshape(*self._index.shape, 3)

    def buried(self, first: Floats) -> Mask:
        """Those inside a solid, given their first bounce. Where both sides of faces may show, a
        solid is told from a room by being dark, and either narrow or set down on the surface."""
        enclosed = np.flatnonzero(self._behind.mean(axis=1) > 0.3)
        is_narrow = self._room[enclosed] < _NARROW
        buried = self.unseen.copy()
        lit = (luminance(first[enclosed]) > 0).mean(axis=1)
        buried[enclosed] |= is_narrow & (lit < 0.2)
        dark = enclosed[~is_narrow & (lit == 0)]
        buried[dark] |= self._lie_under_a_bottom(dark)
        return buried

    def _lie_under_a_bottom(self, patches: NDArray[np.intp]) -> Mask:
        """Whether a face that looks down lies in the plane of each, as a box's does on a floor."""
        scene, receivers = self._scene.bare, self._receivers.at(patches)
        bottoms = scene.corners[scene.facing[:, 1] < -0.99]
        if not (len(patches) and len(bottoms)):
            return np.zeros(len(patches), np.bool_)
        reach = np.full(len(patches), 3 * scene.gap, np.float32)
        met = ray_caster(scene.positions, bottoms).cast(receivers.origin, -receivers.normal, reach)
        is_floor = scene.facing[self._triangle_under[patches], 1] > 0.99
        return np.asarray((met.triangle >= 0) & is_floor & (receivers.normal[:, 1] > 0))

    def settle(self, first: Floats, albedo: Floats, barriers: Barriers) -> tuple[Floats, Floats]:
        """The light on each patch after every bounce, and the variance of one of its rays."""
        count, rays = self._index.shape
        beside_walls = self.of_texel[barriers.texels]
        albedo = albedo[self._scene.part[self._triangle_under]]
        # Rays read a patch, or a texel beside a wall, or the last row, which is black.
        row = np.append(self.of_texel, -1).astype(np.int32)
        row[barriers.texels] = count + np.arange(len(barriers.texels))
        row = np.append(row[self._texels.owner], np.int32(-1)).take(self._index, mode="clip")

        def bounce(light: Floats) -> Floats:
            guarded = barriers.resolved(light[beside_walls]) * albedo[beside_walls]
            return np.vstack([light * albedo, guarded, np.zeros((1, 3), np.float32)])

        mean = np.full(rays, 1 / rays, np.float32)
        direct: Floats = mean @ first
        light = added = direct
        for _ in tracked("Bouncing light", range(_MOST_BOUNCES)):
            bounced: Floats = np.add(
                direct, mean @ bounce(light).take(row, axis=0), dtype=np.float32
            )
            before, added = added, np.subtract(bounced, light, dtype=np.float32)
            light = bounced
            moving = luminance(added) > _SETTLED * luminance(light)
            if np.count_nonzero(moving) <= 0.01 * np.count_nonzero(light[:, 1]):
                break
        # What is left is a geometric series (Aitken).
        ratio = np.clip(added / (before + 1e-30), 0, 0.95)
        light += (added * ratio / (1 - ratio)).astype(np.float32)
        return light, (luminance(first) + luminance(bounce(light)).take(row)).var(axis=1)


def _patches(texels: Texels, width: int) -> NDArray[np.intp]:
    starts, ends = [], []
    for axis, coordinate in enumerate((texels.place % width, texels.place // width)):
        inner = np.flatnonzero((texels.links.weight[axis] > 0.3) & ((coordinate + 1) % _SIDE > 0))
        starts.append(inner)
        ends.append(texels.links.after[axis, inner])
    root = components(np.concatenate(starts), np.concatenate(ends), len(texels))
    return np.asarray((np.cumsum(root == np.arange(len(root))) - 1)[root])
