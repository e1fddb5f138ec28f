"""Spreads batches of rays over the processor's cores. Embree and NumPy both release the GIL."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from proctex.support.progress import tracked

Item = TypeVar("Item")

RAYS_A_BATCH = 32_768  # so that a batch's arrays stay in the processor's cache
_MOST_THREADS = 12


def in_parallel(label: str, work: Callable[[Item], object], items: Sequence[Item]) -> None:
    """Reports progress on this thread, and stops soon if that raises."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS, len(items))
    if threads < 2:
        for item in tracked(label, items):
            work(item)
        return
    pool = ThreadPoolExecutor(threads, "proctex-rays")
    try:
        for future in tracked(label, [pool.submit(work, item) for item in items]):
            future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def slices(count: int, size: int = RAYS_A_BATCH) -> list[slice]:
    size = max(size, 1)
    return [slice(start, start + size) for start in range(0, count, size)]
