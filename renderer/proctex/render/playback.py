"""Consecutive frames, each drawn from a share of its pixels and the frame before."""

import math
from dataclasses import replace

import moderngl
import numpy as np

from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.quad_sharing import quad_sharing_defines
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.frame_request import FrameRequest
from proctex.render.history import History
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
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
        self._programs: dict[bool, FullscreenPass] = {}
        self._scope = self.keep(ResourceScope())
        self._history: History | None = None
        self._scene: Scene | None = None

    def follows_on(self, scene: Scene, request: FrameRequest) -> bool:
        """Whether the last frame is of any use for this one."""
        history = self._history
        if not (history and history.camera and self._scene and history.size == request.size):
            return False
        if scene.name != self._scene.name:
            return False
        geometry = self._pipeline.resources.prepare(scene, request).geometry
        centre = geometry.origin + geometry.region.standing.mean(axis=0)
        reach = max(geometry.region.size, math.dist(request.camera.eye, centre))
        return _is_near(history.camera, request.camera, _MOST_STEP * reach)

    def start_from(self, frame: Target, scene: Scene, camera: Camera) -> None:
        """Takes a finished 8-bit picture as the last frame."""
        history = self._fresh_history(frame)
        history.swap()
        self._gl.copy_framebuffer(history.picture.framebuffer, frame.framebuffer)
        history.camera, history.trust, self._scene = camera, 1.0, scene

    def shade(self, scene: Scene, request: FrameRequest, scale: float) -> None:
        """Draws `scale` of the pixels along each side. Ask for the `picture` before the next."""
        history = self._history
        if not (history and self.follows_on(scene, request)):
            history = self._fresh_history(request)
        elif scene is not self._scene:
            history.trust *= _TRUST_AFTER_AN_EDIT
        self._scene, (width, height) = scene, request.size
        rows = max(round(scale * height), 1)
        # Rounded up, so that it covers the picture with square pixels.
        drawn = replace(request, size=(-(-width * rows // height), rows))
        sample = Sample(0, 1, history.count, rows / height)
        self._pipeline.draw(scene, drawn, sample, history)

    def picture(self) -> Target:
        """The last frame at its full size. It lasts until the next frame's is asked for."""
        history = self._history
        assert history
        if history.pending:
            past, correction = history.swap(), history.correction
            history.picture.use()
            self._gl.enable_only(moderngl.NOTHING)
            self._upscale(2 * correction.size[1] <= history.size[1] + 1).draw(
                history.pending, u_correction=correction.texture, u_history=past.texture
            )
            history.pending = None
        return history.picture

    def _upscale(self, is_sparse: bool) -> FullscreenPass:
        """Where samples are two pixels apart or more, a quad's pixels lie between the same four."""
        if is_sparse not in self._programs:
            defines = quad_sharing_defines(self._gl) if is_sparse else None
            program = FullscreenPass(self._gl, "passes/temporal/upscale.frag", defines)
            self._programs[is_sparse] = self.keep(program)
        return self._programs[is_sparse]

    def _fresh_history(self, like: Target | FrameRequest) -> History:
        if not self._history or self._history.size != like.size:
            self._history = None
            self._scope.release()
            self._history = self._scope.keep(History(self._gl, like.size))
        self._history.forget()
        return self._history


def _is_near(last: Camera, camera: Camera, most_step: float) -> bool:
    before, now = (np.subtract(each.target, each.eye) for each in (last, camera))
    cosine = before @ now / math.hypot(*before) / math.hypot(*now)
    return bool(cosine > math.cos(_MOST_TURN)) and math.dist(last.eye, camera.eye) < most_step
