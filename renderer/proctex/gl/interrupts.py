"""Puts off Ctrl-C during a call that an exception would crash."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Python's handlers of the signals to stop run after the block, not in it."""
    # They only ever run on the main thread.
    on_main = threading.current_thread() is threading.main_thread()
    stops = (signal.SIGINT, signal.SIGTERM) if on_main else ()
    handlers = {int(stop): it for stop in stops if callable(it := signal.getsignal(stop))}
    arrived: list[int] = []
    try:
        for stop in handlers:
            signal.signal(stop, lambda number, _: arrived.append(number))
        yield
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
        for stop in arrived:
            handlers[stop](stop, None)
