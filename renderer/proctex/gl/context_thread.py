"""The one thread that creates and destroys contexts, and lives as long as the process.

On Windows a context draws through a hidden window. That window is destroyed when the thread that
made it ends, and no other thread may destroy it. Any thread may make the context current.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from queue import SimpleQueue
from typing import Any, TypeVar

Result = TypeVar("Result")

# Unlike an executor, a SimpleQueue can be used from a finalizer, and from atexit.
_jobs: SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = SimpleQueue()
_starting = threading.Lock()
_thread: threading.Thread | None = None


def on_context_thread(job: Callable[[], Result]) -> Result:
    """Waits for the job, and returns or raises what it does."""
    if threading.current_thread() is _started():  # the garbage collector runs there too
        return job()
    future: Future[Result] = Future()
    _jobs.put((job, future))
    return future.result()


def _started() -> threading.Thread:
    global _thread
    if not _thread:
        with _starting:
            if not _thread:
                thread = threading.Thread(target=_serve, name="proctex-contexts", daemon=True)
                thread.start()
                _thread = thread
    return _thread


def _serve() -> None:
    while True:
        _run(*_jobs.get())


def _run(job: Callable[[], Result], future: Future[Result]) -> None:
    try:
        future.set_result(job())
    except BaseException as error:
        future.set_exception(error)
