"""The light on a set of points from the whole hemisphere over each: the final gather."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.render.tracing.batches import RAYS_A_BATCH, slices
from proctex.render.tracing.denoise import Links, denoised
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.radiance import Met, Radiance, meet
from proctex.render.tracing.sequence import hemisphere, variance_of_mean
from proctex.render.tracing.sources import Sources
from proctex.render.tracing.traced_scene import Receivers, TracedScene
from proctex.render.tracing.vectors import frames, length, luminance, unit
from proctex.support.parallel import in_parallel

Counts = NDArray[np.intp]
Stitch = Callable[[Floats], None] | None

MOST_RAYS = 512  # a point
_FIREFLY = 60  # times the light on the point, or more where there are many rays


class Shading(NamedTuple):
    """What light/shade.glsl reads, with a row for each point."""

    light: Floats  # on a white surface, from all but the sun
    direction: NDArray[np.uint8]  # that most of it comes from, and the share that a lamp gives


def shoot(scene: TracedScene, receivers: Receivers, rays: int) -> tuple[Met, Floats, Floats]:
    """What each receiver's rays meet; with those rays about +z, and the frames that turn them."""
    local, axes = hemisphere(receivers.rank, rays), frames(receivers.normal)
    origins = np.repeat(receivers.origin, rays, axis=0)
    return meet(scene, origins, (local @ axes).reshape(-1, 3)), local, axes


def ray_counts(
    wanted: Floats, least: Floats | float, budget: float, importance: Floats | float = 1.0
) -> Counts:
    """Powers of two. Where the budget is short, it goes to the important ones."""
    counts = np.clip(wanted, least, MOST_RAYS)
    if counts.sum() > budget:
        # For the least squared error, rays go as the standard deviation does, not the variance.
        root, scale = np.sqrt(counts * importance), 1.0
        for _ in range(4):
            scale *= budget / np.minimum(np.maximum(root * scale, least), counts).sum()
        counts = np.minimum(np.maximum(root * scale, least), counts)
    return np.asarray(1 << np.rint(np.log2(np.maximum(counts, 2))).astype(np.intp))


def gather(
    radiance: Radiance, sources: Sources, receivers: Receivers, counts: Counts, level: Floats
) -> tuple[Floats, Floats]:
    """Rows of a colour and its slope as the normal tilts, and their variance.

    `level` is about how much light each receiver gets. A ray that brings far more is a firefly.
    """
    values, variance = np.zeros((len(counts), 6), np.float32), np.zeros(len(counts), np.float32)
    emits = radiance.reflectance.emission.any()

    def work(chosen: Counts) -> None:
        rays = int(counts[chosen[0]])
        met, local, axes = shoot(radiance.scene, receivers.at(chosen), rays)
        light = radiance.reflected(met.row, met.hits.triangle)
        if emits:
            emitted = radiance.emitted(met.row, met.hits.triangle)
            if sources.has_emitters:
                emitted *= sources.share_by_chance(met.hits)[:, None]
            light += emitted
        strength = luminance(light).reshape(-1, 1, rays)
        most = level[chosen, None, None] * np.float32(max(1.5 * rays, _FIREFLY))
        if (strength > most).any():
            light *= np.minimum(most / (strength + 1e-30), 1).reshape(-1, 1)
            strength = np.minimum(strength, most)
        slope = (strength / np.maximum(local[:, None, :, 2], 0.3)) @ local[..., :2] @ axes[:, :2]
        mean = np.full(rays, 1 / rays, np.float32) @ light.reshape(-1, rays, 3)
        values[chosen] = np.hstack([mean, slope[:, 0] / rays])
        variance[chosen] = variance_of_mean(strength[:, 0])

    batches = []
    for rays in (np.flatnonzero(np.bincount(counts)[1:]) + 1).tolist():
        alike = np.flatnonzero(counts == rays)
        batches += [alike[each] for each in slices(len(alike), RAYS_A_BATCH // rays)]
    in_parallel("Gathering light", work, batches)
    return values, variance


def direct_light(
    sources: Sources, receivers: Receivers, links: Links, samples: int, stitch: Stitch = None
) -> Floats | None:
    """Rows as `Sources.light_on` has them, denoised. None if there is no source."""
    if not len(sources):
        return None
    ratios, variance, totals = sources.light_on(receivers, samples)
    # Where a source is out of sight, the ratio says nothing of its shadows.
    reached = totals > 0
    links = Links(links.after, links.weight * (reached & reached[links.after]))
    ratios = denoised(ratios, variance, links, 4)
    ratios *= totals[:, None]
    if stitch:
        stitch(ratios)
    return ratios


def shading_of(normal: Floats, gathered: Floats, direct: Floats | None) -> Shading:
    light = np.maximum(gathered[:, :3], 0)
    strength = luminance(light)[:, None] + 1e-30
    direction, highlight = unit(normal + gathered[:, 3:] / strength), np.zeros_like(strength)
    if direct is not None:
        light = light + np.maximum(direct[:, :3], 0)
        own = np.maximum(luminance(direct), 0)[:, None] + 1e-30
        total = own + strength
        # A highlight must lie where the lamp puts it, so a lamp's direction soon takes over.
        direction += np.minimum(4 * own / total, 1) * (unit(direct[:, 3:6]) - direction)
        agreement = np.minimum(length(direct[:, 3:6])[:, None] / own, 1)
        highlight = np.clip(direct[:, 6:] / total, 0, 1) * agreement**4
    encoded = np.hstack([127.5 * unit(direction) + 128, 255 * highlight + 0.5])
    return Shading(light, encoded.astype(np.uint8))
