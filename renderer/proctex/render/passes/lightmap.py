"""Bakes the lightmap and the reflection probe when the scene or its sky has changed."""

from collections.abc import Sequence
from typing import Any

import moderngl

from proctex.gl.quirks.texture_sizes import not_power_of_two
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.lighting.lightmap import Lightmap
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets


class LightmapPass(RenderPass):
    reads = ("shadow_map",)
    writes = ("lightmap", "reflection_probe")

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._programs = self.keep(LightmapPrograms(gl))
        self._unoccluded = self.keep(Target(gl, not_power_of_two(1, 1), ("4f2",)))
        self._unoccluded.clear((1, 1, 1, 1))
        self._baked: Lightmap | None = None
        self._key: tuple[Any, ...] = (None,)

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        # Later samples have the shadows of other points on the sun's disc.
        if not self._baked or (frame.request.relight and frame.sample.number == 0):
            self._bake_if_stale(frame, images["shadow_map"])
        assert self._baked
        # New geometry that may not be lit yet is drawn as if it stood in the open.
        fits = self._key[0] is frame.meshes.buffers
        return self._baked.indirect if fits else self._unoccluded, self._baked.probe

    def release(self) -> None:
        if self._baked:
            self._baked.release()
        super().release()

    def _bake_if_stale(self, frame: Frame, shadow_map: Target) -> None:
        meshes = frame.meshes
        sky = frame.request.daylight or meshes.scene.sky
        key = (meshes.buffers, sky, meshes.averages, meshes.scene.view().eye)
        if key != self._key:
            fresh = Lightmap(meshes, self._programs, frame.daylight, shadow_map, frame.uniforms)
            if self._baked:
                self._baked.release()
            self._baked, self._key = fresh, key
