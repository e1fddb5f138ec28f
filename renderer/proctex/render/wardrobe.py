"""Compiles and keeps the programs that draw each material."""

from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from typing import Any

import moderngl
import numpy as np

from proctex.errors import warn
from proctex.gl.owner import Owner
from proctex.gl.program import Program, ScreenPass
from proctex.gl.source import join, library
from proctex.gl.target import Target
from proctex.materials.finish import Finish
from proctex.materials.material import Material, load_material
from proctex.materials.shader import Constants, assemble, constants_of, uniforms_of
from proctex.progress import tracked
from proctex.render.average import (
    SWATCH_FORMATS,
    SWATCH_SIZE,
    Average,
    Gloss,
    Swatch,
    average_of,
    has_gaps,
    read_swatch,
)
from proctex.render.cache import Arrays, cached, digest, stored
from proctex.render.layers import LIT, UNAVERAGED
from proctex.render.layout import WRAPPING

_SPARE_PROGRAMS = 48
_MOST_AVERAGES = 1024
_WORTH_CACHING = 12  # finishes
_MEASURING = "Measuring materials"


class Wardrobe(Owner):
    """Parameters are compiled in as constants, except those of the materials in `live`."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.live: Collection[str] = ()
        self._gl = gl
        self._programs: dict[tuple[Any, ...], Program] = {}
        self._swatch = self.keep(Target(gl, SWATCH_SIZE, SWATCH_FORMATS))
        self._averages: dict[Finish, Average] = {}

    def average(self, finish: Finish) -> Average:
        if finish not in self._averages:
            self._note(finish, self._draw_swatch(finish))
        return self._averages[finish]

    def averages(self, finishes: Sequence[Finish]) -> tuple[Average, ...]:
        """Those of a scene with many finishes are kept on disk."""

        def measure() -> Arrays:
            return {"all": np.array([*map(self._draw_swatch, tracked(_MEASURING, finishes))])}

        if key := self._key_if_many(finishes):
            self._note_all(finishes, cached(key, measure))
        for finish in tracked(_MEASURING, [it for it in finishes if it not in self._averages]):
            self.average(finish)
        return tuple(map(self.average, finishes))

    def recall(self, finishes: Sequence[Finish]) -> bool:
        """Takes their averages from the disk. False if many have never been measured."""
        key = self._key_if_many(finishes)
        if key and (swatches := stored(key)):
            self._note_all(finishes, swatches)
            return True
        return not key

    def opacity(self, finish: Finish) -> float:
        return self.average(finish).opacity if finish.material.uses("opacity") else 1.0

    def has_mean(self, finish: Finish) -> bool:
        """Whether its average can stand in for it, where no pattern would show."""
        plain = not (finish.material.displaces or finish.material.name in self.live)
        return plain and self.average(finish).even and self.average(finish).opacity == 1

    def mean_program(self, finish: Finish) -> Program:
        """Draws the beauty layer of `mean_uniforms`. All finishes share a few of these."""
        average = self.average(finish)
        gloss = max(average.gloss, Gloss.HIGHLIGHTS) if any(average.emission) else average.gloss
        defines = _defines("beauty", gloss)

        def build() -> Program:
            pieces = ("material.glsl", "passes/mean_material.glsl", "passes/surface.frag")
            fragment = join(*map(library, pieces))
            return Program(self._gl, library("passes/surface.vert"), fragment, defines)

        return self._cached((_stand_in().material, "mean", gloss), build)

    def mean_uniforms(self, finish: Finish) -> dict[str, Any]:
        average = self.average(finish)
        return {
            "u_mean_albedo": (*average.albedo, average.roughness),
            "u_mean_emission": (*average.emission, average.metallic),
            "u_mean_occlusion": average.occlusion,
        }

    def program(self, finish: Finish, layer: str) -> Program:
        """May draw, to measure the finish: call it before choosing a framebuffer."""
        see_through = self.opacity(finish) < 1
        displaced = finish.material.displaces
        if layer in UNAVERAGED and not (see_through or displaced):
            finish = _stand_in()
        gloss = Gloss.MATT
        if layer in LIT:
            gloss = (
                Gloss.MIRROR if finish.material.name in self.live else self.average(finish).gloss
            )
        material, constants = finish.material, self._constants(finish)
        one_call = "Mesa" in self._gl.info["GL_VERSION"] and not material.has_loops
        mapping = WRAPPING.get(finish.mapping, 0)
        defines = _defines(layer, gloss, mapping, see_through, displaced, one_call)

        def build() -> Program:
            vertex = library("passes/surface.vert")
            if displaced:
                moved = assemble(material, "passes/surface.vert", constants)
                vertex = (*library("passes/no_derivatives.glsl"), *moved)
            fragment = assemble(material, "passes/surface.frag", constants)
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

    def _constants(self, finish: Finish) -> Constants:
        return () if finish.material.name in self.live else constants_of(finish)

    def _cached(self, key: tuple[Any, ...], build: Callable[[], Program]) -> Program:
        if key not in self._programs:
            self._programs[key] = build()
        return self._programs[key]

    def _draw_swatch(self, finish: Finish) -> Swatch:
        material, constants = finish.material, self._constants(finish)
        program = self._cached(
            (material, "average", constants),
            lambda: ScreenPass(self._gl, assemble(material, "passes/average.frag", constants)),
        )
        assert isinstance(program, ScreenPass)
        self._gl.enable_only(moderngl.NOTHING)
        self._swatch.use()
        program.draw(uniforms_of(finish))
        return read_swatch(self._swatch)

    def _key_if_many(self, finishes: Sequence[Finish]) -> str | None:
        if len(set(finishes).difference(self._averages)) < _WORTH_CACHING:
            return None
        recipes = ((each.material.code, uniforms_of(each)) for each in finishes)
        return digest(self._gl.info["GL_RENDERER"], *recipes)

    def _note_all(self, finishes: Sequence[Finish], swatches: Arrays) -> None:
        for finish, swatch in zip(finishes, swatches["all"], strict=True):
            self._note(finish, swatch)

    def _note(self, finish: Finish, swatch: Swatch) -> None:
        if has_gaps(swatch) and finish not in self._averages:
            warn(
                f"{finish.material.path}: the material is not a number in places, and may be black "
                "there. Look for a division by zero, or the root, power or logarithm of a negative "
                "number."
            )
        self._averages[finish] = average_of(swatch)
        if len(self._averages) > _MOST_AVERAGES:
            del self._averages[next(iter(self._averages))]


def _defines(
    layer: str,
    gloss: Gloss,
    mapping: int = 0,
    see_through: bool = False,
    displaced: bool = False,
    one_call: bool = False,
) -> dict[str, int]:
    return {
        f"LAYER_{layer.upper()}": 1,
        "PROCTEX_GLOSS": int(gloss),
        "PROCTEX_MAPPING": mapping,
        "PROCTEX_SEE_THROUGH": int(see_through),
        "PROCTEX_DISPLACED": int(displaced),
        "PROCTEX_ONE_CALL": int(one_call),
    }


@lru_cache(maxsize=1)
def _stand_in() -> Finish:
    return Finish(load_material("plain"))
