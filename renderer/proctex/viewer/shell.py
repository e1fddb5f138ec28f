"""What the viewer and the lab share: the window, its loop, and the keys that always work."""

import itertools
import sys
from collections import deque
from collections.abc import Callable
from pathlib import Path
from time import monotonic, sleep
from typing import TYPE_CHECKING, Protocol

import glfw
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from proctex.errors import ProctexError
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size
from proctex.output.images import write_image
from proctex.support.progress import reporting
from proctex.viewer.config import DEFAULTS, ViewerConfig
from proctex.viewer.input import Input
from proctex.viewer.overlay import BACKDROP, KeyHelp, Messages, Overlay, TextOverlay, missing_gui
from proctex.viewer.progress_pump import ProgressPump
from proctex.viewer.progressive_view import ProgressiveView
from proctex.viewer.reload import Reloader
from proctex.viewer.shader_cleanup import delete_failed_shaders
from proctex.viewer.window import Point, Window

if TYPE_CHECKING:
    from proctex.viewer.gui.drawing import GuiDrawing
    from proctex.viewer.gui.gui import Gui

_SHORTEST_FRAME = 1 / 144  # where nothing waits for the screen's refresh
_LONGEST_FRAME = 0.5  # a longer one is a stall, and should not throw the camera across the scene
_FRAMES_TO_SETTLE = 4  # that ImGui needs after an event
_NOTICE_SECONDS = 3.0
_ROOMY = (1500, 900)  # in a window larger than this, the panel grows by a quarter


class Page(Protocol):
    def frame(self, seconds: float) -> bool:
        """Reads the input and draws, `seconds` after the last time. True asks for another soon."""


class Shell(ResourceScope):
    def __init__(
        self,
        title: str,
        size: Size,
        say: Callable[[str], None],
        note: Callable[[str], None],
        config: ViewerConfig = DEFAULTS,
    ) -> None:
        """`say` prints a result and `note` a remark."""
        super().__init__()
        self.config = config
        self.frames = 0
        self.shows_help = True
        self.area: Point = (1.0, 1.0)  # of the window, in points
        self.note = note
        self._error = ""
        self._pending_screenshot: tuple[str, Point] | None = None
        self._say = say
        self._scale = 1.0  # pixels to each point
        self._notice, self._notice_until = "", 0.0
        self._frames_wanted = _FRAMES_TO_SETTLE
        self._durations: deque[float] = deque([_SHORTEST_FRAME], maxlen=20)
        self._started = monotonic()
        with ResourceScope() as until_it_works:
            self.window = self.keep(Window(f"{title} - proctex", size))
            until_it_works.keep(self)
            self.input = Input(self.window)
            self._gui = None if missing_gui() else self._open_gui()
            self._overlay: Overlay = self._gui or TextOverlay(self.window, note)
            self.progress_pump = ProgressPump(self.window, config.progress_delay)
            self.progressive = self.keep(ProgressiveView(self.window, config))
            until_it_works.give_up()

    @property
    def drawing(self) -> "GuiDrawing":
        """Only for pages that need Dear ImGui."""
        assert self._gui
        return self._gui.drawing

    def run(self, page: Page) -> None:
        while not self.window.closing:
            self.step(page)

    def step(self, page: Page) -> None:
        """Waits for a reason to draw, though not for long, and draws one frame."""
        window, events = self.window, self.input.count
        is_idle = not self._frames_wanted or window.minimised or self.progressive.gives_way
        window.take_events(self.config.idle_seconds if is_idle else 0.0)
        if window.minimised or window.closing:
            return
        self.input.next_frame()
        self._begin()
        with reporting(self.progress_pump.report):
            busy = page.frame(min(self._durations[-1], _LONGEST_FRAME))
        if self.input.count != events:
            self._frames_wanted = _FRAMES_TO_SETTLE
        if self.input.pressed(glfw.KEY_F11):
            window.toggle_full_screen()
        if self.input.pressed(glfw.KEY_Q):
            window.close()
        busy = busy or self.input.in_use() or self._overlay.active
        self._frames_wanted = max(self._frames_wanted - 1, busy)
        self._end()
        sleep(max(self._started + _SHORTEST_FRAME - monotonic(), 0.0))
        if not self.progress_pump.stalled:
            self._durations.append(monotonic() - self._started)
        self.frames += 1

    def follow(self, reloader: Reloader) -> None:
        """Acts on any save. Call in every frame."""
        if reloader.poll() and reloader.error:
            delete_failed_shaders()

    def announce(self, text: str) -> None:
        """Fills the window with a message, before slow work."""
        self.window.take_events(0.0)
        self._begin()
        self.clear()
        self._overlay.announce(text)
        self._end()

    def clear(self) -> None:
        self.window.use()
        self.window.gl.screen.clear(*BACKDROP)

    def to_pixels(self, area: Point) -> Size:
        width, height = (max(round(side * self._scale), 1) for side in area)
        return width, height

    def to_desktop(self, area: Point) -> Size:
        """In the units that --size is given in."""
        return self.to_pixels((area[0] / self.window.density, area[1] / self.window.density))

    def notify(self, text: str) -> None:
        """Shows a line over the picture for a moment."""
        self._notice, self._notice_until = text, monotonic() + _NOTICE_SECONDS

    def report_error(self, error: str) -> None:
        self.note(f"error: {error}")
        self.notify(error)

    def copy_and_print(self, text: str, notice: str) -> None:
        """Prints a result, and puts it on the clipboard."""
        self.window.copy(text)
        self.print(text, notice)

    def print(self, text: str, notice: str) -> None:
        self._say(text)
        sys.stdout.flush()
        self.notify(notice)

    def save_screenshot(self, name: str, pixels: NDArray[np.uint8]) -> None:
        """Into the working folder, under the first number that is free."""
        paths = (Path(f"{name}_{number:03}.png") for number in itertools.count(1))
        try:
            write_image(path := next(each for each in paths if not each.exists()), pixels)
        except (ProctexError, OSError) as error:
            self.report_error(str(error))
        else:
            self.print(str(path), f"Saved {path}")

    def request_screenshot(self, name: str, area: Point) -> None:
        """Saves this frame's lower left corner, once it is drawn."""
        self._pending_screenshot = name, area

    def performance(self, size: Size, animated: bool) -> str:
        """The frame rate, and what the picture of this size is doing."""
        view = self.progressive
        if view.finished and not animated:
            return "at rest"
        rate = f"{1 / np.median(self._durations):.0f} fps"
        share = view.drawn_size[0] / size[0]
        rate = rate if share == 1 else f"{rate} at {share:.0%} size"
        if progress := view.pipeline.progress:
            return f"{rate}, {progress[0].lower()} {progress[1]:.0%}"
        return rate

    def annotate(self, area: Point, keys: KeyHelp = (), error: str = "", status: str = "") -> None:
        """Shows these and the latest notice. H hides the keys and the status."""
        self.shows_help ^= self.input.pressed(glfw.KEY_H)
        if error != self._error:
            self._error = error
            delete_failed_shaders()
            if error:
                self.note(f"error: {error}")
        if self._pending_screenshot:
            return
        notice = self._notice if monotonic() < self._notice_until else ""
        if not self.shows_help:
            status, keys = "", ()
        self._overlay.show(Messages(status, keys, error, notice), area)

    def _open_gui(self) -> "Gui":
        from proctex.viewer.gui.gui import Gui

        return self.keep(Gui(self.window, self.input))

    def _begin(self) -> None:
        density = self.window.density
        width, height = (max(side, 1) for side in self.window.pixels)
        roomy = width / density > _ROOMY[0] and height / density > _ROOMY[1]
        self._scale = density * (1.25 if roomy else 1.0)
        self.area = (width / self._scale, height / self._scale)
        self.input.to_points = self.area[0] / max(self.window.size[0], 1)
        last, self._started = self._started, monotonic()
        self.progress_pump.begin()
        self._overlay.begin(self.area, self._scale, max(self._started - last, 1e-4))

    def _end(self) -> None:
        self.window.use()
        self._overlay.end()
        if self._pending_screenshot:
            (name, area), self._pending_screenshot = self._pending_screenshot, None
            size = self.to_pixels(area)
            rows = Image.frombytes("RGB", size, self.window.gl.screen.read((0, 0, *size)))
            self.save_screenshot(name, np.asarray(rows.resize(self.to_desktop(area)))[::-1])
        self.window.swap()
