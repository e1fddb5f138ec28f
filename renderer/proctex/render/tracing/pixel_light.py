"""Gathers light afresh for every pixel of a still, to resolve what a texel is too coarse for."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.gl.target import Size
from proctex.render.projection import Array
from proctex.render.tracing.bake import CONTRAST_STEPS
from proctex.render.tracing.baked_light import BakedLight
from proctex.render.tracing.batches import slices
from proctex.render.tracing.denoise import Links, denoised, link_weights
from proctex.render.tracing.gather import direct_light, gather, ray_counts, shading_of
from proctex.render.tracing.hits import Floats, Hits
from proctex.render.tracing.radiance import Radiance, meet
from proctex.render.tracing.sequence import rank_at
from proctex.render.tracing.traced_scene import Receivers
from proctex.render.tracing.vectors import dot, length, luminance, unit
from proctex.support.parallel import in_parallel

_FEWEST_PIXELS = 200_000  # a smaller picture has the rays of one this large
_MOST_SAMPLES = 128


class PixelLight(NamedTuple):
    """Images, bottom row first."""

    light: NDArray[np.float16]  # over the lightmap's scale
    direction: NDArray[np.uint8]
    plane: Floats  # the normal, and its product with the way from the eye; 0 for no surface


def gather_pixels(
    baked: BakedLight, eye: Array, to_ray: Array, size: Size, samples: int, lod_error: float
) -> PixelLight:
    """`to_ray` takes (x, y, 1) on the screen, from -1 to 1, to a direction."""
    (radiance, sources), (width, height) = baked.as_drawn(eye, lod_error), size
    receivers, place, texel = _visible_points(radiance, eye, to_ray, size)
    kinds = (np.float16, np.uint8, np.float32)
    images = PixelLight(*(np.zeros((height, width, 4), kind) for kind in kinds))
    if not len(place):
        return images
    links = _links(receivers, place, size)
    contrast = baked.arrays["contrast"][texel, 0] / np.float32(CONTRAST_STEPS)
    effort = min(samples, _MOST_SAMPLES) * radiance.scene.effort
    effort *= max(_FEWEST_PIXELS / (width * height), 1)
    budget = max(effort * (0.4 + 0.4 * float(np.minimum(contrast, 4).mean())), 2) * len(place)
    counts = ray_counts(2 * effort * contrast**2, min(max(effort / 4, 2), 16), budget)
    level = luminance(radiance.table.take(texel, axis=0))
    # The texel may be darker than the pixel, as where a wall has dimmed it.
    level = np.maximum(level, np.median(level))
    gathered, variance = gather(radiance, sources, receivers, counts, level)
    gathered = denoised(gathered, variance, links, 5)
    shadow_rays = 1 << round(math.log2(min(max(effort / 4, 2), 32)))
    direct = direct_light(sources, receivers, links, shadow_rays)
    light, direction = shading_of(receivers.normal, gathered, direct)

    images.light.reshape(-1, 4)[place, :3] = np.minimum(light / baked.scale, 60_000)
    images.direction.reshape(-1, 4)[place] = direction
    offset = dot(receivers.normal, receivers.origin - eye.astype(np.float32))
    images.plane.reshape(-1, 4)[place] = np.column_stack([receivers.normal, offset])
    return images


def _visible_points(
    radiance: Radiance, eye: Array, to_ray: Array, size: Size
) -> tuple[Receivers, NDArray[np.intp], NDArray[np.int32]]:
    """What each pixel's centre shows, with the pixels' indices and the texels there."""
    # Rays meet coarser instances than are drawn, so what may show beside them needs its light too.
    scene, (width, height) = radiance.scene.bare, size
    origin, normal = np.zeros((2, width * height, 3), np.float32)
    metres, texel = np.zeros(width * height, np.float32), np.full(width * height, -1, np.int32)
    rows, columns = np.divmod(np.arange(width * height), width)
    spread = 2 / height * np.linalg.norm(to_ray[:, 1]) / np.linalg.norm(to_ray[:, 2])

    def look(at: slice) -> None:
        x, y = (2 * columns[at] + 1) / width - 1, (2 * rows[at] + 1) / height - 1
        rays = unit(x[:, None] * to_ray[:, 0] + y[:, None] * to_ray[:, 1] + to_ray[:, 2])
        origins = np.tile(eye.astype(np.float32), (len(rays), 1))
        met = meet(scene, origins, rays.astype(np.float32), seen=True)
        hit = np.flatnonzero(met.row < math.prod(scene.geometry.atlas_size) * scene.geometry.sides)
        triangle, u, v, distance = Hits._make(each[hit] for each in met.hits)
        side = np.where(met.behind[hit], np.float32(-1), np.float32(1))
        # On the very edge, a point would see both sides of the wall that meets it.
        u, v = (each * np.float32(0.9997) + np.float32(0.0001) for each in (u, v))
        origin[at][hit], normal[at][hit] = scene.points_on(triangle, u, v, side)
        metres[at][hit], texel[at][hit] = distance * spread, met.row[hit]

    in_parallel("Finding surfaces", look, slices(width * height))
    place = np.flatnonzero(texel >= 0)
    rank = rank_at(columns[place], rows[place])
    return Receivers(origin[place], normal[place], rank, metres[place]), place, texel[place]


def _links(receivers: Receivers, place: NDArray[np.intp], size: Size) -> Links:
    """Neighbouring pixels are linked where they lie on one smooth surface."""
    width, own = size[0], np.arange(len(place), dtype=np.int32)
    index = np.full(width * (size[1] + 1), -1, np.int32)
    index[place] = own
    after = np.stack([np.where((place + 1) % width, index[place + 1], -1), index[place + width]])
    weight, after = (after >= 0).astype(np.float32), np.where(after < 0, own, after)
    for axis in range(2):
        normals = receivers.normal.take(after[axis], axis=0)
        along = receivers.origin.take(after[axis], axis=0) - receivers.origin
        span = length(along)
        is_level = (
            np.abs(dot(along, normals + receivers.normal)) < 0.3 * span + 0.2 * receivers.metres
        )
        weight[axis] *= link_weights(receivers.normal, normals) * is_level
        weight[axis] *= span < 30 * receivers.metres
    return Links(after, weight)
