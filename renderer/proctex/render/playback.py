"""Consecutive frames, each drawn from a share of its pixels and the frame before."""

import math
from dataclasses import replace

import moderngl
import numpy as np

from proctex.gl.quirks.still_detail import details_only_stills
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size, Target
from proctex.render.frame_request import FrameRequest
from proctex.render.history import History
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from proctex.render.temporal_programs import TemporalPrograms
from proctex.scene.camera import Camera
from proctex.scene.scene import Scene

# More than either of these in one frame is a cut.
_MOST_TURN = math.radians(25)
_MOST_STEP = 0.05  # of the scene's size, or of the distance to it
_TRUST_AFTER_AN_EDIT = 0.5


class Playback(ResourceScope):
    """Only for the beauty layer, and whole pictures."""

    def __init__(self, gl: moderngl.Context, pipeline: Pipeline) -> None:
        super().__init__()
        self._gl, self._pipeline = gl, pipeline
        self._upscale = self.keep(TemporalPrograms(gl, "passes/temporal/upscale.frag"))
        self._scope = self.keep(ResourceScope())
        self._history: History | None = None
        self._scene: Scene | None = None
        self._extent = 0.0, [0.0, 0.0, 0.0]  # the scene's size and centre

    def follows_on(self, scene: Scene, request: FrameRequest) -> bool:
        """Whether the last frame is of any use for this one."""
        history = self._history
        if not (history and history.camera and history.size == request.size):
            return False
        if not self._scene or scene.name != self._scene.name:
            return False
        reach = max(self._extent[0], math.dist(request.camera.eye, self._extent[1]))
        return _is_near(history.camera, request.camera, _MOST_STEP * reach)

    def start_from(self, frame: Target, scene: Scene, request: FrameRequest, scale: float) -> None:
        """Takes the finished 8-bit picture of this request as the last frame."""
        history = self._fresh_history(request.size)
        history.swap()
        self._gl.copy_framebuffer(history.picture.framebuffer, frame.framebuffer)
        # A small frame of the same view gives its depths, which the next needs against ghosts.
        history.trust = 1.0
        self._draw(scene, request, scale, history)
        history.pending = None

    def shade(self, scene: Scene, request: FrameRequest, scale: float) -> None:
        """Draws `scale` of the pixels along each side. Ask for the `picture` before the next."""
        history = self._history
        if not (history and self.follows_on(scene, request)):
            history = self._fresh_history(request.size)
        elif scene is not self._scene:
            history.trust *= _TRUST_AFTER_AN_EDIT
        self._draw(scene, request, scale, history)

    def picture(self) -> Target:
        """The last frame at its full size. It lasts until the next frame's is asked for."""
        history = self._history
        assert history
        if history.pending:
            past, correction = history.swap(), history.correction
            history.picture.use()
            self._gl.enable_only(moderngl.NOTHING)
            self._upscale.between(correction.size, history.size).draw(
                history.pending, u_correction=correction.texture, u_history=past.texture
            )
            history.pending = None
        return history.picture

    def forget(self) -> None:
        self._scene = self._history = None
        self._scope.release()

    def _draw(self, scene: Scene, request: FrameRequest, scale: float, history: History) -> None:
        width, height = request.size
        rows = max(round(scale * height), 1)
        # Rounded up, so that it covers the picture with square pixels.
        size = -(-width * rows // height), rows
        drawn = replace(request, size=size, detail=not details_only_stills(self._gl))
        sample = Sample(0, 1, history.count, rows / height)
        self._pipeline.draw(scene, drawn, sample, history)
        if scene is not self._scene and (meshes := self._pipeline.resources.meshes):
            origin, region = meshes.geometry.origin, meshes.geometry.region
            self._extent = region.size, (origin + region.standing.mean(axis=0)).tolist()
        self._scene = scene

    def _fresh_history(self, size: Size) -> History:
        if not self._history or self._history.size != size:
            self.forget()
            self._history = self._scope.keep(History(self._gl, size))
        self._history.forget()
        return self._history


def _is_near(last: Camera, camera: Camera, most_step: float) -> bool:
    before, now = (np.subtract(each.target, each.eye) for each in (last, camera))
    cosine = before @ now / math.hypot(*before) / math.hypot(*now)
    return bool(cosine > math.cos(_MOST_TURN)) and math.dist(last.eye, camera.eye) < most_step
