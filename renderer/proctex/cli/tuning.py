"""Settings for a process that runs one command, and is judged by how soon it ends."""

import gc
import os
import sys

_FIRST_COLLECTION, _LATER_COLLECTIONS = 600_000, 50_000  # new objects


def start_quickly() -> None:
    """Call before the imports. They make many objects and no garbage."""

    def collect_as_usual(*_: object) -> None:
        gc.set_threshold(_LATER_COLLECTIONS)

    gc.set_threshold(_FIRST_COLLECTION)
    gc.callbacks.append(collect_as_usual)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # it would search every package
    if sys.argv[1:2] == ["render"]:
        from proctex.cli.prefault import prefault_heap

        prefault_heap()


def end_quickly() -> None:
    """Python would look for garbage in all that it has loaded, as it exits."""
    gc.freeze()
