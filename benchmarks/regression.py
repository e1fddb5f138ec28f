"""Frame times of this checkout over those of an earlier commit, or of other settings.

    python -m benchmarks.regression [COMMIT] [--set VARIABLE=VALUE]... [--moments N]

Each side draws the courtyard's tour at 1280×720 through `Renderer.render`, in a process of its own.
They take turns frame by frame, so the machine's drift falls on both alike. `--set` applies to the
other side: `--set PROCTEX_GUARD_BAND=0` shows what that workaround is worth.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
FRAMES_A_MOMENT = 5
MOST_RATIO = 1.1

_CHILD = """
import sys, time, proctex
scene = proctex.load_scene("courtyard")
with proctex.Renderer((1280, 720)) as renderer:
    for line in sys.stdin:
        share, frame = map(float, line.split())
        clock, processor = time.perf_counter(), time.process_time()
        renderer.render(scene, at=share * scene.tour.seconds + frame / 30)
        print(time.perf_counter() - clock, time.process_time() - processor, flush=True)
"""

Timer = Callable[[float, int], list[float]]  # seconds by the clock, and of the processors


@contextmanager
def timer(checkout: Path, variables: Mapping[str, str]) -> Iterator[Timer]:
    with subprocess.Popen(
        [sys.executable, "-c", _CHILD],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env={**os.environ, **variables, "PYTHONPATH": str(checkout / "renderer")},
    ) as child:

        def draw(share: float, frame: int) -> list[float]:
            assert child.stdin and child.stdout
            print(share, frame, file=child.stdin, flush=True)
            return [float(word) for word in child.stdout.readline().split()]

        yield draw


@contextmanager
def checked_out(commit: str | None) -> Iterator[Path]:
    if commit is None:
        yield ROOT
        return
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        yield Path(folder)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?")
    parser.add_argument("--set", action="append", default=[], metavar="VARIABLE=VALUE")
    parser.add_argument("--moments", type=int, default=30)
    arguments = parser.parse_args()
    variables = dict(each.split("=", 1) for each in arguments.set)
    with ExitStack() as stack:
        other = stack.enter_context(checked_out(arguments.commit))
        sides = [stack.enter_context(timer(*each)) for each in ((ROOT, {}), (other, variables))]
        moments = []
        for share in (np.arange(arguments.moments) + 0.5) / arguments.moments:
            # The first frame compiles, and brings the near shadows here.
            frames = [[side(share, at) for side in sides] for at in range(-1, FRAMES_A_MOMENT)]
            moments.append(np.median(frames[1:], axis=0))
    ours, theirs = np.swapaxes(moments, 0, 1)
    ratios = np.median(ours / theirs, axis=0)
    print("median of the moments   this ms   other ms   ratio")
    for column, label in enumerate(("by the clock", "of the processors")):
        this, that = (1e3 * np.median(side[:, column]) for side in (ours, theirs))
        print(f"{label:21}{this:10.1f}{that:11.1f}{ratios[column]:8.3f}")
    return 0 if ratios[0] <= MOST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
