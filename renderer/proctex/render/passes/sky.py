"""Draws the sky on the far plane, after the opaque surfaces, so only what shows is computed."""

from collections.abc import Sequence

import moderngl

from proctex.gl.program import FullscreenPass
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets


class SkyPass(RenderPass):
    reads = writes = ("color",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._programs: dict[bool, FullscreenPass] = {}

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        night = frame.daylight.stars > 0
        if night not in self._programs:
            defines = {"PROCTEX_NIGHT": int(night)}
            program = FullscreenPass(self.gl, "passes/sky/sky.frag", defines)
            self._programs[night] = self.keep(program)
        images["color"].use()
        self.gl.enable_only(moderngl.DEPTH_TEST)
        self._programs[night].draw(frame.uniforms)
        self.gl.enable_only(moderngl.NOTHING)
        return (images["color"],)
