"""Pictures of a scene as NumPy arrays, with no window."""

import threading
from collections.abc import Iterable, Iterator, Sized
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import chain, pairwise
from typing import Any, Self

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, choose
from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import Context, refuse_if_forked
from proctex.gl.error_check import DriverError
from proctex.gl.target import Size, Target
from proctex.render.frame_request import FrameRequest, Tile
from proctex.render.layers import LAYERS, UNAVERAGED
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from proctex.render.tour_player import TourPlayer
from proctex.scene.camera import Camera
from proctex.scene.scene import Scene
from proctex.support.checks import in_seconds, whole, within
from proctex.support.progress import tracked

LONGEST_SIDE = 65_536
MOST_PIXELS = 2**29
MOST_SAMPLES = 4096

_TILE_SIDE = 4096
# Wider than edge AA reaches. Tiles start on multiples of 16, so their dither agrees.
_OVERLAP = 8
_BLOOM_SIDE = 2048  # of the reduced picture whose bloom all tiles share
_LEAST_SCALE = 0.25


class Renderer:
    """Renders scenes at one size. Use it in a `with` block, or call `close`."""

    def __init__(self, size: Size = (1280, 720)) -> None:
        self._size = _checked_size(size)
        self._closed = False
        self._lock = threading.RLock()
        self._open()

    @property
    def size(self) -> Size:
        return self._size

    def render(
        self,
        scene: Scene,
        camera: str | Camera | None = None,
        at: float | None = None,
        layer: str = "beauty",
        samples: int = 1,
        shutter: float = 0.0,
        *,
        detail: bool = True,
    ) -> NDArray[Any]:
        """One frame, top row first.

        `at` is the time in seconds and, with no `camera`, the place on the tour. `shutter` is the
        time in seconds over which the samples are spread, for motion blur. With
        `detail=False` the lit layers go without parallax and the materials' finest detail, and
        take about half as long on a processor.

        | layer    | array            |                                             |
        | beauty   | uint8 (h, w, 3)  | sRGB                                        |
        | radiance | float32 (h, w, 3)| linear light before exposure, with the sky  |
        | albedo   | float32 (h, w, 3)| linear light; 0 for the sky                 |
        | normal   | float32 (h, w, 3)| in the world, with bump; 0 for the sky      |
        | depth    | float32 (h, w)   | metres along the view axis; inf for the sky |
        | material | int32 (h, w)     | an index into the materials; -1 for the sky |
        """
        _check_scene(scene)
        layer = choose("layer", layer, LAYERS)
        samples = whole("samples", samples, 1, MOST_SAMPLES)
        if layer in UNAVERAGED:
            samples = 1
        time, shutter = in_seconds("at", 0.0 if at is None else at), in_seconds("shutter", shutter)
        requests = []
        for index in range(samples):
            moment = time + shutter * ((index + 0.5) / samples - 0.5)
            view = scene.view(camera, None if at is None else moment)
            requests.append(FrameRequest(view, self._size, moment, layer, detail=bool(detail)))
        with self._session():
            pixels = self._assemble(scene, requests)
        if layer == "material":
            return pixels[..., 0].astype(np.int32)
        return pixels[..., 0] if layer == "depth" else pixels

    def play(
        self, scene: Scene, times: Iterable[float], scale: float = 0.4
    ) -> Iterator[NDArray[np.uint8]]:
        """The tour at these seconds, as the window draws it: uint8 (h, w, 3), top row first.

        Each frame shades `scale` of the pixels along each side, and takes the rest from the frames
        before it. The first frame, and the first after a cut or a jump in time, is `render`'s,
        without detail on a software driver. `times` is read one frame ahead.
        """
        _check_scene(scene)
        scale = within("scale", scale, _LEAST_SCALE, 1)
        if not np.iterable(times) or isinstance(times, str | bytes):
            raise ProctexError(f"times is {times!r}. Give the seconds of each frame, as in a list.")
        checked = (in_seconds("a time", each) for each in times)
        return self._played(scene, list(checked) if isinstance(times, Sized) else checked, scale)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _open(self) -> None:
        self._context = Context()
        self._finished: list[TourPlayer] = []  # of this context, to be released
        with self._context.current() as gl:
            self._pipeline = Pipeline(gl)
            self._tile_side = min(_TILE_SIDE, capabilities_of(gl).largest_side)

    def _release(self) -> None:
        if not self._context.released:
            with suppress(DriverError), self._context.current():
                self._pipeline.release()
            self._context.release()

    @contextmanager
    def _session(self) -> Iterator[moderngl.Context]:
        refuse_if_forked()  # before the lock, which a thread that is gone may hold
        with self._lock:
            if self._closed:
                raise ProctexError("this Renderer is closed. Make a new one.")
            if self._context.released:
                self._open()
            try:
                with self._context.current() as gl:
                    while self._finished:
                        self._finished.pop().release()
                    yield gl
            except DriverError:
                self._release()  # the next picture starts afresh
                raise

    def _played(
        self, scene: Scene, times: Iterable[float], scale: float
    ) -> Iterator[NDArray[np.uint8]]:
        if max(self._size) > self._tile_side:  # tiles have no history
            yield from (self.render(scene, at=time) for time in times)
            return
        player, finished = None, self._finished
        try:
            for time, following in pairwise(chain(times, [None])):
                assert time is not None
                with self._session() as gl:
                    if not player or finished is not self._finished:  # a new context
                        finished = self._finished
                        player = TourPlayer(gl, self._pipeline, scene, self._size, scale)
                    picture = player.step(time, following)
                yield picture
        finally:
            # The garbage collector may end this on any thread, where the context is not at hand.
            if player:
                finished.append(player)

    def _assemble(self, scene: Scene, requests: list[FrameRequest]) -> NDArray[Any]:
        (width, height), layer, tiles = self._size, requests[0].layer, list(self._tiles())
        if layer == "beauty" and len(tiles) == 1:
            return self._sampled(scene, requests).read_picture()
        shape = (height, width, 1 if layer in UNAVERAGED else 3)
        picture = np.empty(shape, np.uint8 if layer == "beauty" else np.float32)
        if layer == "beauty":
            self._draw_bloom(scene, requests[len(requests) // 2])
            requests = [replace(request, reuses_bloom=True) for request in requests]
        for tile in tracked("Drawing tiles", tiles) if len(tiles) > 1 else tiles:
            target = self._sampled(scene, [replace(request, tile=tile) for request in requests])
            drawn = target.read(shape[2])
            left, bottom, across, up = tile
            skip_x, skip_y = (_OVERLAP if start else 0 for start in (left, bottom))
            kept = drawn[skip_y:, skip_x:]
            picture[::-1][bottom + skip_y : bottom + up, left + skip_x : left + across] = kept
        return picture

    def _draw_bloom(self, scene: Scene, request: FrameRequest) -> None:
        (short, long), most = sorted(self._size), min(_BLOOM_SIDE, self._tile_side)
        # The shorter side is rounded first, which best keeps the picture's shape.
        share = max(most * short // long, 1) / short
        width, height = (min(round(share * side), most) for side in self._size)
        self._pipeline.draw(scene, replace(request, size=(width, height)))

    def _tiles(self) -> Iterator[Tile]:
        """Each paints over the last one's overlap with it, but for the first `_OVERLAP` pixels."""
        width, height = self._size
        side = self._tile_side
        for bottom in range(0, max(height - 2 * _OVERLAP, 1), side - 2 * _OVERLAP):
            for left in range(0, max(width - 2 * _OVERLAP, 1), side - 2 * _OVERLAP):
                yield left, bottom, min(side, width - left), min(side, height - bottom)

    def _sampled(self, scene: Scene, requests: list[FrameRequest]) -> Target:
        in_turn = tracked("Sampling", requests) if len(requests) > 1 else requests
        for number, request in enumerate(in_turn):
            target = self._pipeline.draw(scene, request, Sample(number, len(requests)))
        return target


def _check_scene(scene: object) -> None:
    if not isinstance(scene, Scene):
        raise ProctexError(f"scene is {scene!r}. Give what proctex.load_scene returns.")


def _checked_size(size: Size) -> Size:
    try:
        width, height = size
    except (TypeError, ValueError):
        raise ProctexError(f"size is {size!r}. Give a width and a height.") from None
    width, height = (whole("a side of size", side, 1, LONGEST_SIDE) for side in (width, height))
    if width * height > MOST_PIXELS:
        raise ProctexError(f"size is {width}x{height}. The limit is {MOST_PIXELS:,} pixels.")
    return width, height
