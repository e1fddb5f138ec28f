"""Turns what the pipeline draws, of any layer and size, into colours for the screen."""

import moderngl
import numpy as np

from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target

_LINEAR_LIGHT = ("albedo", "emission")
_LEAST_RELIEF = 1e-5  # metres


class Display(ResourceScope):
    """Each method draws into the viewport in use, but `measure`."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.heights = (-_LEAST_RELIEF, _LEAST_RELIEF)  # those shown as black and as white
        self._copy = self.keep(FullscreenPass(gl, "passes/viewer/copy.frag"))
        self._channel = self.keep(FullscreenPass(gl, "passes/viewer/channel.frag"))
        self._composite_animated = self.keep(
            FullscreenPass(gl, "passes/viewer/composite_animated.frag")
        )

    def show(self, frame: Target, layer: str = "beauty", stretched: bool = False) -> None:
        frame.texture.filter = (moderngl.LINEAR if stretched else moderngl.NEAREST,) * 2
        if layer == "beauty":
            self._copy.draw(u_frame=frame.texture)
        else:
            span = {"height": self.heights, "normal": (-1.0, 1.0)}.get(layer, (0.0, 1.0))
            uniforms = {"u_range": span, "u_linear": layer in _LINEAR_LIGHT}
            self._channel.draw(uniforms, u_frame=frame.texture)

    def composite_animated(self, still: Target, then: Target, now: Target) -> None:
        self._composite_animated.draw(u_still=still.texture, u_then=then.texture, u_now=now.texture)

    def measure(self, heights: Target) -> None:
        """Fits black and white to a frame of the height layer."""
        pixels = heights.read()[::3, ::3]
        values = pixels[(pixels[..., 3] > 0) & np.isfinite(pixels[..., 0]), 0]
        low, high = np.percentile(values, (0.5, 99.5)).tolist() if len(values) else (0.0, 0.0)
        self.heights = (low - _LEAST_RELIEF, high + _LEAST_RELIEF)
