"""Gives each of llvmpipe's threads a processor of its own.

Linux tends to wake them all on one, in a virtual machine above all, and a short piece of work is
over before it has spread them out.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path

_PREFIX = "llvmpipe-"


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
            for thread, number in numbers.items():
                os.sched_setaffinity(thread, {processors[number]})
