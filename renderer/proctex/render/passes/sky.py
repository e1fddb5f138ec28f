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
        self._program = self.keep(FullscreenPass(gl, "passes/sky/sky.frag"))

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        images["color"].use()
        self.gl.enable_only(moderngl.DEPTH_TEST)
        self._program.draw(frame.uniforms)
        self.gl.enable_only(moderngl.NOTHING)
        return (images["color"],)
