"""Redraws those of the sun's shadow maps that the scene, the view or the sample has outdated."""

from collections.abc import Sequence
from typing import Any

import moderngl

from proctex.gl.program import Program
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import library
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.lighting.shadow_maps import ShadowMaps
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets


class ShadowPass(RenderPass):
    writes = ("shadow_map",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        vertex, fragment = library("passes/shadow/depth.vert"), library("passes/shadow/depth.frag")
        self._depth_only = self.keep(Program(gl, vertex, fragment))
        self._scope = self.keep(ResourceScope())
        self._maps: ShadowMaps | None = None
        self._key: tuple[Any, ...] = ()
        self._is_draft = False

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        meshes, sun = frame.meshes, frame.daylight.sun_direction
        casting = () if meshes.placeholders else meshes.has_holes.nonzero()[0]
        with_holes = (meshes.instances[part] for part in casting)
        key = (meshes.buffers, *sun, *with_holes)
        relight = frame.request.relight
        if not self._maps or key != self._key or (self._is_draft and relight):
            # While the hour is being dragged, every frame needs new maps.
            self._is_draft = not relight and key[0] in self._key[:1]
            self._maps = None
            self._scope.release()
            maps = ShadowMaps(meshes, self._depth_only, sun, self._is_draft)
            self._maps, self._key = self._scope.keep(maps), key
        frame.uniforms.update(self._maps.follow(meshes, frame.view, frame.sample.number))
        return (self._maps.target,)
