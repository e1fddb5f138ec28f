"""An OpenGL context that needs no window."""

import os
import sys
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, Self

import moderngl

from proctex.errors import ProctexError
from proctex.gl.binding import context_set_aside
from proctex.gl.capabilities import capabilities_of
from proctex.gl.context_thread import on_context_thread
from proctex.gl.error_check import DriverError, check_context
from proctex.gl.quirks.thread_affinity import spread_driver_threads

_MOST_EGL_DEVICES = 8

if sys.platform.startswith("linux"):
    REMEDY = (
        "Install a driver; on Debian or Ubuntu: apt install libegl1 libgl1 libgl1-mesa-dri; "
        "on Fedora: dnf install mesa-libEGL mesa-libGL mesa-dri-drivers."
    )
else:
    REMEDY = "Install or update the graphics driver."


class NoOpenGLError(ProctexError):
    def __init__(self, failures: list[str]) -> None:
        super().__init__(
            f"no OpenGL 3.3 context could be made. {REMEDY} `proctex doctor` shows what was tried."
        )
        self.failures = failures


class Context:
    """Use `gl` only inside `with context.current():`, which leaves other contexts undisturbed."""

    def __init__(self) -> None:
        refuse_if_forked()
        self.failures: list[str] = []
        self.method, self.gl = on_context_thread(lambda: _create(self.failures))
        spread_driver_threads()
        self._lock = threading.RLock()
        self._finalizer = weakref.finalize(self, _destroy, self.gl)
        self._finalizer.atexit = False

    @property
    def released(self) -> bool:
        return not self._finalizer.alive

    @contextmanager
    def current(self) -> Iterator[moderngl.Context]:
        refuse_if_forked()
        with self._lock, context_set_aside():
            # Checked under the lock: the driver would crash on a context that is gone.
            if self.released:
                raise ProctexError("this OpenGL context is closed. Make a new one.")
            self.gl.mglo.__enter__()
            try:
                yield self.gl
            except DriverError:
                raise
            except (moderngl.Error, ProctexError):
                check_context(self.gl)  # in a lost context, sound shaders and targets fail too
                raise

    def release(self) -> None:
        """Frees the context and every object in it."""
        with self._lock:
            self._finalizer()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()


@contextmanager
def temporary_context() -> Iterator[moderngl.Context]:
    """A context that is current during the block, and gone after it."""
    with Context() as context, context.current() as gl:
        yield gl


@cache
def _first_process() -> int:
    return os.getpid()


def refuse_if_forked() -> None:
    if _first_process() != os.getpid():
        raise ProctexError(
            "this process was forked from one that had used OpenGL, and the driver does not "
            'survive that. Start workers with multiprocessing.get_context("spawn").'
        )


def _destroy(gl: moderngl.Context) -> None:
    # A forked child has the driver's memory but not its threads, and would wait for them for ever.
    if os.getpid() == _first_process():
        on_context_thread(lambda: _release(gl))


def _release(gl: moderngl.Context) -> None:
    with context_set_aside():
        gl.release()


def _create(failures: list[str]) -> tuple[str, moderngl.Context]:
    with context_set_aside():
        method, gl = _first_that_works(failures)
        capabilities_of(gl)
    return method, gl


def _first_that_works(failures: list[str]) -> tuple[str, moderngl.Context]:
    # moderngl.get_context() hands out the newest context; the caller's should stay that one.
    store = moderngl._store  # type: ignore[attr-defined]
    default = store.default_context
    for method, settings in _methods(failures):
        try:
            return method, moderngl.create_context(require=330, standalone=True, **settings)
        except Exception as error:  # glcontext raises nothing more specific
            failures.append(f"{method}: {error}")
        finally:
            store.default_context = default
    raise NoOpenGLError(failures)


def _methods(failures: list[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    if not sys.platform.startswith("linux"):
        yield "the system's OpenGL", {}
        return
    # The plain .so names come only with development packages.
    egl = {"backend": "egl", "libgl": "libGL.so.1", "libegl": "libEGL.so.1"}
    for device in range(_MOST_EGL_DEVICES):
        yield f"EGL device {device}", egl | {"device_index": device}
        if any(word in failures[-1] for word in ("device index", "not found", "not loaded")):
            break
    if os.environ.get("DISPLAY"):
        yield "X11", {"libgl": "libGL.so.1", "libx11": "libX11.so.6"}
    else:
        failures.append("X11: DISPLAY is not set")
