"""Spreads batches of work over the processor's cores. Embree and NumPy both release the GIL."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from proctex.support.progress import tracked

Item = TypeVar("Item")

_MOST_THREADS = 12


def in_parallel(label: str, work: Callable[[Item], object], items: Sequence[Item]) -> None:
    """Reports progress on this thread, and stops soon if that raises."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS, len(items))
    if threads < 2:
        for item in tracked(label, items):
            work(item)
        return
    pool = ThreadPoolExecutor(threads, "proctex-worker")
    try:
        for future in tracked(label, [pool.submit(work, item) for item in items]):
            future.result()
    finally:
        pool.shutdown(cancel_futures=True)
