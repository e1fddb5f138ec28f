"""Traces a probe's octahedral map, and prefilters its mipmaps for roughness. No OpenGL."""

import math
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from proctex.render.reflections.octahedral import (
    from_octahedral,
    solid_angles,
    texel_centres,
    texel_directions,
    texel_of,
    to_octahedral,
)
from proctex.render.reflections.probe import Probe
from proctex.render.reflections.probe_rays import Surroundings, light_from
from proctex.render.reflections.sources import (
    LARGEST_HALF,
    LEVELS,
    PROBE_ROUGHNESS_STEP,
    level_roughness,
    probe_reach,
)
from proctex.render.tracing.hits import Floats
from proctex.support.srgb import LUMINANCE

_COARSE_SIDE = 32  # of the map that the wide lobes are convolved on
_EDGE_CONTRAST = 0.05
_MOST_REFINED = 0.3  # of the texels
_RGB = np.array([1, 1, 1, 0], np.float32)


def capture_probe(
    probe: Probe, seen: Surroundings, side: int
) -> tuple[list[NDArray[np.float16]], float]:
    """The mipmaps over their mean luminance, which half floats hold at any light, and that mean.

    Alpha is the albedo of what is seen, for the fill light, which is not baked.
    """
    sharp = _trace(probe, seen, side)
    half = 0.25 * (sharp[::2, ::2] + sharp[::2, 1::2] + sharp[1::2, ::2] + sharp[1::2, 1::2])
    coarse = _coarse_map(half, side)
    levels = [sharp, _narrow_blur(half, side)]
    for level in range(2, LEVELS):
        texels, weights = _bilinear(side >> level, probe_reach(side))
        levels.append(
            np.einsum("ijkc,ijk->ijc", (_lobes(level) @ coarse).take(texels, axis=0), weights)
        )
    areas = solid_angles(texel_directions(_COARSE_SIDE)).ravel()
    mean = max(float(np.average(coarse[:, :3] @ LUMINANCE, weights=areas)), 1e-20)
    unit = np.array([mean, mean, mean, 1], np.float32)
    return [
        np.minimum(each / unit, LARGEST_HALF).astype(np.float16, order="C") for each in levels
    ], mean


def _trace(probe: Probe, seen: Surroundings, side: int) -> Floats:
    """At half the resolution, and then again at the whole of it where there are edges."""
    axes, reach = probe.axes.astype(np.float32), probe_reach(side)

    def cast(directions: Floats) -> Floats:
        return light_from(seen, probe.centre, probe.shell, directions @ axes)

    first = cast(texel_directions(side // 2, reach).reshape(-1, 3))
    first = first.reshape(side // 2, side // 2, 4)
    contrast = np.zeros(first.shape[:2], np.float32)
    for view, light in ((contrast, first), (contrast.T, first.swapaxes(0, 1))):
        total = (light[1:] + light[:-1]) @ _RGB
        step = abs(light[1:] - light[:-1]) @ _RGB / (total + 1e-30)
        view[1:], view[:-1] = np.maximum(view[1:], step), np.maximum(view[:-1], step)
    least = max(_EDGE_CONTRAST, np.quantile(contrast, 1 - _MOST_REFINED))
    edges = (contrast > least).repeat(2, axis=0).repeat(2, axis=1)

    # Two rays a texel, on a grid that is turned against the map's.
    places, aside = (
        texel_centres(side, reach)[edges],
        np.array([0.5, 0.28], np.float32) * (reach / side),
    )
    sharp = _doubled(_doubled(first.swapaxes(0, 1)).swapaxes(0, 1).copy())
    if len(places):
        twice = (cast(from_octahedral(places + each)) for each in (aside, -aside))
        sharp[edges] = 0.5 * np.add(*twice)
    # A slight tent filter rounds off the steps that a magnified edge would show.
    for view in (sharp, sharp.swapaxes(0, 1)):
        view[1:-1] += 0.15 * (view[2:] + view[:-2] - 2 * view[1:-1])
    return sharp


def _doubled(rows: Floats) -> Floats:
    """Linear interpolation to twice as many."""
    doubled, steps = rows.repeat(2, axis=0), 0.25 * np.diff(rows, axis=0)
    doubled[1:-1:2] += steps
    doubled[2::2] -= steps
    return doubled


def _narrow_blur(half: Floats, side: int) -> Floats:
    """A lobe this narrow is near enough to a Gaussian in the map, whose side spans 3.5 radians."""
    sigma = 1.3 * level_roughness(1, PROBE_ROUGHNESS_STEP) ** 2 * side / 2 / 3.5
    reach = math.ceil(2.3 * sigma)
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1, dtype=np.float32) / sigma) ** 2)
    for _ in range(2):
        padded = np.pad(half, ((reach, reach), (0, 0), (0, 0)), "edge")
        windows = sliding_window_view(padded, len(kernel), axis=0)
        half = np.einsum("ijck,k->ijc", windows, kernel / kernel.sum()).swapaxes(0, 1).copy()
    return half


def _coarse_map(half: Floats, side: int) -> Floats:
    """Flattened. Every texel counts, so that a small, bright lamp keeps its power."""
    texel = _coarse_texels(side)
    sums = [np.bincount(texel, channel.ravel()) for channel in half.transpose(2, 0, 1)]
    return (np.column_stack(sums) / np.bincount(texel)[:, None]).astype(np.float32)


@cache
def _coarse_texels(side: int) -> NDArray[np.intp]:
    return texel_of(texel_directions(side // 2, probe_reach(side)), _COARSE_SIDE).ravel()


@cache
def _lobes(level: int) -> Floats:
    """GGX between the coarse map's texels, for a head-on view (Karis's split sum)."""
    directions = texel_directions(_COARSE_SIDE).reshape(-1, 3)
    alpha, cosine = level_roughness(level, PROBE_ROUGHNESS_STEP) ** 2, directions @ directions.T
    lobes = np.maximum(cosine, 0) / (0.5 * (1 + cosine) * (alpha**2 - 1) + 1) ** 2
    lobes *= solid_angles(directions)
    return np.asarray(lobes / lobes.sum(axis=1, keepdims=True), np.float32)


@cache
def _bilinear(side: int, reach: float) -> tuple[NDArray[np.intp], Floats]:
    """For each texel of a level, four of the coarse map and their weights."""
    place = (to_octahedral(texel_directions(side, reach)) + 1) * (_COARSE_SIDE / 2) - 0.5
    corners = np.floor(place)[..., None, :] + np.array([(0, 0), (1, 0), (0, 1), (1, 1)])
    weights = (1 - abs(corners - place[..., None, :])).prod(axis=-1)
    texels = texel_of(from_octahedral((corners + 0.5) * 2 / _COARSE_SIDE - 1), _COARSE_SIDE)
    return texels, weights.astype(np.float32)
