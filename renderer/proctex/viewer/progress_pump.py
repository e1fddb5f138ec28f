"""Keeps the window answering while the engine does slow work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from proctex.support.progress import Listener, reporting
from proctex.viewer.input import Input
from proctex.viewer.watch import Watch
from proctex.viewer.window import Window


class ProgressPump:
    def __init__(self, window: Window, events: Input, delay: float) -> None:
        """Work that is over within `delay` seconds shows nothing."""
        self._delay = delay
        self._listeners: list[Listener] = []
        self.watch = Watch()  # a save of one of its files is a reason to give way
        self.stalled = False  # whether there has been slow work since `begin`
        self._window, self._events = window, events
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

    def run_interruptibly(self, work: Callable[[], object]) -> bool:
        """Gives the work up as soon as the user does anything. Returns whether it was finished."""
        window, count, size = self._window, self._events.count, self._window.pixels

        def report(label: str, done: int, total: int) -> None:
            window.gl.finish()  # or the driver would queue it all, and the next frame would wait
            self.report(label, done, total)
            window.take_events(0.0)
            changed = window.closing or window.minimised or window.pixels != size
            if changed or self._events.count != count or self.watch.touched():
                raise _Interrupted

        self.stalled = True
        try:
            with reporting(report):
                work()
        except _Interrupted:
            return False
        return True


class _Interrupted(Exception):
    pass
