"""A scene's tour cut into frames. A frame depends on nothing but its number."""

import math
from dataclasses import dataclass
from typing import TypeVar

from proctex.errors import ProctexError
from proctex.output.images import Pixels
from proctex.render.renderer import Renderer
from proctex.scene.scene import Scene

Encoded = TypeVar("Encoded")  # a frame in the form in which it is delivered

_LEAST_FPS, _MOST_FPS = 0.001, 1000
_SHUTTER = 0.5  # of a frame's time, as in a cinema camera


@dataclass(frozen=True, eq=False)
class FrameSequence:
    scene: Scene
    size: tuple[int, int]
    fps: float
    samples: int

    def __post_init__(self) -> None:
        if not _LEAST_FPS <= self.fps <= _MOST_FPS:
            raise ProctexError(f"fps is {self.fps:g}. Give {_LEAST_FPS} to {_MOST_FPS}.")

    @property
    def length(self) -> int:
        """The number of frames that start before the tour ends."""
        return max(1, math.ceil(round(self.scene.tour.seconds * self.fps, 6)))

    def numbers(self, first: int = 0, stop: int | None = None) -> range:
        """The frames from `first` up to but without `stop`, which may lie past the end."""
        chosen = range(first, self.length if stop is None else min(stop, self.length))
        if first < 0 or not chosen:
            raise ProctexError(
                f"there are no frames {first}:{'' if stop is None else stop}. At {self.fps:g} a "
                f"second the tour is 0:{self.length}; A:B runs from A up to, but without, B."
            )
        return chosen

    def draw(self, renderer: Renderer, number: int) -> Pixels:
        shutter = _SHUTTER / self.fps if self.samples > 1 else 0.0
        at = number / self.fps
        return renderer.render(self.scene, at=at, samples=self.samples, shutter=shutter)
