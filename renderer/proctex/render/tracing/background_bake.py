"""Bakes light on another thread, so that the window goes on drawing."""

import threading
from collections.abc import Iterator
from typing import Generic, TypeVar

from proctex.support.progress import reporting

Baked = TypeVar("Baked")


class BackgroundBake(Generic[Baked]):
    def __init__(self, stages: Iterator[Baked], after: "BackgroundBake[Baked] | None") -> None:
        """Gives up the bake that it comes `after`, and starts once that has stopped."""
        self.progress = ("Lighting", 0.0)
        self._latest: Baked | None = None
        self._error: Exception | None = None
        self._cancelled = False
        if after:
            after._cancelled = True
        self._thread = threading.Thread(None, self._run, "proctex-light", (stages, after))
        self._thread.daemon = True
        self._thread.start()

    def latest(self) -> Baked | None:
        """The best so far. Raises whatever stopped the bake."""
        if self._error:
            raise self._error
        return self._latest

    def release(self) -> None:
        self._cancelled = True
        self._thread.join()

    def _run(self, stages: Iterator[Baked], after: "BackgroundBake[Baked] | None") -> None:
        if after:
            after._thread.join()
        try:
            with reporting(self._report):
                self._report("Lighting", 0, 1)
                for self._latest in stages:
                    pass
        except _Cancelled:
            pass
        except Exception as error:
            self._error = error

    def _report(self, label: str, done: int, total: int) -> None:
        if self._cancelled:
            raise _Cancelled
        self.progress = label, done / total


class _Cancelled(Exception):
    pass
