"""Measures the statistics of a material's height, which parallax and layers need."""

from functools import cached_property
from typing import Any, NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.shader import assemble, uniforms_of

_POINTS, _FOOTPRINTS, _FINEST = 1024, 13, 0.00025
_MOST_PROGRAMS = 16
_FLAT = 1e-6  # metres


class HeightRange(NamedTuple):
    """Metres, at the material's own scale. A few points lie outside it."""

    low: float = 0.0
    mean: float = 0.0
    high: float = 0.0


class ReliefMeter(ResourceScope):
    """Measuring draws, so it changes the framebuffer in use."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self._gl = gl
        self._programs: dict[object, FullscreenPass] = {}

    def height_range(self, instance: MaterialInstance) -> HeightRange:
        if not instance.material.uses("height"):
            return HeightRange()
        heights = self._samples(instance, with_albedo=False)[0, :, 3]
        low, high = np.percentile(heights, (0.5, 99.5))
        return HeightRange(float(low), float(np.clip(heights.mean(), low, high)), float(high))

    def release(self) -> None:
        self._release_programs()
        super().release()

    @cached_property
    def _target(self) -> Target:
        return self.keep(Target(self._gl, (2 * _POINTS, 2 * _FOOTPRINTS), ("4f4",)))

    def _samples(self, instance: MaterialInstance, with_albedo: bool) -> NDArray[Any]:
        """(footprints, points, albedo and height)."""
        key = instance.material, with_albedo
        if key not in self._programs:
            if len(self._programs) == _MOST_PROGRAMS:
                self._release_programs()
            source = assemble(instance.material, "passes/bake/relief.frag")
            defines = {"PROCTEX_WITH_ALBEDO": int(with_albedo)}
            self._programs[key] = FullscreenPass(self._gl, source, defines)
        self._gl.enable_only(moderngl.NOTHING)
        self._target.use()
        self._programs[key].draw(uniforms_of(instance) | {"u_finest": _FINEST})
        found = self._target.read()[::2, ::2].astype(float)
        return np.where(np.isfinite(found), found, 0.0)

    def _release_programs(self) -> None:
        while self._programs:
            self._programs.popitem()[1].release()
