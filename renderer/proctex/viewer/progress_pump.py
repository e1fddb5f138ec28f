"""Keeps the window answering while the engine does slow work."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from proctex.support.progress import Listener, reporting
from proctex.viewer.window import Window


class ProgressPump:
    def __init__(self, window: Window, delay: float) -> None:
        """Work that is over within `delay` seconds shows nothing."""
        self._delay = delay
        self._listeners: list[Listener] = []
        self.stalled = False  # whether there has been slow work since `begin`
        self._window = window
        self._began = monotonic()

    def begin(self) -> None:
        """Call before each frame."""
        self._began, self.stalled = monotonic(), False
        self._window.show_progress("")

    @contextmanager
    def forwarding(self, listener: Listener) -> Iterator[None]:
        """Meanwhile, progress goes to the title bar and to `listener` too."""
        self._listeners.append(listener)
        try:
            with reporting(self.report):
                yield
        finally:
            self._listeners.remove(listener)

    def report(self, label: str, done: int, total: int) -> None:
        """Shows progress in the title: the engine is in the middle of using the context."""
        for listener in self._listeners:
            listener(label, done, total)
        if monotonic() > self._began + self._delay:
            self.stalled = True
            self._window.show_progress(f"{label} {done / total:.0%}")
            self._window.take_events(0.0)
