"""Time and peak memory of a first screenshot, as a whole command; or how the window starts.

    python -m benchmarks.start_up
    xvfb-run -s "-screen 0 1280x720x24" python -m benchmarks.start_up --window

Cold means that neither proctex nor Mesa has anything cached. Python importing NumPy and making a
context is timed beside it: no screenshot can come sooner than that. The package is first compiled
to bytecode, as pip does when it installs.

The window plays the tour. It is timed from the start of the process to the first picture of the
scene, and then from each frame to the next.
"""

import argparse
import compileall
import itertools
import json
import statistics
import sys
import tempfile
import time
from pathlib import Path

import proctex
from benchmarks.timing import Usage, run_python

ROUNDS = 3
MOST_WARM_SECONDS, MOST_WARM_MEGABYTES, MOST_COLD_SECONDS = 1.5, 600, 15.0
MOST_SECONDS_TO_PICTURE, MOST_SECONDS_A_FRAME = 4.0, 0.5

_FLOOR = "import numpy; from proctex.gl.context import Context; Context()"


def timed(arguments: list[str], caches: Path) -> Usage:
    folders = {"PROCTEX_CACHE": str(caches / "proctex"), "MESA_SHADER_CACHE_DIR": str(caches)}
    return run_python(arguments, folders)


def window(seconds: float) -> int:
    print(f"{'':6}first picture, s   frames   median frame, ms   longest frame, ms")
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        for label, watched in (("cold", seconds), ("warm", seconds / 3)):
            file, start = Path(scratch, "frames.json"), time.time()
            timed(["-m", "benchmarks.window_child", str(watched), str(file)], Path(scratch))
            shown = json.loads(file.read_text())
            first, frames = shown[0] - start, [b - a for a, b in itertools.pairwise(shown)]
            median, longest = 1000 * statistics.median(frames), 1000 * max(frames)
            print(f"{label:6}{first:16.2f}{len(frames):9}{median:19.0f}{longest:20.0f}")
            missed |= first > MOST_SECONDS_TO_PICTURE or max(frames) > MOST_SECONDS_A_FRAME
    return int(missed)


def screenshot() -> int:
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


def main() -> int:
    parser = argparse.ArgumentParser(description="Times a first screenshot, or the window's start.")
    parser.add_argument("--window", action="store_true", help="time the window; needs a display")
    parser.add_argument("--seconds", type=float, default=30, help="for which a cold one is watched")
    options = parser.parse_args()
    compileall.compile_dir(proctex.__path__[0], quiet=1)
    return window(options.seconds) if options.window else screenshot()


if __name__ == "__main__":
    sys.exit(main())
