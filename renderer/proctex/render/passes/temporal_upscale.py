"""Rebuilds a frame of the full size from a smaller, jittered one and the frame before.

It tone maps the new samples and keeps its history as 8-bit sRGB, which is also the picture. On a
software driver, a history in linear light would double the cost of the pass.
"""

from collections.abc import Sequence

import moderngl

from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.quad_sharing import quad_sharing_defines
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.tone_map import display_uniforms
from proctex.render.targets import RenderTargets

_EXPOSURE_POWER = 0.35  # about how the tone curve's middle follows the exposure
_LEAST_UPDATE = 0.16  # of the difference between a sample and the history


class TemporalUpscalePass(RenderPass):
    reads = writes = ("color",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._correct, self._upscale = (
            self.keep(FullscreenPass(gl, f"passes/temporal/{name}.frag", quad_sharing_defines(gl)))
            for name in ("correct", "upscale")
        )

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        return frame.history is not None

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        history, color = frame.history, images["color"]
        assert history and color.depth
        past, result = history.color(history.count), history.color(history.count + 1)
        name = f"correction {history.count % 2}"
        correction = history.targets.get(name, color.size, ("4f4", "2f4"))
        weights, inverse_depth = correction.textures
        weights.filter = moderngl.LINEAR, moderngl.LINEAR
        inverse_depth.filter = moderngl.NEAREST, moderngl.NEAREST
        color.depth.compare_func, color.depth.filter = "", inverse_depth.filter

        zoom = history.size[1] / color.size[1]
        x, y = (
            (full - zoom * drawn) / 2 + zoom * offset
            for full, drawn, offset in zip(
                history.size, color.size, frame.sample.offset, strict=True
            )
        )
        gain = (frame.exposure / (history.exposure or frame.exposure)) ** _EXPOSURE_POWER
        near, far = frame.view.depth_range
        uniforms = history.reprojection(frame.request.camera, near) | {
            "u_to_output": (x, y, zoom),
            "u_to_sample": (-x / zoom, -y / zoom, 1 / zoom),
            "u_sample_size": (1 / color.size[0], 1 / color.size[1]),
            "u_depth_scale": (1 - near / far, near / history.near),
            "u_history_weights": (history.trust, min(gain, 2.0), _LEAST_UPDATE),
        }
        self.gl.enable_only(moderngl.NOTHING)
        correction.use()
        self._correct.draw(
            display_uniforms(frame) | uniforms,
            u_color=color.texture,
            u_depth=color.depth,
            u_history=past.texture,
            u_last_depth=history.inverse_depth or self._no_depth(),
        )
        result.use()
        self._upscale.draw(
            uniforms, u_correction=weights, u_inverse_depths=inverse_depth, u_history=past.texture
        )
        history.count, history.trust, history.inverse_depth = history.count + 1, 1.0, inverse_depth
        history.camera, history.exposure, history.near = frame.request.camera, frame.exposure, near
        return (result,)

    def _no_depth(self) -> moderngl.Texture:
        """For a history that was not drawn here. As if all was far away, it hides nothing."""
        target = self.targets.get("no depth", (3, 3), ("2f4",))
        target.framebuffer.clear()
        return target.texture
