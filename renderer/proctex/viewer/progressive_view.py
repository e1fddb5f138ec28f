"""The scene in the window: quick while anything changes, and refined once it rests."""

from dataclasses import replace
from time import monotonic

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError
from proctex.gl.capabilities import capabilities_of
from proctex.gl.quirks.still_detail import details_only_stills
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size, Target
from proctex.render.frame_request import FrameRequest
from proctex.render.layers import LIT
from proctex.render.pipeline import Pipeline
from proctex.render.playback import Playback
from proctex.render.sampling import Sample
from proctex.scene.camera import Camera
from proctex.scene.scene import Scene
from proctex.viewer.config import ViewerConfig
from proctex.viewer.display import Display
from proctex.viewer.resolution import Resolution
from proctex.viewer.window import Window

_FEWEST_SHOWN = 4  # fewer samples look worse than one with smoothed edges
_SCREENSHOT_SAMPLES = 16
_MOST_UPSCALING = 3  # along each side. It recovers no more, so the rest is stretched.


class ProgressiveView(ResourceScope):
    def __init__(self, window: Window, config: ViewerConfig) -> None:
        super().__init__()
        self._config = config
        self.pipeline = self.keep(Pipeline(window.gl))
        self.display = self.keep(Display(window.gl))
        self.error = ""  # why the last still is shown in place of the scene
        self.samples = 0  # in the still; 0 while moving
        self.drawn_size: Size = (0, 0)  # of the last frame, before upscaling
        self._window = window
        self._playback = self.keep(Playback(window.gl, self.pipeline))
        self._resolution = Resolution(config)
        self._stills = self.keep(ResourceScope())
        self._still = self._then = self._stills.keep(Target(window.gl, (1, 1)))
        self._moment = 0.0  # of the still
        self._still_camera: Camera | None = None  # if a moving frame can start from the still
        self._scene: Scene | None = None
        self._failed: tuple[Scene, str] | None = None
        self._lit: Scene | None = None  # the last scene that has been left alone for a moment
        self._request: FrameRequest | None = None
        self._edited_at = self._moved_at = self._drawn_at = 0.0
        self._was_moving = self._has_changed = self._adapting = self._is_baking = False

    @property
    def awaits_light(self) -> bool:
        is_lit = not self._request or self._request.layer in LIT
        is_baking = self._is_baking or self.pipeline.progress is not None
        return is_lit and (self._scene is not self._lit or is_baking)

    @property
    def gives_way(self) -> bool:
        """With no GPU, a resting view leaves the processor to the bake and the compiler."""
        is_shown = self.samples >= min(_FEWEST_SHOWN, self._config.samples)
        if self._is_compiling:
            is_shown = not self._has_changed
        is_software = capabilities_of(self._window.gl).software
        return is_software and is_shown and self.pipeline.progress is not None

    @property
    def finished(self) -> bool:
        return self.samples == self._config.samples and not self.awaits_light

    def prepare(self, scene: Scene) -> None:
        """Starts on compiling every material. Until each is ready, a placeholder is drawn."""
        self.pipeline.resources.compiler.start(scene)
        self.pipeline.resources.prepare(
            scene, FrameRequest(scene.view(), (1, 1), background_light=True)
        )
        self._scene = self._lit = scene
        self._is_baking = self._has_changed = True

    @property
    def _is_compiling(self) -> bool:
        return self.pipeline.resources.compiler.is_busy

    def draw(self, scene: Scene, request: FrameRequest, split: bool = False) -> None:
        """Draws into the window, with the best light that has been baked so far.

        A `split` picture is unfiltered on the left and filtered on the right, with one sample of
        every pixel.
        """
        if self._failed != (scene, request.layer):
            try:
                self._notice_changes(scene, request)
                request = replace(request, relight=scene is self._lit, background_light=True)
                (self._draw_split if split else self._draw_whole)(scene, request)
            except ProctexError as error:  # a material can compile with some values and not others
                self.error, self._failed = str(error), (scene, request.layer)
                self.samples, self._lit, self._is_baking = self._config.samples, scene, False
            else:
                self.error, self._failed = "", None
                return
        self._window.use(request.size)
        self.display.show(self._still, stretched=True)

    def capture(self, scene: Scene, request: FrameRequest) -> NDArray[np.uint8]:
        """A finished picture of the request's own size, top row first."""
        for index in range(_SCREENSHOT_SAMPLES):
            frame = self.pipeline.draw(scene, request, Sample(index, _SCREENSHOT_SAMPLES))
        self.samples = 0  # the still's running sum is lost
        with Target(self._window.gl, request.size) as target:
            target.use()
            self.display.show(frame, request.layer)
            return target.read_picture()

    def material_at(
        self, scene: Scene, request: FrameRequest, pixel: tuple[int, int]
    ) -> int | None:
        """An index into the scene's materials, or None for the sky. Rows count from the bottom."""
        frame = self.pipeline.draw(scene, replace(request, layer="material", tile=(*pixel, 1, 1)))
        index = int(frame.read(1).item())
        return None if index < 0 else index

    def _notice_changes(self, scene: Scene, request: FrameRequest) -> None:
        now, last = monotonic(), self._request or request
        if scene is not self._scene:
            self._edited_at = now
        elif scene is not self._lit and now > self._edited_at + self._config.relight_seconds:
            self._lit, self._is_baking, self.samples = scene, True, 0
        elif request.layer in LIT:
            # A bake's last result may have been taken up in the middle of the last frame.
            was_baking, self._is_baking = self._is_baking, self.pipeline.progress is not None
            if self.pipeline.has_news or (was_baking and not self._is_baking):
                self.samples = 0
        is_adapting = request.layer in LIT and self.pipeline.is_adapting
        self._adapting = is_adapting or last.camera != request.camera
        self._has_changed = scene is not self._scene or replace(last, time=request.time) != request
        if self._has_changed or is_adapting or self._is_compiling:  # placeholders are not refined
            self._moved_at, self.samples = now, 0
        elif last.time == request.time != self._moment:  # time has just been stopped
            self.samples = 0
        self._scene, self._request = scene, request
        if not self.samples:
            self._moment = request.time

    def _draw_whole(self, scene: Scene, request: FrameRequest) -> None:
        now = monotonic()
        if self._was_moving and not self.gives_way:
            self._resolution.record(now - self._drawn_at)
        self._drawn_at, self._was_moving = now, now < self._moved_at + self._config.rest_seconds
        if self._was_moving:
            self.drawn_size = self._resolution.size(request.size)
            frame = self._draw_moving(scene, replace(request, adapting=self._adapting))
            self._window.use(request.size)
            self.display.show(frame, request.layer, stretched=frame.size != request.size)
        else:
            self.drawn_size = request.size
            self._draw_at_rest(scene, request)
            self._playback.forget()
            self._still_camera = request.camera if _has_history(request) else None

    def _draw_moving(self, scene: Scene, request: FrameRequest) -> Target:
        last_camera, self._still_camera = self._still_camera, None
        # Frames that only wait for the compiler are too few for a history to settle.
        if not _has_history(request) or (self._is_compiling and not self._has_changed):
            self._playback.forget()
            return self._draw(scene, replace(request, size=self.drawn_size))
        width, height = self.drawn_size
        shown = min(request.size, (_MOST_UPSCALING * width, _MOST_UPSCALING * height))
        request, scale = replace(request, size=shown), height / shown[1]
        if last_camera and last_camera != request.camera and self._still.size == shown:
            before = replace(request, camera=last_camera)
            self._playback.start_from(self._still, scene, before, scale)
        self._playback.shade(scene, request, scale)
        return self._playback.picture()

    def _draw(self, scene: Scene, request: FrameRequest) -> Target:
        frame = self.pipeline.draw(scene, request)
        if request.layer == "height" and not self.samples:
            self.display.measure(frame)
        return frame

    def _draw_at_rest(self, scene: Scene, request: FrameRequest) -> None:
        running = request.time != self._moment
        # What moves is the difference of two frames, which are as cheap as those in motion.
        is_refined = self._config.samples >= _FEWEST_SHOWN
        brief = replace(request, detail=not (is_refined and details_only_stills(self._window.gl)))
        if not self.samples:
            self._fit_stills(request.size)
            first = self._draw(scene, brief)
            for copy in (self._then, self._still):
                copy.use()
                self.display.show(first, request.layer)
        if request.layer != "beauty":
            # Channels show what one evaluation of the material gives.
            self.samples, running = 0 if running else self._config.samples, False
        if self.samples < self._config.samples and request.layer == "beauty":
            sample = Sample(self.samples, None)
            mean = self.pipeline.draw(scene, replace(request, time=self._moment), sample)
            self.samples += 1
            if self.samples >= _FEWEST_SHOWN:
                self._still.use()
                self.display.show(mean)
        now = self.pipeline.draw(scene, brief) if running else None
        self._window.use(request.size)
        if now:
            self.display.composite_animated(self._still, self._then, now)
        else:
            self.display.show(self._still)

    def _draw_split(self, scene: Scene, request: FrameRequest) -> None:
        if not self.samples or request.time != self._moment:
            self._moment = request.time
            self._fit_stills(request.size)
            self._split(scene, request)
        self.samples, self.drawn_size, self._was_moving = self._config.samples, request.size, False
        self._still_camera = None
        self._window.use(request.size)
        self.display.show(self._still)

    def _split(self, scene: Scene, request: FrameRequest) -> None:
        target, half, height = self._still, (request.size[0] + 1) // 2, request.size[1]
        for left, filtered in ((0, False), (half, True)):
            tile = (left, 0, half, height)
            frame = self.pipeline.draw(scene, replace(request, tile=tile, filtered=filtered))
            target.framebuffer.viewport = tile
            target.use()
            self.display.show(frame)
        target.framebuffer.viewport = (0, 0, *target.size)

    def _fit_stills(self, size: Size) -> None:
        if self._still.size != size or self._still is self._then:
            self._stills.release()
            self._still, self._then = (
                self._stills.keep(Target(self._window.gl, size)) for _ in range(2)
            )


def _has_history(request: FrameRequest) -> bool:
    """Whether the picture is one that temporal upscaling leaves true."""
    return request.layer == "beauty" and request.style == "solid" and request.filtered
