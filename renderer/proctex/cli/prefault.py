"""Has an idle core map the memory that a picture is about to need. Only with glibc.

A screenshot touches 90,000 new pages, and the main thread would stop for each. So the heap is grown
at once, and another thread has the kernel back it. That changes no contents, so it is safe while
malloc hands the memory out.
"""

import ctypes
import os
import sys
import threading

_HEAP, _STEP = 256 * 2**20, 8 * 2**20
# From malloc.h and mman.h.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_MMAP_MAX, _M_ARENA_MAX = -1, -3, -4, -8
_USUAL_MMAP_MAX, _LARGEST_MMAP_THRESHOLD = 65_536, 32 * 2**20
_MADV_POPULATE_WRITE = 23


def prefault_heap() -> None:
    if sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:
        return
    libc = ctypes.CDLL(None)
    if not (hasattr(libc, "gnu_get_libc_version") and (block := _free_block(libc))):
        return
    libc.madvise.argtypes = ctypes.c_void_p, ctypes.c_size_t, ctypes.c_int
    first = block + -block % _STEP

    def populate() -> None:
        for start in range(first, first + _HEAP - _STEP, _STEP):
            libc.madvise(start, _STEP, _MADV_POPULATE_WRITE)

    threading.Thread(target=populate, name="proctex-prefault", daemon=True).start()


def _free_block(libc: ctypes.CDLL) -> int | None:
    """Adds it to the top of the heap, and keeps malloc from giving it back."""
    libc.malloc.restype = ctypes.c_void_p
    # Setting either threshold stops glibc from raising this one by itself.
    libc.mallopt(_M_MMAP_THRESHOLD, _LARGEST_MMAP_THRESHOLD)
    libc.mallopt(_M_TRIM_THRESHOLD, _HEAP + _STEP)
    libc.mallopt(_M_ARENA_MAX, 1)  # or each worker thread would keep a heap of its own
    libc.mallopt(_M_MMAP_MAX, 0)
    block: int | None = libc.malloc(ctypes.c_size_t(_HEAP))
    libc.free(ctypes.c_void_p(block))
    libc.mallopt(_M_MMAP_MAX, _USUAL_MMAP_MAX)
    return block
