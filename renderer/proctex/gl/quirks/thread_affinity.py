"""Gives each of llvmpipe's threads a processor of its own.

Linux tends to wake them all on one, in a virtual machine above all, and a short piece of work is
over before it has spread them out. While another thread works beside them they are better left
free, or one that waits its turn with a tile in hand holds up the rest: 6 % of a frame of `play`.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PREFIX = "llvmpipe-"
_processor_of: dict[int, int] = {}  # by thread


def spread_driver_threads() -> None:
    """Does nothing unless there is a thread for every processor, so that none is left idle."""
    if sys.platform != "linux":
        return
    with suppress(OSError, ValueError):
        tasks = Path("/proc/self/task").iterdir()
        names = {int(task.name): (task / "comm").read_text() for task in tasks}
        numbers = {
            thread: int(name.removeprefix(_PREFIX))
            for thread, name in names.items()
            if name.startswith(_PREFIX)
        }
        processors = sorted(os.sched_getaffinity(0))
        if set(numbers.values()) == set(range(len(processors))):
            _processor_of.clear()
            _processor_of.update({thread: processors[it] for thread, it in numbers.items()})
            _place(is_pinned=True)


@contextmanager
def driver_threads_unpinned() -> Iterator[None]:
    _place(is_pinned=False)
    try:
        yield
    finally:
        _place(is_pinned=True)


def _place(is_pinned: bool) -> None:
    if sys.platform != "linux":
        return
    for thread, processor in list(_processor_of.items()):
        if Path(f"/proc/self/task/{thread}").exists():  # its number may be another's by now
            with suppress(OSError):
                os.sched_setaffinity(thread, {processor} if is_pinned else os.sched_getaffinity(0))
