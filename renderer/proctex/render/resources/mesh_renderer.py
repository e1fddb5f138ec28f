"""Draws meshlets with their parts' materials."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import moderngl
import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.gl.program import Program
from proctex.materials.shader import uniforms_of
from proctex.render.layers import LIT
from proctex.render.lighting.haze import haze_density
from proctex.render.resources.average import Average, Gloss
from proctex.render.resources.geometry_buffers import GeometryBuffers
from proctex.render.resources.material_averages import MaterialAverages
from proctex.render.resources.program_cache import ProgramCache
from proctex.scene.scene import Scene
from proctex.support.progress import tracked


class MeshRenderer:
    """A scene on the GPU. Cheap to make again when only the materials change.

    Its lists and arrays have one entry for each of the scene's parts.
    """

    def __init__(
        self,
        scene: Scene,
        buffers: GeometryBuffers,
        programs: ProgramCache,
        averages: MaterialAverages,
    ) -> None:
        self.scene, self.buffers = scene, buffers
        self.gl, self.geometry = buffers.gl, buffers.geometry
        self.haze = haze_density(self.geometry)
        self.instances = scene.part_instances()
        self.opacity = np.array(
            [
                averages.of(it).opacity if it.material.uses("opacity") else 1.0
                for it in self.instances
            ]
        )
        self.transparent = self.opacity < 1
        self._measured: dict[int, Average] | None = None
        self.has_flat_lod = np.zeros_like(self.transparent)  # until `measure`
        self._program_cache, self._material_averages = programs, averages
        self._programs: dict[tuple[int, str], Program] = {}
        self._uniforms = [self._part_uniforms(index) for index in range(len(scene.parts))]

    @cached_property
    def averages(self) -> tuple[Average, ...]:
        return self._material_averages.of_all(self.instances)

    def measure(self) -> None:
        """Finds the averages that the lit layers need. A material being edited goes without."""
        if self._measured is not None:
            return
        live = self._program_cache.live
        fixed = {part: it for part, it in enumerate(self.instances) if it.material.name not in live}
        averages = self._material_averages.of_all([*fixed.values()])
        self._measured = dict(zip(fixed, averages, strict=True))
        for part, average in self._measured.items():
            moves = self.instances[part].material.displaces
            self.has_flat_lod[part] = average.even and average.opacity == 1 and not moves
            self._uniforms[part] |= average.uniforms()

    def draw(
        self,
        meshlets: Indices,
        output: str,
        uniforms: Mapping[str, Any],
        cull: bool = True,
        mode: int = moderngl.TRIANGLES,
    ) -> None:
        """Draws them in this order. `output` is a layer, "shadow" or "flat_lod"."""
        ranges = self.buffers.select(meshlets)
        parts = dict.fromkeys(each.part for each in ranges)
        missing = [part for part in parts if (part, output) not in self._programs]
        for part in tracked("Compiling materials", missing):
            self._programs[part, output] = self._compile(part, output)
        for program in {self._programs[part, output] for part in parts}:
            program.set(uniforms)
        for draw_range in ranges:
            program = self._programs[draw_range.part, output]
            program.set(self._uniforms[draw_range.part])
            one_sided = cull and not self.scene.parts[draw_range.part].two_sided
            (self.gl.enable if one_sided else self.gl.disable)(moderngl.CULL_FACE)
            self.buffers.draw(program, draw_range, mode)
        self.gl.disable(moderngl.CULL_FACE)

    def _compile(self, part: int, output: str) -> Program:
        average = (self._measured or {}).get(part)
        if output == "flat_lod":
            assert average
            least = Gloss.HIGHLIGHTS if any(average.emission) else Gloss.MATT
            return self._program_cache.flat_lod(max(average.gloss, least))
        gloss = average.gloss if average and output in LIT else Gloss.MATT
        transparent = bool(self.transparent[part])
        return self._program_cache.surface(self.instances[part], output, transparent, gloss)

    def _part_uniforms(self, index: int) -> dict[str, Any]:
        instance, geometry = self.instances[index], self.geometry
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
