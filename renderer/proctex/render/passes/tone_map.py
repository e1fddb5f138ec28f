"""Exposure, white balance, the tone curve and dither: from linear light to 8-bit sRGB."""

from collections.abc import Sequence
from typing import Any

import moderngl

from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.fused_tone_map import is_fused
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.lighting.white_balance import white_balance
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets


def display_uniforms(frame: Frame) -> dict[str, Any]:
    """For display.glsl."""
    return frame.uniforms | {"u_white_balance": white_balance(frame.illuminant)}


class ToneMapPass(RenderPass):
    reads = writes = ("color",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._program = self.keep(FullscreenPass(gl, "passes/post/tone_map.frag"))

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        done_by_edge_aa = frame.sample.is_only and is_fused(frame.meshes.gl)
        return frame.sample.is_shown and not (done_by_edge_aa or frame.history)

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        color = images["color"]
        result = self.targets.get("tone_mapped", color.size, ("4f1",))
        result.use()
        self._program.draw(display_uniforms(frame), u_color=color.texture)
        return (result,)
