"""Has a second process compile a new scene's materials, while this one bakes its lightmap.

llvmpipe compiles on the thread that draws, and keeps the result in a cache on disk that all
processes share. With two cores, the courtyard's first picture comes a third sooner. Nothing waits
for the second process: whatever it has not reached, or if it fails, is compiled here as usual.
"""

import io
import os
import pickle
import select
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

import moderngl

from proctex.gl.capabilities import capabilities_of

_MOST_NUMBERS = 500  # so few go through a pipe in one piece


class ShaderPrewarm:
    """Runs `module`, which gets its job and its orders, and replies, through a `Parent`.

    Neither process ever waits for the other to read.
    """

    def __init__(self, gl: moderngl.Context, module: str) -> None:
        self._helps = capabilities_of(gl).quirks.shader_prewarm and _has_spare_processor_and_cache()
        self._module = module
        self._child: subprocess.Popen[bytes] | None = None
        self._replies: IO[bytes] | None = None
        self._taken = 0  # bytes of them

    @property
    def is_running(self) -> bool:
        return self._child is not None and self._child.poll() is None

    def start(self, job: object) -> None:
        self.release()
        if not self._helps:
            return
        # The working folder may have changed, and hold anything by now.
        folders = [*filter(Path.is_absolute, map(Path, sys.path)), Path(__file__).parents[3]]
        settings = {
            "PYTHONPATH": os.pathsep.join(map(str, folders)),
            "PROCTEX_CACHE": os.devnull,  # its own scene is not worth keeping
            "PROCTEX_SHADER_PREWARM": "0",
            "LP_NUM_THREADS": "0",
            "OPENBLAS_NUM_THREADS": "1",
        }
        with suppress(OSError), tempfile.TemporaryFile() as file:
            pickle.dump(job, file)
            file.seek(0)
            self._replies, self._taken = tempfile.TemporaryFile(), 0  # noqa: SIM115 (see release)
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", self._module, str(file.fileno())],
                stdin=subprocess.PIPE,
                stdout=self._replies,
                stderr=subprocess.DEVNULL,
                pass_fds=[file.fileno()],
                env=os.environ | settings,
            )

    def send(self, numbers: Sequence[int]) -> None:
        """An order, in place of any earlier one. It is dropped if the pipe is full."""
        if self._child and self._child.stdin and self.is_running:
            line = " ".join(map(str, numbers[:_MOST_NUMBERS])) + "\n"
            with suppress(OSError):
                os.set_blocking(self._child.stdin.fileno(), False)
                os.write(self._child.stdin.fileno(), line.encode())

    def replies(self) -> Iterator[Any]:
        """Those that are new, and whole."""
        if self._replies:
            file = self._replies.fileno()
            unread = io.BytesIO(os.pread(file, os.fstat(file).st_size - self._taken, self._taken))
            before = self._taken
            with suppress(EOFError, pickle.UnpicklingError):
                while True:
                    reply, self._taken = pickle.load(unread), before + unread.tell()
                    yield reply

    def release(self) -> None:
        if child := self._child:
            self._child = None
            with child:
                child.kill()
        if replies := self._replies:
            self._replies = None
            replies.close()


class Parent:
    """The first process, as the second one sees it."""

    def __init__(self) -> None:
        with os.fdopen(int(sys.argv[1]), "rb") as file:
            self.job = pickle.load(file)
        self._replies = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)  # whatever a library prints is no reply
        self._lines = b""

    def order(self, wait: bool = False) -> list[int]:
        """The latest. Ends this process if the first one has gone."""
        while select.select([0], [], [], None if wait and not self._lines else 0)[0]:
            self._lines += os.read(0, 65536) or sys.exit()
        *whole, rest = self._lines.split(b"\n")
        self._lines = b"\n".join([*whole[-1:], rest])
        return [int(word) for line in whole[-1:] for word in line.split()]

    def reply(self, message: object) -> None:
        pickle.dump(message, self._replies)
        self._replies.flush()


def _has_spare_processor_and_cache() -> bool:
    # In a frozen application, sys.executable is the application itself.
    if sys.platform != "linux" or not sys.executable or getattr(sys, "frozen", False):
        return False
    uncached = os.environ.get("MESA_SHADER_CACHE_DISABLE", "").lower() in ("1", "true", "y", "yes")
    return len(os.sched_getaffinity(0)) > 1 and not uncached
