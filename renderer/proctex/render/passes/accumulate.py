"""Keeps the running mean of a frame's samples, in linear light."""

from collections.abc import Sequence

import moderngl

from proctex.gl.blending import OVER, blending
from proctex.gl.program import FullscreenPass
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets


class AccumulatePass(RenderPass):
    reads = writes = ("color",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._program = self.keep(FullscreenPass(gl, "passes/post/accumulate.frag"))

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        return not frame.sample.is_only

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        color = images["color"]
        mean = self.targets.get("mean", color.size, ("4f4",))
        if frame.sample.number == 0:
            mean.clear()
        mean.use()
        with blending(self.gl, OVER):
            self._program.draw({"u_weight": 1 / (frame.sample.number + 1)}, u_color=color.texture)
        return (mean,)
