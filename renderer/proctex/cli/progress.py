"""Progress on standard error: a bar on a terminal, and an occasional line in a log."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from time import monotonic

from proctex.cli.messages import note, printable
from proctex.support.progress import Listener, reporting

_QUIET_SECONDS = 1.0  # work that is over sooner shows nothing
_SECONDS_BETWEEN_LINES = 5.0


@contextmanager
def showing_progress() -> Iterator[Listener]:
    """Shows the engine's slow work, and whatever is reported to the function it gives."""
    display = _Bars() if sys.stderr.isatty() else _Lines()
    shown_from = monotonic() + _QUIET_SECONDS

    def report(label: str, done: int, total: int) -> None:
        if monotonic() >= shown_from:
            display.show(printable(label), done, total)

    try:
        with reporting(report):
            yield report
    finally:
        display.close()


class _Bars:
    def __init__(self) -> None:
        from rich import progress
        from rich.console import Console

        self._bars = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.MofNCompleteColumn(),
            progress.TimeRemainingColumn(),
            progress.TextColumn("left"),
            console=Console(stderr=True, markup=False, highlight=False, emoji=False),
            transient=True,
            redirect_stdout=False,
            refresh_per_second=4,
            speed_estimate_period=300,
        )
        self._tasks: dict[str, progress.TaskID] = {}

    def show(self, label: str, done: int, total: int) -> None:
        self._bars.start()
        if label not in self._tasks:
            self._tasks[label] = self._bars.add_task(label, total=total, completed=done)
        self._bars.update(self._tasks[label], total=total, completed=done)
        if done >= total:
            self._bars.remove_task(self._tasks.pop(label))

    def close(self) -> None:
        self._bars.stop()


class _Lines:
    def __init__(self) -> None:
        self._first: dict[str, tuple[float, int]] = {}  # when each label came, and how far it was
        self._last_line = 0.0

    def show(self, label: str, done: int, total: int) -> None:
        now = monotonic()
        if label in self._first and now < self._last_line + _SECONDS_BETWEEN_LINES:
            return
        since, before = self._first.setdefault(label, (now, done))
        line, self._last_line = f"{label}: {done} of {total}", now
        if before < done < total:
            seconds = (now - since) * (total - done) / (done - before)
            line += f", {timedelta(seconds=round(seconds))} left"
        note(line)

    def close(self) -> None:
        sys.stderr.flush()
