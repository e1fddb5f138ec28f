"""What the pipeline expects of a pass."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

import moderngl

from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.targets import RenderTargets

Images = Mapping[str, Target]


class RenderPass(ResourceScope, ABC):
    """Made when it is first needed. It sets the GL state that it draws with."""

    reads: ClassVar[tuple[str, ...]] = ()  # the names of images that earlier passes write
    writes: ClassVar[tuple[str, ...]] = ()  # the last "color" is the frame
    borrows: ClassVar[tuple[type["RenderPass"], ...]] = ()  # passes that it runs on another view

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__()
        self.gl, self.targets = gl, targets
        self.borrowed: list[RenderPass] = []  # the pipeline's own, of the kinds in `borrows`

    @property
    def progress(self) -> tuple[str, float] | None:
        """What it is doing on another thread and how far along, until it has used the result."""
        return None

    @property
    def has_news(self) -> bool:
        """Whether that work has a result that it has not used."""
        return False

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        return True

    def skip(self, frame: Frame) -> None:
        """Is called in place of `run`, for a frame that no longer needs the pass."""

    @abstractmethod
    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        """Is given the images in `reads` that the layer has, and returns those in `writes`."""
