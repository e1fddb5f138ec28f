"""Compiles and keeps the programs that draw each material."""

from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from typing import Any

import moderngl
import numpy as np

from proctex.errors import warn
from proctex.gl.program import FullscreenPass, Program
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import join, library
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import Material, load_material
from proctex.materials.shader import Constants, assemble, constants_of, uniforms_of
from proctex.render.layers import LIT, UNAVERAGED
from proctex.render.resources.disk_cache import Arrays, cached, digest, stored
from proctex.render.resources.material_averages import (
    SWATCH_FORMATS,
    SWATCH_SIZE,
    Average,
    Gloss,
    Swatch,
    average_of,
    has_gaps,
    read_swatch,
)
from proctex.render.resources.packed_geometry import WRAPPING
from proctex.support.progress import tracked

_SPARE_PROGRAMS = 48
_MOST_AVERAGES = 1024
_WORTH_CACHING = 12  # material instances
_MEASURING = "Measuring materials"


class ProgramCache(ResourceScope):
    """Parameters are compiled in as constants, except those of the materials in `live`."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.live: Collection[str] = ()
        self._gl = gl
        self._programs: dict[tuple[Any, ...], Program] = {}
        self._swatch = self.keep(Target(gl, SWATCH_SIZE, SWATCH_FORMATS))
        self._averages: dict[MaterialInstance, Average] = {}

    def average(self, instance: MaterialInstance) -> Average:
        if instance not in self._averages:
            self._note(instance, self._draw_swatch(instance))
        return self._averages[instance]

    def averages(self, instances: Sequence[MaterialInstance]) -> tuple[Average, ...]:
        """Those of a scene with many material instances are kept on disk."""

        def measure() -> Arrays:
            return {"all": np.array([*map(self._draw_swatch, tracked(_MEASURING, instances))])}

        if key := self._key_if_many(instances):
            self._note_all(instances, cached(key, measure))
        for instance in tracked(_MEASURING, [it for it in instances if it not in self._averages]):
            self.average(instance)
        return tuple(map(self.average, instances))

    def recall(self, instances: Sequence[MaterialInstance]) -> bool:
        """Takes their averages from the disk. False if many have never been measured."""
        key = self._key_if_many(instances)
        if key and (swatches := stored(key)):
            self._note_all(instances, swatches)
            return True
        return not key

    def opacity(self, instance: MaterialInstance) -> float:
        return self.average(instance).opacity if instance.material.uses("opacity") else 1.0

    def has_mean(self, instance: MaterialInstance) -> bool:
        """Whether its average can stand in for it, where no pattern would show."""
        plain = not (instance.material.displaces or instance.material.name in self.live)
        return plain and self.average(instance).even and self.average(instance).opacity == 1

    def mean_program(self, instance: MaterialInstance) -> Program:
        """Draws the beauty layer of `mean_uniforms`. All materials share a few of these."""
        average = self.average(instance)
        gloss = max(average.gloss, Gloss.HIGHLIGHTS) if any(average.emission) else average.gloss
        defines = _defines("beauty", gloss)

        def build() -> Program:
            pieces = (
                "material.glsl",
                "passes/surface/flat_lod.glsl",
                "passes/surface/surface.frag",
            )
            fragment = join(*map(library, pieces))
            return Program(self._gl, library("passes/surface/surface.vert"), fragment, defines)

        return self._cached((_stand_in().material, "mean", gloss), build)

    def mean_uniforms(self, instance: MaterialInstance) -> dict[str, Any]:
        average = self.average(instance)
        return {
            "u_mean_albedo": (*average.albedo, average.roughness),
            "u_mean_emission": (*average.emission, average.metallic),
            "u_mean_occlusion": average.occlusion,
        }

    def program(self, instance: MaterialInstance, layer: str) -> Program:
        """May draw, to measure the material instance: call it before choosing a framebuffer."""
        transparent = self.opacity(instance) < 1
        displaced = instance.material.displaces
        if layer in UNAVERAGED and not (transparent or displaced):
            instance = _stand_in()
        gloss = Gloss.MATT
        if layer in LIT:
            gloss = (
                Gloss.MIRROR
                if instance.material.name in self.live
                else self.average(instance).gloss
            )
        material, constants = instance.material, self._constants(instance)
        one_call = "Mesa" in self._gl.info["GL_VERSION"] and not material.has_loops
        mapping = WRAPPING.get(instance.mapping, 0)
        defines = _defines(layer, gloss, mapping, transparent, displaced, one_call)

        def build() -> Program:
            vertex = library("passes/surface/surface.vert")
            if displaced:
                moved = assemble(material, "passes/surface/surface.vert", constants)
                vertex = (*library("passes/surface/no_derivatives.glsl"), *moved)
            fragment = assemble(material, "passes/surface/surface.frag", constants)
            return Program(self._gl, vertex, fragment, defines)

        return self._cached((material, constants, *defines.items()), build)

    def tidy(self, in_use: Collection[Material]) -> None:
        """Releases the oldest programs that these materials do not need."""
        spare = [key for key in self._programs if key[0] not in in_use]
        paths = {material.path for material in in_use}
        for key in {*spare[:-_SPARE_PROGRAMS], *(key for key in spare if key[0].path in paths)}:
            self._programs.pop(key).release()
        for key in list(self._programs)[: -8 * _SPARE_PROGRAMS]:
            self._programs.pop(key).release()

    def release(self) -> None:
        while self._programs:
            self._programs.popitem()[1].release()
        super().release()

    def _constants(self, instance: MaterialInstance) -> Constants:
        return () if instance.material.name in self.live else constants_of(instance)

    def _cached(self, key: tuple[Any, ...], build: Callable[[], Program]) -> Program:
        if key not in self._programs:
            self._programs[key] = build()
        return self._programs[key]

    def _draw_swatch(self, instance: MaterialInstance) -> Swatch:
        material, constants = instance.material, self._constants(instance)
        program = self._cached(
            (material, "average", constants),
            lambda: FullscreenPass(
                self._gl, assemble(material, "passes/surface/average.frag", constants)
            ),
        )
        assert isinstance(program, FullscreenPass)
        self._gl.enable_only(moderngl.NOTHING)
        self._swatch.use()
        program.draw(uniforms_of(instance))
        return read_swatch(self._swatch)

    def _key_if_many(self, instances: Sequence[MaterialInstance]) -> str | None:
        if len(set(instances).difference(self._averages)) < _WORTH_CACHING:
            return None
        cases = ((each.material.code, uniforms_of(each)) for each in instances)
        return digest(self._gl.info["GL_RENDERER"], *cases)

    def _note_all(self, instances: Sequence[MaterialInstance], swatches: Arrays) -> None:
        for instance, swatch in zip(instances, swatches["all"], strict=True):
            self._note(instance, swatch)

    def _note(self, instance: MaterialInstance, swatch: Swatch) -> None:
        if has_gaps(swatch) and instance not in self._averages:
            warn(
                f"{instance.material.path}: the material is not a number in places, and may be "
                "black there. Look for a division by zero, or the root, power or logarithm of a "
                "negative number."
            )
        self._averages[instance] = average_of(swatch)
        if len(self._averages) > _MOST_AVERAGES:
            del self._averages[next(iter(self._averages))]


def _defines(
    layer: str,
    gloss: Gloss,
    mapping: int = 0,
    transparent: bool = False,
    displaced: bool = False,
    one_call: bool = False,
) -> dict[str, int]:
    return {
        f"LAYER_{layer.upper()}": 1,
        "PROCTEX_GLOSS": int(gloss),
        "PROCTEX_MAPPING": mapping,
        "PROCTEX_TRANSPARENT": int(transparent),
        "PROCTEX_DISPLACED": int(displaced),
        "PROCTEX_ONE_CALL": int(one_call),
    }


@lru_cache(maxsize=1)
def _stand_in() -> MaterialInstance:
    return MaterialInstance(load_material("plain"))
