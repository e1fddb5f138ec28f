"""Timing a shader that runs over the whole screen."""

import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import moderngl

from benchmarks.timing import Clock, Job
from proctex.gl.capabilities import capabilities_of
from proctex.gl.program import FullscreenPass
from proctex.gl.source import Line, expand, join

SHADERS = Path(__file__).parent / "shaders"


def driver_clock(gl: moderngl.Context) -> Clock:
    """A software driver's work is processor time, which other programs disturb less."""
    return time.process_time if capabilities_of(gl).software else time.perf_counter


def draw_and_wait(gl: moderngl.Context, screen: FullscreenPass) -> None:
    screen.draw()
    gl.finish()


def noise_calls(gl: moderngl.Context, source: Sequence[Line], call: str) -> Job:
    """Draws eight calls a pixel. `call` is an expression of vec3 `p`, which `source` defines."""
    screen = FullscreenPass(
        gl, join(source, expand(SHADERS / "noise_calls.frag")), {"NOISE(p)": call}
    )
    return partial(draw_and_wait, gl, screen)
