"""Measures the statistics of a material's height, which parallax and layers need."""

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import unlayered
from proctex.materials.shader import assemble, uniforms_of

_POINTS, _FOOTPRINTS, _FINEST = 1024, 13, 0.00025
_MOST_PROGRAMS, _MOST_REMEMBERED = 16, 1024
_FLAT = 1e-6  # metres
_STEEP, _PART_OF_RANGE = 0.4, 0.3  # a slope, kept up for this much of the range


class HeightRange(NamedTuple):
    """Metres, at the material's own scale. A few points lie outside it."""

    low: float = 0.0
    mean: float = 0.0
    high: float = 0.0
    # The depth by which parallax is worth drawing. Gentle slopes hide and shade little, so it is
    # only part of the range for those.
    steep: float = 0.0


class ReliefMeter(ResourceScope):
    """Measuring draws, so it changes the framebuffer in use."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self._gl = gl
        self._programs: dict[object, FullscreenPass] = {}
        self._known: dict[object, dict[str, Any]] = {}

    def height_range(self, instance: MaterialInstance) -> HeightRange:
        if not instance.material.uses("height"):
            return HeightRange()
        blocks = self._samples(instance, with_albedo=False)[..., 3]
        heights = blocks[::2, ::2]
        low, high = np.percentile(heights[0], (0.5, 99.5)).tolist()
        rises = np.hypot(blocks[1::2, ::2] - heights, blocks[::2, 1::2] - heights)
        climbed = np.maximum.accumulate(np.percentile(rises, 98, axis=1))
        rise = _PART_OF_RANGE * (high - low)
        run = _FINEST * 2 ** np.interp(rise, climbed, np.arange(_FOOTPRINTS))
        share = float(np.clip((rise / run / _STEEP) ** 2, 0.1, 1))
        return HeightRange(
            low, min(max(float(heights[0].mean()), low), high), high, share * (high - low)
        )

    def uniforms(self, instance: MaterialInstance) -> dict[str, Any]:
        """All that the instance's program needs: with layers, those of layers.glsl too."""
        if not instance.material.layers:
            return uniforms_of(instance)
        base, layers = unlayered(replace(instance, seed=0, overlay=None))
        found = self._remembered(base, with_albedo=True)
        for index, layer in enumerate(layers):
            own = self._remembered(replace(layer.instance, seed=0, scale=1.0), with_albedo=False)
            found = found | {f"u_layer_relief_{index}": own["moments"]}
        return uniforms_of(instance) | found

    def release(self) -> None:
        self._release_programs()
        super().release()

    @cached_property
    def _target(self) -> Target:
        return self.keep(Target(self._gl, (2 * _POINTS, 2 * _FOOTPRINTS), ("4f4",)))

    def _remembered(self, instance: MaterialInstance, with_albedo: bool) -> dict[str, Any]:
        if (key := (instance, with_albedo)) not in self._known:
            if len(self._known) == _MOST_REMEMBERED:
                self._known.clear()
            samples = self._samples(instance, with_albedo)[::2, ::2]
            moments = float(samples[0, :, 3].mean()), float(samples[0, :, 3].std())
            self._known[key] = _hollows(samples) if with_albedo else {"moments": moments}
        return self._known[key]

    def _samples(self, instance: MaterialInstance, with_albedo: bool) -> NDArray[Any]:
        """Albedo and height in blocks of 2×2: a row of points for each footprint."""
        key, uniforms = (instance.material, with_albedo), self.uniforms(instance)
        if key not in self._programs:
            if len(self._programs) == _MOST_PROGRAMS:
                self._release_programs()
            source = assemble(instance.material, "passes/bake/relief.frag")
            defines = {"PROCTEX_WITH_ALBEDO": int(with_albedo)}
            self._programs[key] = FullscreenPass(self._gl, source, defines)
        self._gl.enable_only(moderngl.NOTHING)
        self._target.use()
        self._programs[key].draw(uniforms | {"u_finest": _FINEST})
        found = self._target.read().astype(float)
        return np.where(np.isfinite(found), found, 0.0)

    def _release_programs(self) -> None:
        while self._programs:
            self._programs.popitem()[1].release()


def _hollows(samples: NDArray[Any]) -> dict[str, Any]:
    """Where the hollows of a base lie, how wide they are, and how their colour differs."""
    albedo, heights = samples[0, :, :3], samples[..., 3]
    low, median = np.percentile(heights[0], (3, 50))
    rim, bed = (low + share * (median - low) for share in (0.8, 0.35))
    hollow = _smoothstep((rim - heights) / max(rim - bed, _FLAT)) * (median - low > _FLAT)
    shares, fine = hollow.mean(axis=1), hollow[0] - hollow[0].mean()
    # Their width is that of the footprint which leaves half of them.
    left = np.minimum.accumulate(shares / max(shares[0], 1e-9))
    width = _FINEST * 2 ** np.interp(-0.5, -left, np.arange(_FOOTPRINTS))
    slope = -shares[0] / max(median - heights[0].mean(), 2.5 * heights[0].std() * shares[0], _FLAT)
    # A material's filtered height may have another mean than its true one.
    far_mean = heights[np.searchsorted(-left, -0.1).clip(max=_FOOTPRINTS - 1) :].mean()
    tint = fine @ albedo / len(fine) / max(shares[0] * (1 - shares[0]), 1e-9)
    # What hollow_of in layers.glsl would find at each footprint, and the gain that corrects it.
    blurred = _smoothstep((_FINEST * 2.0 ** np.arange(_FOOTPRINTS) / width - 0.25) / 0.75)[:, None]
    found = hollow + blurred * (shares[0] + slope * (heights - far_mean) - hollow)
    gains = np.clip((shares[0] + 1e-9) / (found.clip(0, 1).mean(axis=1) + 1e-9), 0.4, 2.5)
    return {
        "u_hollow_gains": gains[4:8],
        "u_hollow_wide_gains": gains[8:12],
        "u_hollow_near": np.array([rim, bed, 1 / width, median]),
        "u_hollow_far": np.array([shares[0], far_mean, slope]),
        "u_hollow_tint": tint,
    }


def _smoothstep(values: NDArray[Any]) -> NDArray[Any]:
    ramp = np.clip(values, 0, 1)
    return np.asarray(ramp * ramp * (3 - 2 * ramp))
