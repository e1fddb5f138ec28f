"""Draws meshlets with their parts' materials."""

from collections.abc import Mapping
from typing import Any

import moderngl
import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.gl.program import Program, bind_textures
from proctex.gl.quirks.still_detail import details_only_stills
from proctex.gl.uniform_group import UniformGroup
from proctex.render.detail import PLAIN, tier_uniforms
from proctex.render.layers import LIT
from proctex.render.lighting.haze import Haze
from proctex.render.reflections.glossy_surfaces import GlossySurfaces
from proctex.render.resources.average import Gloss
from proctex.render.resources.geometry_buffers import GeometryBuffers
from proctex.render.resources.material_averages import MaterialAverages
from proctex.render.resources.overlay import (
    overlay_defines,
)
from proctex.render.resources.part_materials import PartMaterials
from proctex.render.resources.program_cache import (
    DETAILED,
    WITH_DETAIL,
    WITH_PARALLAX,
    ProgramCache,
)
from proctex.render.resources.texture_cache import TextureCache
from proctex.render.volumes.volume_cache import VolumeCache
from proctex.scene.scene import Scene
from proctex.support.progress import tracked

_FIRST_MAP_UNIT = 4  # the light has those before it


class MeshRenderer(PartMaterials):
    """A scene on the GPU. Cheap to make again when only the materials change."""

    def __init__(
        self,
        scene: Scene,
        buffers: GeometryBuffers,
        programs: ProgramCache,
        averages: MaterialAverages,
        textures: TextureCache,
        volumes: VolumeCache,
    ) -> None:
        super().__init__(scene, buffers.geometry, programs, averages, textures, volumes)
        self.gl, self.buffers = buffers.gl, buffers
        self.haze = Haze(self.geometry, scene.sky.haze if scene.sky.color is None else 0.0)
        self.placeholders: set[int] = set()  # drawn in their averages, while their programs compile
        self.undetailed: set[int] = set()  # drawn without detail, while that compiles
        self.awaiting_detail: set[int] = set()  # those of them that have wanted it
        self._programs: dict[tuple[int, str], Program] = {}
        self._instanced_programs: dict[tuple[int, str], Program] = {}

    @property
    def glossy_surfaces(self) -> GlossySurfaces | None:
        return self.buffers.glossy_surfaces(self.is_glossy)

    def link(self, part: int) -> None:
        """Makes the programs that the lit layers need for a part, ahead of drawing it."""
        if part in self.volumes:
            self.volumes[part].program("radiance")
            return
        in_motion = not details_only_stills(self.gl)
        wanted = {
            "flat_lod": self.has_flat_lod[part],
            "shadow": self.has_holes[part],
            WITH_DETAIL: in_motion and self.has_fine_detail[part],
            WITH_PARALLAX: in_motion and self.relief_depth[part],
        }
        instanced = bool(self._is_instanced[part])
        programs = self._instanced_programs if instanced else self._programs
        for output in ("radiance", *filter(wanted.get, wanted)):
            if (part, output) not in programs:
                programs[part, output] = self._compile(part, output, instanced)

    def link_radiance(self, part: int, tier: int) -> None:
        """Makes the one program that `draw` would take for this tier of detail."""
        if (key := self._key(part, "radiance", tier)) not in self._programs:
            self._programs[key] = self._compile(*key)

    def draw(
        self,
        meshlets: Indices,
        output: str,
        uniforms: Mapping[str, Any],
        cull: bool = True,
        mode: int = moderngl.TRIANGLES,
        tiers: Indices | None = None,
    ) -> None:
        """Draws them in this order. `output` is a layer, "shadow" or "flat_lod". Radiance may have
        `tiers` of detail."""
        if self.placeholders and output == "shadow":
            return  # the shadow pass draws again when there are none
        ranges = self.buffers.select(meshlets, tiers)
        parts = [each.part for each in ranges]
        chosen = [PLAIN if tiers is None else int(tiers[each.first]) for each in ranges]
        keys = [self._key(part, output, tier) for part, tier in zip(parts, chosen, strict=True)]
        if missing := [key for key in keys if key not in self._programs]:
            for key in tracked("Compiling materials", list(dict.fromkeys(missing))):
                self._programs[key] = self._compile(*key)
        programs, shared = [self._programs[key] for key in keys], UniformGroup("frame", uniforms)
        for program in set(programs):
            program.apply(shared)
        is_culling, culled = None, (~self.two_sided[parts] & cull).tolist()
        for draw_range, part, program, one_sided, tier in zip(
            ranges, parts, programs, culled, chosen, strict=True
        ):
            program.apply(self._uniforms[part])
            if tier != PLAIN:
                program.apply(tier_uniforms(tier))
            if part in self._maps:
                self._bind_maps(part, program)
            if one_sided != is_culling:
                (self.gl.enable if one_sided else self.gl.disable)(moderngl.CULL_FACE)
                is_culling = one_sided
            self.buffers.draw(program, draw_range, mode)
        self.gl.disable(moderngl.CULL_FACE)

    def instanced_program(self, part: int, output: str, tier: int = PLAIN) -> Program:
        """For drawing the part's copies, with its uniforms set and its images bound."""
        key = self._key(part, output, tier)
        if key not in self._instanced_programs:
            self._instanced_programs[key] = self._compile(*key, instanced=True)
        program = self._instanced_programs[key]
        program.apply(self._uniforms[part])
        if tier != PLAIN:
            program.apply(tier_uniforms(tier))
        if self._maps.get(part):
            self._bind_maps(part, program)
        return program

    def _key(self, part: int, output: str, tier: int) -> tuple[int, str]:
        if part in self.placeholders:
            return part, "placeholder"
        if tier != PLAIN and part in self.undetailed:
            self.awaiting_detail.add(part)
            return part, output
        return part, output if tier == PLAIN else DETAILED[tier > 0]

    def _bind_maps(self, part: int, program: Program) -> None:
        maps = {f"u_{role}_map": each for role, each in self._maps[part].items()}
        used = {name: self._textures.get(*it) for name, it in maps.items() if program.uses(name)}
        program.set(bind_textures(used, _FIRST_MAP_UNIT))

    def _compile(self, part: int, output: str, instanced: bool = False) -> Program:
        average = (self._measured or {}).get(part)
        if output == "placeholder":
            return self._program_cache.flat_lod(Gloss.MATT, bool(self.transparent[part]), instanced)
        if output == "flat_lod":
            assert average
            glows = any(average.emission) or np.any(average.emission_changes)
            least = Gloss.HIGHLIGHTS if glows else Gloss.MATT
            return self._program_cache.flat_lod(max(average.gloss, least), instanced=instanced)
        gloss = average.gloss if average and output in (*LIT, *DETAILED) else Gloss.MATT
        instance, transparent = self.instances[part], bool(self.transparent[part])
        mesh = self._meshes[part]
        overlay = overlay_defines(self._overlays[part], mesh) if part in self._overlays else None
        return self._program_cache.surface(instance, output, transparent, gloss, overlay, instanced)
