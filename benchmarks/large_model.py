"""The first picture of a generated model of a million triangles, and its frames after that.

    python -m benchmarks.large_model [--kind rock|terrain|bricks] [--triangles N ...]

The first picture is the whole of `proctex render`, with empty caches, ours and Mesa's. Frames have
one sample at 1280×720, from all round the model and from near to far, and take turns with moments
of the courtyard's tour.
"""

import argparse
import compileall
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import proctex
from benchmarks.start_up import timed
from benchmarks.timing import least_times

Points = NDArray[np.float64]
Triangles = NDArray[np.intp]

SIZE, VIEWS = (1280, 720), 12
MILLION, MOST_SECONDS, MOST_MEGABYTES, MOST_OVER_COURTYARD = 1_000_000, 10.0, 700, 2.0


def grid(cells: int) -> tuple[Points, Triangles]:
    """The unit square."""
    first = (np.arange(cells)[:, None] * (cells + 1) + np.arange(cells)).reshape(-1, 1)
    triangles = (first + np.array([0, 1, cells + 2, 0, cells + 2, cells + 1])).reshape(-1, 3)
    return np.indices((cells + 1, cells + 1)).reshape(2, -1).T / cells, triangles


def cube(cells: int) -> tuple[Points, Triangles]:
    """From -1 to 1."""
    square, triangles = grid(cells)
    face = np.column_stack([np.rint(square * cells) * 2 / cells - 1, np.ones(len(square))])
    sides = [np.roll(face, n % 3, axis=1) * (1, 1, 1, -1, -1, -1)[n] for n in range(6)]
    wound = [triangles[:, :: -1 if n < 3 else 1] + n * len(square) for n in range(6)]
    return np.vstack(sides).round(9), np.vstack(wound)


def roughness(points: Points) -> Points:
    """Seven octaves of waves, of which the shortest spans a few triangles in a million."""
    rng, height = np.random.default_rng(0), np.zeros(len(points))
    for octave in np.repeat(np.arange(7), 5):
        wave = rng.normal(size=3)
        wave *= 2.5 * 2 ** (octave + rng.random()) / np.linalg.norm(wave)
        height += 0.45**octave / 3 * np.sin(points @ wave + 7 * rng.random())
    return height


def rock(count: int) -> tuple[Points, Triangles]:
    """Closed, and rough at every scale, like a scan."""
    points, triangles = cube(round((count / 12) ** 0.5))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    return points * (2 + 0.25 * roughness(points))[:, None], triangles


def terrain(count: int) -> tuple[Points, Triangles]:
    square, triangles = grid(round((count / 2) ** 0.5))
    points = np.insert(square, 2, 0, axis=1)
    points[:, 2] = 0.03 * roughness(2 * points)
    return 200 * points, triangles[:, ::-1]


def bricks(count: int) -> tuple[Points, Triangles]:
    """Eight walls of separate boxes, which nothing can simplify while a brick is over a pixel."""
    corners, triangles = cube(1)
    side = round((count / 96) ** 0.5)
    places = np.indices((side, 8, side)).reshape(3, -1).T * (0.3, 4, 0.15)
    shifts = len(corners) * np.arange(len(places))[:, None, None]
    points = places[:, None] + corners * (0.14, 0.07, 0.065)
    return points.reshape(-1, 3), (triangles + shifts).reshape(-1, 3)


KINDS = {"rock": rock, "terrain": terrain, "bricks": bricks}


def write_model(path: Path, kind: str, count: int) -> None:
    """As a binary PLY file, with z up."""
    points, triangles = KINDS[kind](count)
    faces = np.zeros(len(triangles), [("corners", "u1"), ("indices", "<i4", 3)])
    faces["corners"], faces["indices"] = 3, triangles
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(points)}"]
    header += [f"property float {axis}" for axis in "xyz"]
    header += [
        f"element face {len(faces)}",
        "property list uchar int vertex_indices",
        "end_header\n",
    ]
    path.write_bytes("\n".join(header).encode() + points.astype("<f4").tobytes() + faces.tobytes())


def frames_over_the_courtyards(model: Path) -> NDArray[np.float64]:
    """For each view, over the courtyard's median."""
    scene, courtyard = proctex.load_scene(model, up="z"), proctex.load_scene("courtyard")
    camera = next(iter(scene.cameras.values()))
    x, y, z = np.subtract(camera.eye, camera.target)
    times = []
    with proctex.Renderer(SIZE) as ours, proctex.Renderer(SIZE) as theirs:
        for view, nearness in enumerate(np.geomspace(0.45, 3, VIEWS)):
            turned = complex(x, z) * np.exp(2.4j * view)
            eye = np.add(camera.target, nearness * np.array([turned.real, y, turned.imag]))
            at = (view + 0.5) / VIEWS * courtyard.tour.seconds
            jobs = [
                partial(ours.render, scene, camera=replace(camera, eye=tuple(eye))),
                partial(theirs.render, courtyard, at=at),
            ]
            times.append(least_times(jobs, 3))
    own, other = np.transpose(times)
    return np.asarray(own / np.median(other))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kind", choices=KINDS, default="rock")
    parser.add_argument("--triangles", type=int, nargs="+", default=[MILLION // 10, MILLION])
    parser.add_argument("--no-frames", action="store_true")
    options = parser.parse_args()
    compileall.compile_dir(proctex.__path__[0], quiet=1)
    met = True
    print(" triangles   first picture, s   peak MB   frame over the courtyard's: median, worst")
    # This process stays small, as a child's peak is never below its parent's.
    for count in options.triangles:
        with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(1) as child:
            model, ratios = Path(scratch, "model.ply"), np.array([np.nan])
            child.submit(write_model, model, options.kind, count).result()
            command = ["-m", "proctex", "render", str(model), "--up", "z", "-o", f"{scratch}/a.png"]
            seconds, peak = timed(command, Path(scratch))
            if not options.no_frames:
                ratios = child.submit(frames_over_the_courtyards, model).result()
        print(f"{count:10,}{seconds:19.1f}{peak / 1e6:10.0f}", end="")
        print(f"{np.median(ratios):37.2f}{ratios.max():7.2f}", flush=True)
        growth = max(count / MILLION, 1)
        met &= seconds <= MOST_SECONDS * growth and peak <= 1e6 * MOST_MEGABYTES * growth
        met &= not np.median(ratios) > MOST_OVER_COURTYARD
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
