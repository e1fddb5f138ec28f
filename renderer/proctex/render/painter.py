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
from proctex.progress import tracked
from proctex.render.average import Average
from proctex.render.stage import Run, Stage
from proctex.render.wardrobe import Wardrobe
from proctex.scene.scene import Scene

# In place of a layer: beauty, with each material's mean for the material.
MEAN = "mean"


class Painter:
    """A scene's materials on its stage. Cheap to make again when only the materials change."""

    def __init__(self, scene: Scene, stage: Stage, wardrobe: Wardrobe) -> None:
        self.scene = scene
        self.stage = stage
        self.finishes = [scene.materials[part.material].finish for part in scene.parts]
        self.opacity = np.array([wardrobe.opacity(finish) for finish in self.finishes])
        self.see_through = self.opacity < 1
        self._wardrobe = wardrobe
        self._programs: dict[tuple[int, str], Program] = {}
        self._uniforms = [self._part_uniforms(index) for index in range(len(scene.parts))]

    @cached_property
    def averages(self) -> tuple[Average, ...]:
        return self._wardrobe.averages(self.finishes)

    @cached_property
    def has_mean(self) -> NDArray[np.bool_]:
        return np.array([self._wardrobe.has_mean(finish) for finish in self.finishes])

    def compile(self, parts: Iterable[int], layer: str) -> None:
        """Call before choosing a framebuffer, for every part that `draw` will be given."""
        missing = [part for part in dict.fromkeys(parts) if (part, layer) not in self._programs]
        for part in tracked("Compiling materials", missing):
            finish = self.finishes[part]
            if layer == MEAN:
                self._uniforms[part] |= self._wardrobe.mean_uniforms(finish)
                self._programs[part, layer] = self._wardrobe.mean_program(finish)
            else:
                self._programs[part, layer] = self._wardrobe.program(finish, layer)

    def draw(
        self,
        runs: Sequence[Run],
        layer: str,
        uniforms: Mapping[str, Any],
        cull: bool = True,
        mode: int = moderngl.TRIANGLES,
    ) -> None:
        gl = self.stage.gl
        for program in {self._programs[run.part, layer] for run in runs}:
            program.set(uniforms)
        for run in runs:
            program = self._programs[run.part, layer]
            program.set(self._uniforms[run.part])
            one_sided = cull and not self.scene.parts[run.part].two_sided
            (gl.enable if one_sided else gl.disable)(moderngl.CULL_FACE)
            self.stage.draw(program, run, mode)
        gl.disable(moderngl.CULL_FACE)

    def _part_uniforms(self, index: int) -> dict[str, Any]:
        finish, layout = self.finishes[index], self.stage.layout
        cos, sin = (turn(math.radians(finish.rotate)) for turn in (math.cos, math.sin))
        bounds = layout.object_bounds[index] / finish.scale
        to_object = layout.to_object[index].copy()
        to_object[:3] /= finish.scale
        return uniforms_of(finish) | {
            "u_to_object": to_object,
            "u_object_centre": bounds.mean(axis=0),
            "u_object_half": 0.5 * (bounds[1] - bounds[0]),
            "u_pattern_turn": (cos, sin),
            "u_pattern_scale": finish.scale,
            "u_material_index": float(self.scene.parts[index].material),
        }
