"""Has a second process compile a new scene's materials, while this one computes its light.

llvmpipe compiles on the thread that draws, and keeps the result in a cache on disk that all
processes share. Nothing waits for the second process: whatever it has not reached, or if it fails,
is compiled here as usual.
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

from proctex.materials.instance import MaterialInstance

_CHILD = "proctex.render.precompiler_child"
_MOST_PARTS = 500  # so few fit in any pipe, and writing them cannot block


class Precompiler:
    """It takes each list from the far end, so that the two processes meet in the middle."""

    def __init__(self, gl: moderngl.Context) -> None:
        self._helps = "llvmpipe" in gl.info["GL_RENDERER"] and _has_spare_processor_and_cache()
        self._child: subprocess.Popen[bytes] | None = None

    @property
    def awaits_parts(self) -> bool:
        return bool(self._child and self._child.stdin and not self._child.stdin.closed)

    def measure(self, instances: Sequence[MaterialInstance]) -> None:
        """Starts on the programs that find the average of each part's material instance."""
        self.release()
        if not self._helps:
            return
        # The working folder may have changed, and hold anything by now.
        folders = [*filter(Path.is_absolute, map(Path, sys.path)), Path(__file__).parents[3]]
        settings = {
            "PYTHONPATH": os.pathsep.join(map(str, folders)),
            "PROCTEX_CACHE": os.devnull,  # its own scene is not worth keeping
            "LP_NUM_THREADS": "0",
            "OPENBLAS_NUM_THREADS": "1",
        }
        with suppress(OSError), tempfile.TemporaryFile() as file:
            pickle.dump(instances, file)
            file.seek(0)
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-m", _CHILD, str(file.fileno())],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                pass_fds=[file.fileno()],
                env=os.environ | settings,
            )

    def draw(self, parts: Sequence[int]) -> None:
        """Goes on to the programs that draw these parts."""
        assert self._child and self._child.stdin
        with suppress(OSError), self._child.stdin as pipe:
            pipe.write(" ".join(map(str, parts[-_MOST_PARTS:])).encode())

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
