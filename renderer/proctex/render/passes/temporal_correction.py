"""The first half of temporal upscaling: compares a small, jittered frame with the history.

Its result is the correction that `Playback` applies to make the picture.
"""

from collections.abc import Sequence

import moderngl

from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.tone_map import display_uniforms
from proctex.render.targets import RenderTargets
from proctex.render.temporal_programs import TemporalPrograms

_EXPOSURE_POWER = 0.35  # about how the middle of the tone curve follows the exposure
_MOST_GAIN = 2.0
_NEAREST = moderngl.NEAREST, moderngl.NEAREST


class TemporalCorrectionPass(RenderPass):
    reads = writes = ("color",)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._programs = self.keep(TemporalPrograms(gl, "passes/temporal/correct.frag"))

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        return frame.history is not None

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        history, color, (near, far) = frame.history, images["color"], frame.view.depth_range
        assert history and color.depth
        color.depth.compare_func, color.depth.filter = "", _NEAREST
        history.picture.texture.filter = moderngl.LINEAR, moderngl.LINEAR  # whoever has shown it
        correction = history.spare_correction(color.size)
        uniforms = history.reprojection(frame.request.camera, near, color.size, frame.sample.offset)
        gain = (frame.exposure / (history.exposure or frame.exposure)) ** _EXPOSURE_POWER
        own = {
            "u_depth_scale": (1 - near / far, near / history.near),
            "u_history_weights": (history.trust, min(gain, _MOST_GAIN)),
        }
        self.gl.enable_only(moderngl.NOTHING)
        correction.use()
        self._programs.between(color.size, history.size).draw(
            display_uniforms(frame) | uniforms | own,
            u_color=color.texture,
            u_depth=color.depth,
            u_history=history.picture.texture,
            u_last_correction=history.correction.texture,
        )
        history.correction, history.pending, history.trust = correction, uniforms, 1.0
        history.camera, history.exposure, history.near = frame.request.camera, frame.exposure, near
        return (correction,)
