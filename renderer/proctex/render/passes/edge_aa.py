"""Anti-aliases the edges of geometry in a frame of one sample. With more, jitter does that."""

from collections.abc import Sequence

import moderngl

from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.fused_tone_map import fused_tone_map_defines, is_fused
from proctex.gl.quirks.quad_sharing import quad_sharing_defines
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.tone_map import display_uniforms
from proctex.render.targets import RenderTargets


class EdgeAAPass(RenderPass):
    reads = ("color", "face_id")
    writes = ("color",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        defines = quad_sharing_defines(gl) | fused_tone_map_defines(gl)
        self._program = self.keep(FullscreenPass(gl, "passes/post/edge_aa.frag", defines))

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        return frame.sample.is_only and not frame.history

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        color = images["color"]
        result = self.targets.get(
            "anti_aliased", color.size, ("4f1" if is_fused(self.gl) else "4f2",)
        )
        result.use()
        uniforms = display_uniforms(frame) | {"u_pixel": (1 / color.size[0], 1 / color.size[1])}
        self._program.draw(uniforms, u_color=color.texture, u_face_id=images["face_id"].texture)
        return (result,)
