"""Frame times along a scene's tour at 1280×720, beside a yardstick, the floor and pyrender.

    python -m benchmarks.frames [--scene SCENE] [--moments N] [--scale SHARE] [--no-pyrender]

At each moment, a few consecutive frames of the tour at 30 a second are timed in turn with the
others, by the clock, and the moment's figure is their median. Frames go through `Renderer.play`,
and through `Renderer.render` at one sample, and are read back. The host's time is what this thread
spends on a frame if the driver is given nothing to draw or clear.
"""

import argparse
import sys
import time
from contextlib import ExitStack
from functools import partial
from unittest import mock

import moderngl
import numpy as np
from numpy.typing import NDArray

import proctex
from benchmarks import rivals
from benchmarks.timing import Job, seconds
from proctex.gl.context import temporary_context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.scene.scene import Scene

SIZE = (1280, 720)
FRAMES_A_MOMENT = 5
SETTLING = 3  # frames of `play`, of which the first is a full one
# In yardsticks, at the median and at the worst.
GOALS = {"play": (1.0, 1.5), "render without detail": (1.6, 2.4), "render": (1.6, 2.4)}
MOST_HOST_MS = 2.0


def milliseconds(job: Job) -> float:
    return 1e3 * seconds(job)


def measure(
    scene: Scene, moments: NDArray[np.float64], settings: dict[str, float], with_pyrender: bool
) -> NDArray[np.float64]:
    """For each moment: play, render without and with detail, yardstick, flat colour, pyrender."""
    with ExitStack() as stack:
        player, renderer = (stack.enter_context(proctex.Renderer(SIZE)) for _ in range(2))
        others = [stack.enter_context(rivals.yardstick(SIZE))]
        others.append(stack.enter_context(rivals.flat_colour(scene, SIZE)))
        peer = stack.enter_context(rivals.pyrender(scene, SIZE)) if with_pyrender else None
        if peer:
            peer(scene.tour.camera(0))
        print("second    play   plain  render  yardstick    flat  pyrender   (ms)")
        rows = []
        for moment in moments:
            # One more than are timed, as `play` starts on each frame during the one before.
            times = moment + np.arange(-SETTLING, FRAMES_A_MOMENT + 1) / 30
            frames, timed = player.play(scene, times, **settings), []
            for at in times[:-1]:
                jobs: list[Job] = [partial(next, frames)]
                jobs += [partial(renderer.render, scene, at=at, detail=it) for it in (False, True)]
                jobs += [partial(other, scene.tour.camera(at)) for other in others]
                timed.append(list(map(milliseconds, jobs)))
            theirs = milliseconds(partial(peer, scene.tour.camera(moment))) if peer else np.nan
            rows.append((*np.median(timed[SETTLING:], axis=0), theirs))
            print("{:6.1f}{:8.1f}{:8.1f}{:8.1f}{:11.1f}{:8.1f}{:10.0f}".format(moment, *rows[-1]))
    return np.array(rows)


def host_milliseconds(scene: Scene, moments: NDArray[np.float64]) -> float:
    def frame(at: float) -> float:
        began = time.thread_time()
        pipeline.draw(scene, FrameRequest(scene.tour.camera(at), SIZE, at, detail=False))
        return time.thread_time() - began

    def nothing(*_: object, **__: object) -> None:
        pass

    with temporary_context() as gl, Pipeline(gl) as pipeline:
        for moment in moments:
            frame(moment)
        with (
            mock.patch.object(moderngl.VertexArray, "render", nothing),
            mock.patch.object(moderngl.Framebuffer, "clear", nothing),
        ):
            return 1e3 * float(np.median([frame(at + n / 30) for at in moments for n in range(20)]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scene", default="courtyard")
    parser.add_argument("--moments", type=int, default=30)
    parser.add_argument("--scale", type=float, help="for Renderer.play, in place of its default")
    parser.add_argument("--no-pyrender", action="store_true")
    arguments = parser.parse_args()
    scene = proctex.load_scene(arguments.scene)
    moments = (np.arange(arguments.moments) + 0.5) / arguments.moments * scene.tour.seconds
    settings = {"scale": arguments.scale} if arguments.scale else {}
    *ours, unit, flat, theirs = measure(scene, moments, settings, not arguments.no_pyrender).T

    print(f"\nyardstick: {np.median(unit):.1f} ms")
    print(f"flat colour: {np.median(flat):.1f} ms, {np.median(flat / unit):.2f} yardsticks")
    met = True
    for (name, goals), times in zip(GOALS.items(), ours, strict=True):
        median, worst = np.median(times / unit), (times / unit).max()
        print(f"{name}, median: {np.median(times):.1f} ms, {median:.2f} (goal {goals[0]})")
        print(f"{name}, worst: {times.max():.1f} ms, {worst:.2f} (goal {goals[1]})")
        if not arguments.no_pyrender:
            print(f"pyrender: {np.median(theirs):.0f} ms, {np.median(theirs / times):.1f} × {name}")
        met &= median <= goals[0] and worst <= goals[1]
    host = host_milliseconds(scene, moments)
    print(f"host: {host:.2f} ms (goal {MOST_HOST_MS})")
    return 0 if met and host <= MOST_HOST_MS else 1


if __name__ == "__main__":
    sys.exit(main())
