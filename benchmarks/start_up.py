"""Time and peak memory of a first screenshot, as a whole command.

    python -m benchmarks.start_up

Cold means that neither proctex nor Mesa has anything cached. Python importing NumPy and making a
context is timed beside it: no screenshot can come sooner than that. The package is first compiled
to bytecode, as pip does when it installs.
"""

import compileall
import statistics
import sys
import tempfile
from pathlib import Path

import proctex
from benchmarks.timing import Usage, run_python

ROUNDS = 3
MOST_WARM_SECONDS, MOST_WARM_MEGABYTES, MOST_COLD_SECONDS = 2.0, 600, 15.0

_FLOOR = "import numpy; from proctex.gl.context import Context; Context()"


def timed(arguments: list[str], caches: Path) -> Usage:
    folders = {"PROCTEX_CACHE": str(caches / "proctex"), "MESA_SHADER_CACHE_DIR": str(caches)}
    return run_python(arguments, folders)


def main() -> int:
    compileall.compile_dir(proctex.__path__[0], quiet=1)
    runs: dict[str, list[Usage]] = {}
    for _ in range(ROUNDS):
        with tempfile.TemporaryDirectory() as scratch:
            render = ["-m", "proctex", "render", "-o", f"{scratch}/first.png"]
            for label, arguments in (
                ("cold", render),
                ("warm", render),
                ("NumPy and a context", ["-c", _FLOOR]),
                ("--help", ["-m", "proctex", "--help"]),
            ):
                runs.setdefault(label, []).append(timed(arguments, Path(scratch)))
    seconds = {
        label: statistics.median(run.seconds for run in each) for label, each in runs.items()
    }
    peaks = {label: max(run.peak_bytes / 1e6 for run in each) for label, each in runs.items()}
    print(f"{'':22}seconds   over NumPy and a context   peak MB")
    for label, own in seconds.items():
        ratio = own / seconds["NumPy and a context"]
        print(f"{label:22}{own:7.2f}{ratio:27.1f}{peaks[label]:10.0f}")
    warm = seconds["warm"] <= MOST_WARM_SECONDS and peaks["warm"] <= MOST_WARM_MEGABYTES
    return 0 if warm and seconds["cold"] <= MOST_COLD_SECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
