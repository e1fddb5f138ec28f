"""Has a second process compile a new scene's materials, while this one bakes its lightmap.

llvmpipe compiles on the thread that draws, and keeps the result in a cache on disk that all
processes share. With two cores, the courtyard's first picture comes a third sooner. Nothing waits
for the second process: whatever it has not reached, or if it fails, is compiled here as usual.
"""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import moderngl

from proctex.gl.capabilities import capabilities_of

_MOST_NUMBERS = 500  # so few fit in any pipe, and writing them cannot block


class ShaderPrewarm:
    """Runs `module`, which finds its job pickled in the file whose descriptor is its argument."""

    def __init__(self, gl: moderngl.Context, module: str) -> None:
        self._helps = capabilities_of(gl).quirks.shader_prewarm and _has_spare_processor_and_cache()
        self._module = module
        self._child: subprocess.Popen[bytes] | None = None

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
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", self._module, str(file.fileno())],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                pass_fds=[file.fileno()],
                env=os.environ | settings,
            )

    def send(self, numbers: Sequence[int]) -> None:
        """Writes them to the process's standard input and closes it, unless that is done."""
        if self._child and self._child.stdin and not self._child.stdin.closed:
            with suppress(OSError), self._child.stdin as pipe:
                pipe.write(" ".join(map(str, numbers[-_MOST_NUMBERS:])).encode())

    def release(self) -> None:
        if child := self._child:
            self._child = None
            with child:
                child.kill()


def _has_spare_processor_and_cache() -> bool:
    # In a frozen application, sys.executable is the application itself.
    if sys.platform != "linux" or not sys.executable or getattr(sys, "frozen", False):
        return False
    uncached = os.environ.get("MESA_SHADER_CACHE_DISABLE", "").lower() in ("1", "true", "y", "yes")
    return len(os.sched_getaffinity(0)) > 1 and not uncached
