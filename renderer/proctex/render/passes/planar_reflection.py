"""Draws true mirror images for large, flat, glossy surfaces, and adds them to the probes' atlas."""

from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np

from proctex.gl.capabilities import capabilities_of
from proctex.gl.quirks.still_mirrors import mirrors_only_stills
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size, Target
from proctex.render.detail import programs_for
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.sky import SkyPass
from proctex.render.passes.surfaces import LIGHT
from proctex.render.reflections.atlas import ReflectionAtlas, pack_shelves
from proctex.render.reflections.mirror_finder import Mirror, MirrorFinder
from proctex.render.reflections.mirror_image import MirrorImage, MirrorPrograms, image_request
from proctex.render.reflections.sources import (
    FIRST_MIRROR_ROW,
    MOST_MIRRORS,
    mirror_row,
)
from proctex.render.targets import RenderTargets
from proctex.support.progress import tracked


class PlanarReflectionPass(RenderPass):
    """The mirrored views read the probes alone, so a mirror in a mirror shows its probe."""

    reads = LIGHT
    writes = ("reflection_probe",)
    borrows = (SkyPass,)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._programs = self.keep(MirrorPrograms(gl))
        self._finder = self.keep(MirrorFinder(gl, self._programs.coverage))
        self._images: list[MirrorImage] = []
        self._mirrors: list[Mirror] = []
        self._view: tuple[Any, ...] = ()
        self._scope = self.keep(ResourceScope())
        self._atlas: ReflectionAtlas | None = None
        self._probes: Target | None = None  # those that the atlas has

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        if frame.sample.is_only and mirrors_only_stills(frame.meshes.gl):
            return False
        if not (frame.request.relight or frame.meshes.is_measured):
            return False
        glossy = frame.meshes.glossy_surfaces
        return frame.request.style == "solid" and bool(glossy and len(glossy.planes))

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        probes, largest = images["reflection_probe"], capabilities_of(self.gl).largest_side
        assert isinstance(probes, ReflectionAtlas)
        wanted = [
            (it, part) for it in self._found(frame) if (part := image_request(it, frame.request))
        ]
        while True:
            sizes = [request.viewport[2:] for _, request in wanted]
            width = max([probes.size[0], *(across for across, _ in sizes)])
            rectangles, (_, height) = pack_shelves(sizes, width, probes.size[1])
            if not wanted or max(width, height) <= ReflectionAtlas.longest_side(largest):
                break
            wanted.pop()
        if not wanted:
            return (probes,)

        atlas = self._atlas_with(probes, (width, height))
        table, planes = frame.uniforms["u_reflection_sources"].copy(), np.zeros(MOST_MIRRORS)
        gain = 1 / frame.exposure  # so that half floats hold both night and noon
        for slot, ((mirror, request), rectangle) in enumerate(zip(wanted, rectangles, strict=True)):
            if slot == len(self._images):
                self._images.append(self.keep(MirrorImage(self.gl, self._programs, *self.borrowed)))
            view, levels = self._images[slot].draw(frame, images, mirror, request, gain)
            for level, target in enumerate(levels):
                atlas.copy(target.texture, rectangle, level)
            row = mirror_row(
                view.view_projection, rectangle, gain, len(levels), 0.3 * mirror.breadth
            )
            table[FIRST_MIRROR_ROW + slot] = row
            planes[slot] = (mirror.plane + 1) * (1 if mirror.is_front else -1)
        frame.uniforms.update(atlas.uniforms(table, planes))
        return (atlas,)

    def _found(self, frame: Frame) -> list[Mirror]:
        meshes, request = frame.meshes, frame.request
        if (view := (meshes, request.camera, request.size)) != self._view:
            assert meshes.glossy_surfaces
            # The finder waits for the driver, which may be drawing shadows. Use that time first.
            if not self._view:
                needed = programs_for(meshes, frame.render_list.shaded, frame.near_parts)
                for part, tier in tracked("Compiling materials", needed):
                    meshes.link_radiance(part, tier)
            self._mirrors = self._finder.find(meshes, meshes.glossy_surfaces, request)
            self._view = view
        return self._mirrors

    def _atlas_with(self, probes: ReflectionAtlas, size: Size) -> ReflectionAtlas:
        """It only grows, so that a moving camera seldom needs a new one."""
        width, height = np.maximum(size, self._atlas.size if self._atlas else 0).tolist()
        if not self._atlas or (width, height) != self._atlas.size:
            self._atlas = self._probes = None
            self._scope.release()
            self._atlas = self._scope.keep(ReflectionAtlas(self.gl, (width, height)))
        if probes is not self._probes:
            self._atlas.include(probes)
            self._probes = probes
        return self._atlas
