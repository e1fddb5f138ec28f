"""A tour's frames as arrays, each drawn with the help of those before it."""

import math

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.quirks.early_flush import early_flush
from proctex.gl.quirks.still_detail import details_only_stills
from proctex.gl.quirks.thread_affinity import driver_threads_unpinned
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.playback import Playback
from proctex.scene.scene import Scene

_LONGEST_STEP = 0.25  # seconds between frames that share a history


class TourPlayer(ResourceScope):
    """While the driver's threads upscale a frame, this thread starts on the next."""

    def __init__(
        self, gl: moderngl.Context, pipeline: Pipeline, scene: Scene, size: Size, scale: float
    ) -> None:
        super().__init__()
        self._gl, self._pipeline, self._flush = gl, pipeline, early_flush(gl)
        self._scene, self._size, self._scale = scene, size, scale
        self._playback = self.keep(Playback(gl, pipeline))
        self._begun = -math.inf  # the time of the frame under way

    def step(self, time: float, following: float | None) -> NDArray[np.uint8]:
        """The frame at this time. It leaves no work running."""
        with driver_threads_unpinned():
            if self._begun != time:
                self._begin(time)
            picture = self._playback.picture()
            self._flush()
            if following is not None:
                self._begin(following)
            pixels = picture.read_picture()
            self._gl.finish()
        return pixels

    def _begin(self, time: float) -> None:
        scene, last, self._begun = self._scene, self._begun, time
        detail = not details_only_stills(self._gl)
        request = FrameRequest(scene.view(None, time), self._size, time, detail=detail)
        is_cut = abs(time - last) > _LONGEST_STEP or scene.tour.cuts_between(last, time)
        if self._playback.follows_on(scene, request) and not is_cut:
            self._playback.shade(scene, request, self._scale)
        else:
            whole = self._pipeline.draw(scene, request)
            self._playback.start_from(whole, scene, request, self._scale)
