"""Bakes the light round each copy, from rays that leave a few points on its surface.

Rays that get out of the copy are fitted by linear spherical harmonics, and those that do not give
its own bounce. The lamps get a direction of their own, and one gradient makes the copy brighter at
one end. shaders/passes/instancing/light.glsl puts these together with each vertex's transfer.
"""

import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.geometry.welding import groups
from proctex.render.instancing.instance_set import InstanceSet
from proctex.render.instancing.instanced_scene import InstancedScene
from proctex.render.resources.disk_cache import Arrays
from proctex.render.tracing.batches import RAYS_A_BATCH, slices
from proctex.render.tracing.gather import shoot
from proctex.render.tracing.hits import Floats, Hits
from proctex.render.tracing.radiance import Radiance
from proctex.render.tracing.sources import Sources
from proctex.render.tracing.vectors import dot, length, luminance, unit
from proctex.support.parallel import in_parallel

_RAY_BUDGET, _FEWEST_RAYS, _MOST_RAYS = 1_200_000, 8, 64  # in all; of a point
_SHADOW_RAYS = 4
_BOUNCES = 2  # between copies, each time that the light on the lightmap is better known
_BURIED = 0.03  # the weight of a point that lies under the ground, or in a wall


class InstanceRays:
    """What the rays of each light point meet, as (points, rays). They serve any light."""

    def __init__(self, scene: InstancedScene) -> None:
        self.scene, count = scene, scene.light_points
        self.each = count // len(scene.traced)  # points on a copy
        affordable = _RAY_BUDGET * scene.effort / count
        rays = 1 << round(np.log2(np.clip(affordable, _FEWEST_RAYS, _MOST_RAYS)))
        self.row, self.triangle = np.empty((2, count, rays), np.int32)
        self.distance = np.empty((count, rays), np.float32)
        self.direction = np.empty((count, rays, 3), np.float16)
        self.weight = np.empty(count, np.float32)

        def cast(at: slice) -> None:
            met, local, axes = shoot(scene, scene.receivers.at(at), rays)
            found = (met.row, met.hits.triangle, met.hits.distance)
            for whole, part in zip((self.row, self.triangle, self.distance), found, strict=True):
                whole[at] = part.reshape(-1, rays)
            self.direction[at] = local @ axes
            self.weight[at] = np.where(met.behind.reshape(-1, rays).mean(axis=1) > 0.3, _BURIED, 1)

        in_parallel("Lighting instances", cast, slices(count, RAYS_A_BATCH // rays))


class InstanceLight:
    def __init__(self, rays: InstanceRays, sun: Floats, toward: Floats, sources: Sources) -> None:
        self._rays, self._sources, scene = rays, sources, rays.scene
        receivers = scene.receivers
        cosine = np.maximum(dot(receivers.normal, toward), 0) * sun.any()
        if len(facing := np.flatnonzero(cosine)):
            hits = scene.cast(receivers.origin[facing], np.tile(toward, (len(facing), 1)))
            cosine[facing[hits.triangle >= 0]] = 0
        self._direct = np.zeros((len(cosine), 7), np.float32)
        if len(sources):
            ratios, _, totals = sources.light_on(receivers, _SHADOW_RAYS)
            self._direct = ratios * totals[:, None]
        self._unbounced = cosine[:, None] * sun + self._direct[:, :3]
        self._incident = self._unbounced.copy()

    def settle(self, radiance: Radiance) -> None:
        """Fills in the light on the instances, given that on the lightmap."""
        rays = self._rays.row.shape[1]

        def bounce(at: slice) -> None:
            gathered = np.full(rays, 1 / rays, np.float32) @ self._along(radiance, at)
            self._incident[at] = self._unbounced[at] + gathered

        for _ in range(_BOUNCES):
            radiance.on_instances[:] = self._incident
            in_parallel(
                "Lighting instances", bounce, slices(len(self._incident), RAYS_A_BATCH // rays)
            )
        radiance.on_instances[:] = self._incident

    def arrays(self, radiance: Radiance, scale: float) -> Arrays:
        """For the shaders, over `scale`; and the light at each point, for other rays to find."""
        scene = self._rays.scene
        table = np.empty((len(scene.traced), 6, 4), np.float32)

        def fit(at: slice) -> None:
            table[at] = self._fitted(radiance, at)

        in_parallel(
            "Lighting instances",
            fit,
            slices(len(table), RAYS_A_BATCH * len(table) // self._rays.row.size),
        )
        table[..., :3] /= scale
        return {
            "copy_light": table,
            "lit_as": _nearest_traced(scene.instances, scene.traced),
            "transfer": np.concatenate(scene.transfer).astype(np.float16),
            "on_instances": radiance.on_instances.copy(),
        }

    def _along(self, radiance: Radiance, at: slice) -> Floats:
        """(points, rays, 3)"""
        rays = self._rays
        row, triangle, distance = (
            it[at].ravel() for it in (rays.row, rays.triangle, rays.distance)
        )
        light = radiance.reflected(row, triangle)
        if radiance.reflectance.emission.any():
            share = self._sources.share_by_chance(Hits(triangle, distance, distance, distance))
            light += radiance.emitted(row, triangle) * share[:, None]
        return light.reshape(-1, rays.row.shape[1], 3)

    def _fitted(self, radiance: Radiance, copies: slice) -> Floats:
        rays, scene = self._rays, self._rays.scene
        instances, copy = scene.instances, scene.traced[copies]
        at, shape = slice(copies.start * rays.each, copies.stop * rays.each), (len(copy), rays.each)
        light = self._along(radiance, at).reshape(len(copy), -1, 3)
        is_own = scene.body[rays.triangle[at]].reshape(len(copy), -1) == instances.body[copy, None]
        weight = rays.weight[at].reshape(shape)
        by_ray = np.repeat(weight, rays.row.shape[1], axis=1)

        basis = np.ones((*is_own.shape, 4), np.float32)
        basis[..., :3] = rays.direction[at].reshape(len(copy), -1, 3)
        harmonics = _least_squares(basis, light, by_ray * ~is_own, np.array([0.01, 0.01, 0.01, 0]))
        # A coarse level may hardly see itself, so its mean bounce counts as one ray more.
        incident = _mean(radiance.on_instances[at].reshape(*shape, 3), weight)
        likely = radiance.reflectance.albedo[instances.part[copy]] * incident
        inward = (by_ray * is_own)[:, None]
        own = ((inward @ light)[:, 0] + likely) / (inward.sum(axis=2) + 1)

        # Light from one side follows the cosine, and the rest comes from all round.
        direct = self._direct[at].reshape(*shape, 7)
        lamplight = _mean(direct, weight)
        to_lamp = unit(lamplight[:, 3:6])
        agreement = np.minimum(length(lamplight[:, 3:6]) / (luminance(lamplight) + 1e-30), 1) ** 2
        normals, openness = (
            scene.receivers.normal[at].reshape(*shape, 3),
            1 - is_own.reshape(*shape, -1).mean(axis=2),
        )
        cosine = np.maximum(dot(normals, to_lamp[:, None]), 0)
        lobe = openness * (0.25 + agreement[:, None] * (cosine - 0.25))
        lamp = lamplight[:, :3] / np.maximum(_mean(lobe[..., None], weight), 0.02)

        def at_points(along: Floats) -> Floats:
            return np.asarray(luminance(along).reshape(*shape, -1).mean(axis=2))

        expected = at_points(np.where(is_own[..., None], own[:, None], basis @ harmonics))
        expected = np.maximum(expected, 0) + lobe * luminance(lamp)[:, None]
        found, usual = (
            at_points(light) + luminance(direct),
            _mean(expected[..., None], weight) + 1e-30,
        )
        radius = instances.radius[copy, None] + 1e-30
        offsets = scene.receivers.origin[at].reshape(*shape, 3) - instances.centre.T[copy, None]
        levers = offsets * (expected / usual / radius)[..., None]
        misses = ((found - expected) / usual)[..., None]
        gradient = _least_squares(levers, misses, weight, np.full(3, 0.15 / rays.each))[..., 0]

        table = np.empty((len(copy), 6, 4), np.float32)
        table[:, :4, :3], table[:, 4, :3], table[:, 5, :3] = (
            harmonics,
            own,
            lamp * agreement[:, None],
        )
        table[:, 3, :3] += lamp * 0.25 * (1 - agreement[:, None])
        table[:, :3, 3], table[:, 3:, 3] = gradient / radius, to_lamp
        return table


def _mean(values: Floats, weights: Floats) -> Floats:
    """Of (copies, n, k) over n."""
    return np.asarray((weights[:, None] @ values)[:, 0] / weights.sum(axis=1, keepdims=True))


def _least_squares(basis: Floats, values: Floats, weights: Floats, ridge: Floats) -> Floats:
    """For each copy, the coefficients (terms, k) that fit values (n, k) in a basis (n, terms)."""
    weighted = (basis * weights[..., None]).swapaxes(1, 2)
    damping = (ridge * weights.sum(axis=1)[:, None] + 1e-6)[..., None] * np.eye(len(ridge))
    return np.linalg.solve(weighted @ basis + damping, weighted @ values).astype(np.float32)


def _nearest_traced(instances: InstanceSet, traced: Indices) -> Indices:
    """For each copy, the place in `traced` of one of its prototype: itself, or one close by."""
    place = np.full(len(instances), -1)
    place[traced] = np.arange(len(traced))
    for _, members in groups(instances.prototype):
        known, rest = members[place[members] >= 0], members[place[members] < 0]
        # Neighbours in Z order are mostly neighbours in space.
        near = known.take(np.searchsorted(known, rest) + np.arange(-3, 3)[:, None], mode="clip")
        gaps = [
            np.square(instances.centre[:, it] - instances.centre[:, rest]).sum(0) for it in near
        ]
        place[rest] = place[near[np.argmin(gaps, axis=0), np.arange(len(rest))]]
    return place
