"""Draws a stage's parts with their materials."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.program import Program
from proctex.materials.shader import uniforms_of
from proctex.render.resources.geometry_buffers import DrawRange, GeometryBuffers
from proctex.render.resources.material_averages import Average
from proctex.render.resources.program_cache import ProgramCache
from proctex.scene.scene import Scene
from proctex.support.progress import tracked

# In place of a layer: beauty, with each material's mean for the material.
FLAT_LOD = "mean"


class MeshRenderer:
    """A scene's materials on its stage. Cheap to make again when only the materials change."""

    def __init__(self, scene: Scene, buffers: GeometryBuffers, program_cache: ProgramCache) -> None:
        self.scene = scene
        self.buffers = buffers
        self.instances = [scene.materials[part.material].instance for part in scene.parts]
        self.opacity = np.array([program_cache.opacity(instance) for instance in self.instances])
        self.transparent = self.opacity < 1
        self._program_cache = program_cache
        self._programs: dict[tuple[int, str], Program] = {}
        self._uniforms = [self._part_uniforms(index) for index in range(len(scene.parts))]

    @cached_property
    def averages(self) -> tuple[Average, ...]:
        return self._program_cache.averages(self.instances)

    @cached_property
    def has_mean(self) -> NDArray[np.bool_]:
        return np.array([self._program_cache.has_mean(instance) for instance in self.instances])

    def compile(self, parts: Iterable[int], layer: str) -> None:
        """Call before choosing a framebuffer, for every part that `draw` will be given."""
        missing = [part for part in dict.fromkeys(parts) if (part, layer) not in self._programs]
        for part in tracked("Compiling materials", missing):
            instance = self.instances[part]
            if layer == FLAT_LOD:
                self._uniforms[part] |= self._program_cache.mean_uniforms(instance)
                self._programs[part, layer] = self._program_cache.mean_program(instance)
            else:
                self._programs[part, layer] = self._program_cache.program(instance, layer)

    def draw(
        self,
        ranges: Sequence[DrawRange],
        layer: str,
        uniforms: Mapping[str, Any],
        cull: bool = True,
        mode: int = moderngl.TRIANGLES,
    ) -> None:
        gl = self.buffers.gl
        for program in {self._programs[draw_range.part, layer] for draw_range in ranges}:
            program.set(uniforms)
        for draw_range in ranges:
            program = self._programs[draw_range.part, layer]
            program.set(self._uniforms[draw_range.part])
            one_sided = cull and not self.scene.parts[draw_range.part].two_sided
            (gl.enable if one_sided else gl.disable)(moderngl.CULL_FACE)
            self.buffers.draw(program, draw_range, mode)
        gl.disable(moderngl.CULL_FACE)

    def _part_uniforms(self, index: int) -> dict[str, Any]:
        instance, geometry = self.instances[index], self.buffers.geometry
        cos, sin = (turn(math.radians(instance.rotate)) for turn in (math.cos, math.sin))
        bounds = geometry.object_bounds[index] / instance.scale
        to_object = geometry.to_object[index].copy()
        to_object[:3] /= instance.scale
        return uniforms_of(instance) | {
            "u_to_object": to_object,
            "u_object_centre": bounds.mean(axis=0),
            "u_object_half": 0.5 * (bounds[1] - bounds[0]),
            "u_pattern_turn": (cos, sin),
            "u_pattern_scale": instance.scale,
            "u_material_index": float(self.scene.parts[index].material),
        }
