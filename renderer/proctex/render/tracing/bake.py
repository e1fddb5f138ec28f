"""Bakes the lightmap: the light of the sky, the lamps and every bounce, on every texel."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.atlas import BORDERED_FROM
from proctex.geometry.charts import distinct_rows, facing_axis
from proctex.render.tracing.barriers import Barriers
from proctex.render.tracing.batches import in_parallel, slices
from proctex.render.tracing.denoise import blurred, denoised
from proctex.render.tracing.gather import direct_light, gather, ray_counts, shading_of
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.importance import importance_of
from proctex.render.tracing.radiance import Radiance, Reflectance
from proctex.render.tracing.radiosity import Patches
from proctex.render.tracing.seams import Seams
from proctex.render.tracing.sequence import least_variance
from proctex.render.tracing.sources import Sources
from proctex.render.tracing.texels import Texels, find_texels
from proctex.render.tracing.traced_scene import Mask, TracedScene
from proctex.render.tracing.vectors import dot, luminance
from proctex.scene.light import Light

Arrays = dict[str, NDArray[Any]]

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


class LightBaker:
    """Keeps what does not depend on the light, so that another hour bakes sooner."""

    def __init__(self, scene: TracedScene) -> None:
        self.scene = scene

    @cached_property
    def _texels(self) -> Texels:
        return find_texels(self.scene)

    @cached_property
    def _patches(self) -> Patches:
        return Patches(self.scene, self._texels)

    @cached_property
    def _seams(self) -> Seams:
        nowhere = np.zeros(len(self._texels), np.bool_)
        near_walls = Barriers(self._texels, nowhere, nowhere).texels
        left_out = self._texels.hidden.copy()
        left_out[near_walls] = True
        return Seams(self.scene, self._texels, left_out)

    @cached_property
    def _importance(self) -> Floats:
        return importance_of(self.scene, self._texels, self._patches.of_texel)

    def bake(self, illumination: Illumination, preview: bool = False) -> Iterator[Arrays]:
        """The lightmap's arrays; after those of a blurred `preview`, if one is wanted."""
        scene, texels, patches = self.scene, self._texels, self._patches
        receivers, links, reflectance = texels.receivers, texels.links, illumination.reflectance
        sources = illumination.sources_in(scene)
        sunlight, may_be_sunlit = self._sunlight(illumination)
        affordable = _SHADOW_RAY_BUDGET * scene.effort / len(texels)
        samples = 1 << round(np.log2(np.clip(affordable, 2, 16 if len(sources) > 1 else 8)))
        direct = direct_light(sources, receivers, links, samples, self._seams.stitch)
        unbounced = sunlight if direct is None else sunlight + np.maximum(direct[:, :3], 0)

        def radiance_of(light: Floats, barriers: Barriers) -> Radiance:
            light = light.copy()
            barriers.apply(light)
            return Radiance(scene, reflectance, self._spread(light), illumination.sky)

        # Until it is known which texels are buried, all of them hold their neighbours down.
        hidden, cramped = texels.hidden, patches.cramped[patches.of_texel]
        unseen = hidden | patches.unseen[patches.of_texel]
        barriers = Barriers(texels, unseen, cramped)
        first = patches.first_bounce(radiance_of(unbounced, barriers), sources)
        buried = hidden | patches.buried(first)[patches.of_texel]
        if np.count_nonzero(buried) > np.count_nonzero(unseen):
            barriers = Barriers(texels, buried, cramped)
            first = patches.first_bounce(radiance_of(unbounced, barriers), sources)
        settled, variance = patches.settle(first, reflectance.albedo, barriers)
        del first
        coarse = blurred(np.column_stack([settled, variance])[patches.of_texel], links, 3)
        level = luminance(coarse if direct is None else coarse[:, :3] + direct[:, :3].clip(0))
        contrast = (np.sqrt(coarse[:, 3]) / (level + 1e-30)).astype(np.float32)

        def finish(gathered: Floats) -> Arrays:
            light, direction = shading_of(receivers.normal, gathered, direct)
            self._light_the_buried(light, buried, ~(buried | cramped))
            incident = light + sunlight
            for each in (light, incident):
                barriers.apply(each)
            scale = float(np.percentile(luminance(light[::16]), 90)) or 1.0
            halves = (
                np.minimum(each / np.float32(scale), _LARGEST_HALF) for each in (light, incident)
            )
            maps = {
                "light": np.column_stack([next(halves), may_be_sunlit]).astype(np.float16),
                "incident": next(halves).astype(np.float16),
                "direction": direction,
                "contrast": np.minimum(contrast * CONTRAST_STEPS, 255).astype(np.uint8)[:, None],
            }
            lamplight = 0.0 if direct is None else luminance(direct).mean()
            totals = {"scale": np.array(scale), "lamplight": np.array(lamplight)}
            return {name: self._spread(each) for name, each in maps.items()} | totals

        flat = np.hstack([coarse[:, :3], np.zeros((len(texels), 3), np.float32)])
        if preview:
            yield finish(flat)
        counts = self._ray_counts(contrast, (level > 0) & ~hidden)
        radiance = radiance_of(unbounced + coarse[:, :3], barriers)
        gathered, variance = gather(radiance, sources, receivers, counts, level)
        gathered[counts == 0] = flat[counts == 0]
        variance = np.maximum(variance, least_variance(coarse[:, 3], counts))
        gathered = denoised(gathered, variance, links, 4, self._seams.stitch)
        for _ in range(_STITCHES):
            self._seams.stitch(gathered)
        yield finish(gathered)

    def _spread(self, values: NDArray[Any]) -> NDArray[Any]:
        """From the texels to every place of the lightmap."""
        return np.vstack([values, np.zeros_like(values[:1])]).take(self._texels.owner, axis=0)

    def _ray_counts(self, contrast: Floats, wanted: Mask) -> NDArray[np.intp]:
        scene, texels = self.scene, self._texels
        budget = min(_RAY_BUDGET, _MEAN_RAYS * len(texels)) * scene.effort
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

    def _sunlight(self, illumination: Illumination) -> tuple[Floats, Floats]:
        """On each texel; and 0 where a wall close by hides the sun beyond doubt, or else 1.

        A shadow map lets a hairline of sun through where two thin walls meet, and that closes it.
        """
        scene, receivers = self.scene, self._texels.receivers
        toward = illumination.sun_direction
        cosine = np.maximum(dot(receivers.normal, toward), 0) * illumination.sun.any()
        facing, doubt = np.flatnonzero(cosine), np.ones((len(cosine), 1), np.float32)
        is_wall = scene.geometry.rectangles[:, 3][scene.tile] > BORDERED_FROM
        is_wall &= scene.is_solid

        def cast(at: slice) -> None:
            chosen = facing[at]
            hits = scene.cast(receivers.origin[chosen], np.tile(toward, (len(chosen), 1)))
            shaded = hits.triangle >= 0
            cosine[chosen[shaded]] = 0
            is_close = hits.distance < 12 * receivers.metres[chosen]
            doubt[chosen[shaded & is_close & is_wall[hits.triangle]]] = 0

        in_parallel("Tracing the sun", cast, slices(len(facing)))
        may_be_sunlit = blurred(doubt, self._texels.links, 1)[:, 0] > 0
        return cosine[:, None] * illumination.sun, may_be_sunlit.astype(np.float32)

    def _light_the_buried(self, light: Floats, buried: Mask, in_the_open: Mask) -> None:
        """A narrow face may show though its texels are in a solid. Each gets the light of those
        nearby that face the same way: their geometric mean, which keeps a room's dark."""
        receivers = self._texels.receivers
        wanting = buried & (luminance(light) < 0.02 * luminance(light).mean())
        if wanting.any():
            facing = facing_axis(receivers.normal).astype(np.float32)
            logs = np.log(light + np.float32(1e-12)) * in_the_open[:, None]
            for cells_a_side in (150, 30):
                side = np.float32(self.scene.geometry.region.size / cells_a_side)
                cells = np.floor(receivers.origin / side + np.float32(0.37))  # walls end at 0
                cell = distinct_rows(np.column_stack([cells, facing]))[1]
                shown = np.bincount(cell, in_the_open)
                at = np.flatnonzero(wanting & (shown[cell] > 0))
                sums = np.column_stack([np.bincount(cell, channel) for channel in logs.T])
                light[at] = np.maximum(np.exp(sums[cell[at]] / shown[cell[at], None]) - 2e-12, 0)
                wanting[at] = False
