"""Compiles and keeps the programs that draw each material."""

from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import Any

import moderngl

from proctex.gl.program import FullscreenPass, Program
from proctex.gl.quirks.one_call import one_call_defines
from proctex.gl.quirks.quad_sharing import quad_sharing_defines
from proctex.gl.source import join, library
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import WEATHERING, Material, load_material
from proctex.materials.shader import Constants, assemble, constants_of
from proctex.render.layers import LIT, UNAVERAGED
from proctex.render.resources.average import Gloss
from proctex.render.resources.packed_geometry import WRAPPING

_VERTEX, _FRAGMENT = "passes/surface/surface.vert", "passes/surface/surface.frag"
_MOST_PROGRAMS = 384

# Radiance with the material's fine detail, and with parallax too.
DETAILED = WITH_DETAIL, WITH_PARALLAX = "detail", "parallax"


class ProgramCache:
    """Each material has a program of its own, with its parameters compiled in as constants."""

    def __init__(self, gl: moderngl.Context) -> None:
        self.live: Collection[str] = ()  # materials being edited: their parameters stay uniforms
        self.spare = 48  # how many programs are kept that the scene does not need
        self._gl = gl
        self._programs: dict[tuple[Any, ...], Program] = {}

    def surface(
        self,
        instance: MaterialInstance,
        output: str,
        transparent: bool,
        gloss: Gloss,
        overlay: Mapping[str, int] | None = None,
        instanced: bool = False,
    ) -> Program:
        """`output` is a layer that surface.frag writes, "shadow", or one of DETAILED. `overlay`
        is its switches."""
        overlay = overlay or {}
        has_holes = transparent or overlay.get("PROCTEX_ALPHA_MODE")
        if output in UNAVERAGED and not (has_holes or instance.material.displaces):
            instance, overlay = _stand_in(), {}
        material, constants = instance.material, self._constants(instance)
        detail, output = (output, "radiance") if output in DETAILED else (None, output)
        is_still = bool(detail) or output not in (*LIT, "shadow")
        if output in LIT and material.name in self.live:
            gloss = Gloss.MIRROR
        defines = self._defines(output, gloss) | {
            "PROCTEX_MAPPING": WRAPPING.get(instance.mapping, 0),
            "PROCTEX_TRANSPARENT": int(transparent),
            "PROCTEX_TRANSMISSIVE": int(transparent and material.is_transmissive),
            "PROCTEX_DISPLACED": int(material.displaces),
            "PROCTEX_INSTANCED": int(instanced),
            "PROCTEX_LAYERED": int(bool(material.layers)),
            "PROCTEX_DETAIL": int(is_still),
            "PROCTEX_ANISOTROPIC": int(is_still),
            "PROCTEX_PARALLAX": int(detail == WITH_PARALLAX),
            "PROCTEX_WEATHERING": int(output != "shadow" and material.uses(*WEATHERING)),
            **one_call_defines(self._gl, material.has_loops),
            **overlay,
        }

        def build() -> Program:
            vertex = library(_VERTEX)
            if material.displaces:
                moved = assemble(material, _VERTEX, constants)
                vertex = (*library("passes/surface/no_derivatives.glsl"), *moved)
            return Program(self._gl, vertex, assemble(material, _FRAGMENT, constants), defines)

        return self._cached((material, constants, *defines.items()), build)

    def flat_lod(self, gloss: Gloss, transparent: bool = False, instanced: bool = False) -> Program:
        """Lights a material's average, which it is given as uniforms."""

        def build() -> Program:
            pieces = map(library, ("material.glsl", "passes/surface/flat_lod.glsl", _FRAGMENT))
            defines = self._defines("radiance", gloss) | {"PROCTEX_FLAT_LOD": 1}
            defines["PROCTEX_TRANSPARENT"] = int(transparent)
            defines["PROCTEX_INSTANCED"] = int(instanced)
            return Program(self._gl, library(_VERTEX), join(*pieces), defines)

        return self._cached(
            (_stand_in().material, "flat_lod", gloss, transparent, instanced), build
        )

    def average(self, instance: MaterialInstance) -> FullscreenPass:
        material, constants = instance.material, self._constants(instance)

        def build() -> Program:
            source = assemble(material, "passes/surface/average.frag", constants)
            return FullscreenPass(self._gl, source)

        program = self._cached((material, "average", constants), build)
        assert isinstance(program, FullscreenPass)
        return program

    def volume(self, instance: MaterialInstance, stage: str, output: str = "") -> FullscreenPass:
        """`stage` is a file in passes/volume, and `output` a layer."""
        material, constants = instance.material, self._constants(instance)

        def build() -> Program:
            # Derivatives mean nothing in a loop that neighbouring pixels leave at other turns.
            source = assemble(material, f"passes/volume/{stage}.frag", constants)
            source = (*library("passes/surface/no_derivatives.glsl"), *source)
            return FullscreenPass(self._gl, source, self._defines(output, Gloss.MATT))

        program = self._cached((material, "volume", stage, output, constants), build)
        assert isinstance(program, FullscreenPass)
        return program

    def evict(self, in_use: Collection[Material]) -> None:
        """Releases the oldest programs that these materials do not need."""
        spare = [key for key in self._programs if key[0] not in in_use]
        paths = {material.path for material in in_use}
        for key in {*spare[: -self.spare], *(key for key in spare if key[0].path in paths)}:
            self._programs.pop(key).release()
        for key in list(self._programs)[:-_MOST_PROGRAMS]:
            self._programs.pop(key).release()

    def release(self) -> None:
        while self._programs:
            self._programs.popitem()[1].release()

    def _constants(self, instance: MaterialInstance) -> Constants:
        # A model may have a hundred kinds of `plain`, which has nothing to specialise.
        is_plain = (
            instance.material.path == _stand_in().material.path and not instance.material.layers
        )
        return () if is_plain or instance.material.name in self.live else constants_of(instance)

    def _defines(self, output: str, gloss: Gloss) -> dict[str, int]:
        switches = (
            "MAPPING",
            "TRANSPARENT",
            "TRANSMISSIVE",
            "DISPLACED",
            "INSTANCED",
            "ONE_CALL",
            "OVERLAY",
            "FLAT_LOD",
            "PARALLAX",
            "WEATHERING",
        )
        return {
            f"LAYER_{output.upper()}": 1,
            "PROCTEX_GLOSS": int(gloss),
            **{f"PROCTEX_{name}": 0 for name in switches},
            **quad_sharing_defines(self._gl),
        }

    def _cached(self, key: tuple[Any, ...], build: Callable[[], Program]) -> Program:
        if key not in self._programs:
            self._programs[key] = build()
        return self._programs[key]


@lru_cache(maxsize=1)
def _stand_in() -> MaterialInstance:
    return MaterialInstance(load_material("plain"))
