"""Noise beside its peers: shaders against webgl-noise, and arrays against pyfastnoiselite.

    python -m benchmarks.noise [shaders | grid | kinds ...]

Shaders are called eight times a pixel in one harness, whose own time is taken off; on a software
driver their times are processor time. Arrays are timed by the clock, until they are in hand.
`kinds` lists what each kind costs, and has no target.
"""

import subprocess
import sys
import time
from functools import partial

import numpy as np

from benchmarks.peers import python_module, webgl_noise
from benchmarks.screens import driver_clock, noise_calls
from benchmarks.timing import least_times
from proctex import noise
from proctex.gl.context import temporary_context
from proctex.gl.source import generated, library
from proctex.gl.target import Target

ROUNDS = 16
SCREEN = (768, 768)
CALLS = 8
# Our function, the dimension, their file and function, and the least ratio.
RACES = (
    ("simplex", 2, "simplex/2d", "snoise", 2.0),
    ("simplex", 3, "simplex/3d", "snoise", 2.0),
    ("perlin", 2, "classic/2d", "cnoise", 1.5),
    ("perlin", 3, "classic/3d", "cnoise", 1.5),
)
GRID = (2048, 2048)
COARSE_CELL = 16  # texels
LEAST_GRID_RATIO = 12.0
MOST_MEMORY_GROWTH = 2.0  # bytes for each byte more of result


def race_shaders() -> bool:
    print("shader        ns a call   webgl-noise   ratio   target")
    met = True
    with temporary_context() as gl:
        Target(gl, SCREEN).use()
        clock = driver_clock(gl)
        for name, dimensions, file, theirs, target in RACES:
            point = f"(vec{dimensions}(p))"
            jobs = (
                noise_calls(gl, (), "p.x"),
                noise_calls(gl, library(f"noise/{name}.glsl"), name + point),
                noise_calls(gl, generated(file, webgl_noise(file).splitlines()), theirs + point),
            )
            empty, *both = least_times(jobs, ROUNDS, clock)
            ours, peer = (1e9 * (each - empty) / (CALLS * SCREEN[0] * SCREEN[1]) for each in both)
            label = f"{name} {dimensions}D"
            print(f"{label:14}{ours:9.2f}{peer:14.2f}{peer / ours:8.2f}{target:9.1f}", flush=True)
            met &= peer / ours >= target
    return met


def race_grid() -> bool:
    module = python_module("pyfastnoiselite.pyfastnoiselite", "pyfastnoiselite==0.0.7")
    peer = module.FastNoiseLite()
    peer.noise_type, peer.frequency = module.NoiseType.NoiseType_OpenSimplex2, 8 / GRID[1]
    # The peer needs its coordinates, and is not charged for making them.
    coordinates = np.indices(GRID, np.float32).reshape(2, -1)
    jobs = partial(noise.grid, "simplex", GRID), partial(peer.gen_from_coords, coordinates)
    print("\nsimplex grid         ms   pyfastnoiselite   ratio   target")
    ratios = []
    for label, clock, target in (
        ("by the clock", time.perf_counter, f"{LEAST_GRID_RATIO:9.1f}"),
        ("processor time", time.process_time, ""),
    ):
        ours, theirs = least_times(jobs, ROUNDS, clock)
        ratios.append(theirs / ours)
        print(f"{label:16}{1e3 * ours:7.1f}{1e3 * theirs:18.1f}{ratios[-1]:8.1f}{target}")
    peer.frequency = 1 / COARSE_CELL  # too coarse for neighbours to share a lookup
    coarse = partial(jobs[0], frequency=GRID[1] / COARSE_CELL)
    ours, theirs = least_times((coarse, jobs[1]), ROUNDS)
    print(
        f"{f'cells of {COARSE_CELL}':16}{1e3 * ours:7.1f}{1e3 * theirs:18.1f}{theirs / ours:8.1f}"
    )
    if sys.platform != "linux":
        return ratios[0] >= LEAST_GRID_RATIO

    sides = (GRID[0], 4 * GRID[0])
    results = [4 * side**2 / 2**20 for side in sides]
    peaks = [_peak_megabytes(side) for side in sides]
    growth = (peaks[1] - peaks[0]) / (results[1] - results[0])
    print(
        f"memory: {growth:.2f} times the result (at most {MOST_MEMORY_GROWTH:g}), "
        f"plus {peaks[0] - growth * results[0]:.0f} MB for Python and the driver"
    )
    return ratios[0] >= LEAST_GRID_RATIO and growth <= MOST_MEMORY_GROWTH


def _peak_megabytes(side: int) -> float:
    """From /proc: the peak that `run_python` gives would start from this process's own."""
    code = f"import proctex; proctex.noise.grid('simplex', {side, side})"
    command = [sys.executable, "-c", f"{code}; print(open('/proc/self/status').read())"]
    words = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    return int(words[words.index("VmHWM:") + 1]) / 1024


def list_kinds() -> bool:
    print("\ngrid of 512 × 512, processor time over 2D simplex's")
    print(f"{'':16}" + "".join(f"{count:6}D" for count in range(1, 5)))
    unit = partial(noise.grid, "simplex", (512, 512))
    for name, kind in noise.KINDS.items():
        costs = {}
        for count in kind.dimensions:
            shape = (512, 512) if count > 1 else (512 * 512,)
            job = partial(noise.grid, name, shape, offset=(0.3,) * count)
            own, simplex = least_times((job, unit), 5, time.process_time)
            costs[count] = f"{own / simplex:.1f}"
        print(f"{name:16}" + "".join(f"{costs.get(n, ''):>7}" for n in range(1, 5)), flush=True)
    return True


PARTS = {"shaders": race_shaders, "grid": race_grid, "kinds": list_kinds}

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(PARTS):
        sys.exit(__doc__)
    verdicts = [PARTS[part]() for part in sys.argv[1:] or PARTS]
    sys.exit(0 if all(verdicts) else 1)
