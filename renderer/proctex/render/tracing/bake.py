"""Bakes the lightmap: the light of the sky, the lamps and every bounce, on every texel."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.render.instancing.copy_light import InstanceLight, InstanceRays
from proctex.render.instancing.instanced_scene import InstancedScene
from proctex.render.resources.disk_cache import Arrays
from proctex.render.tracing.barriers import Barriers, light_the_buried
from proctex.render.tracing.denoise import blurred, denoised
from proctex.render.tracing.gather import direct_light, gather, ray_counts, shading_of
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.importance import importance_of
from proctex.render.tracing.radiance import Radiance, Reflectance
from proctex.render.tracing.radiosity import Patches
from proctex.render.tracing.seams import Seams
from proctex.render.tracing.sequence import least_variance
from proctex.render.tracing.sources import Sources
from proctex.render.tracing.sunlight import sunlight_on
from proctex.render.tracing.texels import Texels, find_texels
from proctex.render.tracing.traced_scene import Mask, TracedScene
from proctex.render.tracing.vectors import luminance
from proctex.scene.light import Light

_RAY_BUDGET, _SHADOW_RAY_BUDGET = 6e6, 2e6
_RAYS_A_CONTRAST = 64  # for a texel whose rays vary by as much as their mean
_MEAN_RAYS = 56
_STITCHES = 6
CONTRAST_STEPS = 32  # to a unit, as stored
_DIMMEST_SAMPLED = 0.05
_LARGEST_HALF = 60_000


@dataclass(frozen=True, eq=False)
class Illumination:
    """All that the lightmap depends on, besides the geometry."""

    reflectance: Reflectance
    sky: Floats  # by `sky_bin`
    sun: Floats
    sun_direction: Floats
    in_the_open: Floats  # what a meter reads where it sees the sky
    lamps: tuple[Light, ...]

    def sources_in(self, scene: TracedScene) -> Sources:
        dimmest = max(float(luminance(self.sky).mean()), _DIMMEST_SAMPLED)
        return Sources(scene, self.reflectance, self.lamps, dimmest)


class _Solution(NamedTuple):
    """The light on each texel before the final gather."""

    sunlight: Floats
    may_be_sunlit: Floats
    direct: Floats | None  # from `direct_light`
    unbounced: Floats  # of the sun and those sources
    bounced: Floats  # with the sky's light, as coarse as the patches
    level: Floats  # the luminance of all but the sun
    contrast: Floats  # the standard deviation of a ray, over the level
    buried: Mask
    barriers: Barriers
    instances: InstanceLight | None


class LightBaker:
    """Keeps what does not depend on the light, so that another hour bakes sooner."""

    def __init__(self, scene: TracedScene) -> None:
        self.scene = scene

    @cached_property
    def _texels(self) -> Texels:
        return find_texels(self.scene.bare)

    @cached_property
    def _patches(self) -> Patches:
        return Patches(self.scene, self._texels)

    @cached_property
    def _instance_rays(self) -> InstanceRays | None:
        return InstanceRays(self.scene) if isinstance(self.scene, InstancedScene) else None

    @cached_property
    def _seams(self) -> Seams:
        nowhere = np.zeros(len(self._texels), np.bool_)
        near_walls = Barriers(self._texels, nowhere, nowhere).texels
        left_out = self._texels.hidden.copy()
        left_out[near_walls] = True
        return Seams(self.scene.bare, self._texels, left_out)

    @cached_property
    def _importance(self) -> Floats:
        return importance_of(self.scene, self._texels, self._patches.of_texel)

    def bake(self, illumination: Illumination, preview: bool = False) -> Iterator[Arrays]:
        """The lightmap's arrays; after those of a blurred `preview`, if one is wanted."""
        texels, sources = self._texels, illumination.sources_in(self.scene)
        solved = self._solve(illumination, sources)
        flat = np.hstack([solved.bounced, np.zeros_like(solved.bounced)])
        if preview:
            yield self._maps(illumination, solved, flat)

        counts = self._ray_counts(solved.contrast, (solved.level > 0) & ~texels.hidden)
        light = solved.unbounced + solved.bounced
        radiance = self._radiance(illumination, light, solved.barriers, solved.instances)
        gathered, variance = gather(radiance, sources, texels.receivers, counts, solved.level)
        gathered[counts == 0] = flat[counts == 0]
        expected = least_variance((solved.contrast * solved.level) ** 2, counts)
        gathered = denoised(
            gathered, np.maximum(variance, expected), texels.links, 4, self._seams.stitch
        )
        for _ in range(_STITCHES):
            self._seams.stitch(gathered)
        yield self._maps(illumination, solved, gathered)

    def _solve(self, illumination: Illumination, sources: Sources) -> _Solution:
        scene, texels, patches = self.scene, self._texels, self._patches
        sunlight, may_be_sunlit = sunlight_on(
            scene, texels, illumination.sun, illumination.sun_direction
        )
        affordable = _SHADOW_RAY_BUDGET * scene.effort / len(texels)
        samples = 1 << round(np.log2(np.clip(affordable, 2, 16 if len(sources) > 1 else 8)))
        direct = direct_light(sources, texels.receivers, texels.links, samples, self._seams.stitch)
        lamplight = np.zeros_like(sunlight) if direct is None else np.maximum(direct[:, :3], 0)
        unbounced = sunlight + lamplight
        instances = None
        if rays := self._instance_rays:
            instances = InstanceLight(rays, illumination.sun, illumination.sun_direction, sources)

        def first_bounce(barriers: Barriers) -> Floats:
            radiance = self._radiance(illumination, unbounced, barriers, instances)
            return patches.first_bounce(radiance, sources)

        # The inside of a two-sided solid is known by its darkness, so only after a first bounce.
        cramped = patches.cramped[patches.of_texel]
        unseen = texels.hidden | patches.unseen[patches.of_texel]
        barriers = Barriers(texels, unseen, cramped)
        first = first_bounce(barriers)
        buried = texels.hidden | patches.buried(first)[patches.of_texel]
        if np.count_nonzero(buried) > np.count_nonzero(unseen):
            barriers = Barriers(texels, buried, cramped)
            first = first_bounce(barriers)

        settled = np.column_stack(patches.settle(first, illumination.reflectance.albedo, barriers))
        settled = blurred(settled[patches.of_texel], texels.links, 3)
        level = luminance(settled[:, :3] + lamplight)
        contrast = (np.sqrt(settled[:, 3]) / (level + 1e-30)).astype(np.float32)
        return _Solution(
            sunlight,
            may_be_sunlit,
            direct,
            unbounced,
            settled[:, :3],
            level,
            contrast,
            buried,
            barriers,
            instances,
        )

    def _radiance(
        self,
        illumination: Illumination,
        light: Floats,
        barriers: Barriers,
        instances: InstanceLight | None,
    ) -> Radiance:
        light = light.copy()
        barriers.apply(light)
        radiance = Radiance(
            self.scene, illumination.reflectance, self._spread(light), illumination.sky
        )
        if instances:
            instances.settle(radiance)
        return radiance

    def _maps(self, illumination: Illumination, solved: _Solution, gathered: Floats) -> Arrays:
        receivers, size = self._texels.receivers, self.scene.geometry.region.size
        light, direction = shading_of(receivers.normal, gathered, solved.direct)
        in_the_open = ~(solved.buried | self._patches.cramped[self._patches.of_texel])
        light_the_buried(light, receivers, solved.buried, in_the_open, size)
        incident = light + solved.sunlight
        scale = float(np.percentile(luminance(light[::16]), 90)) or 1.0
        on_instances: Arrays = {}
        if instances := solved.instances:
            radiance = self._radiance(illumination, incident, solved.barriers, instances)
            on_instances = instances.arrays(radiance, scale)
        for each in (light, incident):
            solved.barriers.apply(each)
            np.minimum(each / scale, _LARGEST_HALF, out=each)
        maps: Arrays = {
            "light": np.column_stack([light, solved.may_be_sunlit]).astype(np.float16),
            "incident": incident.astype(np.float16),
            "direction": direction,
            "contrast": np.minimum(solved.contrast * CONTRAST_STEPS, 255).astype(np.uint8)[:, None],
        }
        lamplight = 0.0 if solved.direct is None else luminance(solved.direct).mean()
        totals = {"scale": np.array(scale), "lamplight": np.array(lamplight)}
        return {name: self._spread(each) for name, each in maps.items()} | totals | on_instances

    def _spread(self, values: NDArray[Any]) -> NDArray[Any]:
        """From the texels to every place of the lightmap."""
        return np.vstack([values, np.zeros_like(values[:1])]).take(self._texels.owner, axis=0)

    def _ray_counts(self, contrast: Floats, wanted: Mask) -> NDArray[np.intp]:
        scene, texels = self.scene, self._texels
        budget = (
            min(_RAY_BUDGET * scene.geometry.ray_share, _MEAN_RAYS * len(texels)) * scene.effort
        )
        contrast, tile = contrast[wanted], scene.tile[texels.triangle[wanted]]
        # The denoiser has few neighbours to draw on in a small tile.
        least = np.clip(24 / np.sqrt(np.bincount(tile)[tile]), 2, 16) * max(scene.effort, 0.25)
        # With few rays, a small bright spot goes unnoticed until one of them meets it.
        spare = min(budget / (4 * len(tile) + 1), 32) * np.minimum(2 * contrast, 1)
        floor = np.maximum(least, spare).astype(np.float32)
        ideal = _RAYS_A_CONTRAST * max(scene.effort, 1) * contrast * (1 + contrast)
        counts = np.zeros(len(texels), np.intp)
        counts[wanted] = ray_counts(ideal, floor, budget, self._importance[wanted])
        return counts
