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

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        meshes, sun = frame.meshes, frame.daylight.sun_direction
        with_holes = (meshes.instances[part] for part in meshes.has_holes.nonzero()[0])
        key = (meshes.buffers, *sun, *with_holes)
        if not self._maps or key != self._key:
            self._maps = None
            self._scope.release()
            self._maps, self._key = self._scope.keep(ShadowMaps(meshes, self._depth_only, sun)), key
        frame.uniforms.update(self._maps.follow(meshes, frame.view, frame.sample.number))
        return (self._maps.target,)
