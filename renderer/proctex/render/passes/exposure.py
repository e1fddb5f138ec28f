"""Meters the light round the camera, and sets the exposure and the fill by it."""

import math
from collections.abc import Sequence
from time import monotonic

import moderngl
import numpy as np

from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.targets import RenderTargets
from proctex.render.tracing.metering import Reading
from proctex.support.srgb import LUMINANCE

_UNCHANGED_AT = 1.1  # the level of light whose exposure is 1
_ADAPTATION = 0.78  # under 1, so that a room still looks dimmer than the street, and night darker
_LEAST_EXPOSURE, _MOST_EXPOSURE = 0.001, 200.0
_FILL = 0.003  # in a room that no light reaches
_UNLIT, _UNLIT_SHARE = 5e-4, 0.03  # the level that fill starts at; or this share of the open's
_EASING = 0.35  # seconds, in the window
_SETTLED = 0.04


class ExposurePass(RenderPass):
    """It draws nothing, and sets `frame.exposure`, `frame.illuminant` and their uniforms."""

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._reading, self._read_at = Reading(1.0, np.ones(3)), -math.inf
        self.is_adapting = False

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        if frame.sample.number == 0:
            self._reading = self._eased(_reading_of(frame), frame)
        (level, frame.illuminant), daylight = self._reading, frame.daylight
        fill = frame.meshes.scene.sky.fill
        above = below = fill or 0.0
        in_the_open = float(daylight.in_the_open @ LUMINANCE)
        # The sky does not light the air of a room.
        density, *fade = frame.uniforms["u_haze"]
        frame.uniforms["u_haze"] = (density * min(5 * level / (in_the_open + 1e-30), 1), *fade)
        if fill is None:
            unlit = max(1 - level / (min(_UNLIT, _UNLIT_SHARE * in_the_open) or _UNLIT), 0)
            fill = _FILL * unlit * unlit
            above, below = 1.4 * fill, 0.6 * fill  # to show shapes by
        if not frame.lightmap:
            above += float((daylight.sky - daylight.ground) @ LUMINANCE)
        total = level + fill + 1e-30
        frame.illuminant = (level * frame.illuminant + fill + 1e-30) / total
        # A smooth limit.
        automatic = 1 / math.hypot((total / _UNCHANGED_AT) ** _ADAPTATION, 1 / _MOST_EXPOSURE)
        automatic = max(automatic, _LEAST_EXPOSURE)
        frame.exposure = automatic * 2**frame.request.camera.exposure
        frame.uniforms.update(u_exposure=frame.exposure, u_fill=(below, above))
        # An unlit material looks the same in any light.
        frame.uniforms["u_unlit_white"] = 1 / automatic if frame.request.layer == "beauty" else 1.0
        return ()

    def _eased(self, reading: Reading, frame: Frame) -> Reading:
        """A moving window adapts over time. Every other frame depends on nothing but itself."""
        last, elapsed, self._read_at = self._reading, monotonic() - self._read_at, monotonic()
        change = math.log((reading.level + 1e-4) / (last.level + 1e-4))
        self.is_adapting = frame.request.adapting and abs(change) > _SETTLED
        if not self.is_adapting:
            return reading
        kept = math.exp(-min(elapsed, _EASING) / _EASING)
        level = (last.level + 1e-6) ** kept * (reading.level + 1e-6) ** (1 - kept)
        return Reading(level, reading.color + kept * (last.color - reading.color))


def _reading_of(frame: Frame) -> Reading:
    light = frame.daylight.in_the_open
    if lightmap := frame.lightmap:
        request = frame.request
        reading = lightmap.meter.read(request.camera, frame.meshes.scene.tour, request.time)
        light = reading.level * reading.color * lightmap.gain_under(frame.daylight)
    level = float(light @ LUMINANCE)
    return Reading(level, light / level if level > 0 else np.ones(3))
