"""What each material costs over a whole screen, in calls of 2D simplex noise.

    python -m benchmarks.material_cost [MATERIAL ...]

Materials run alone, with no mapping and no light. Each is timed in turn with an empty material,
whose time is taken off, and with one of eight simplex calls. On a software driver the times are
processor time.
"""

import sys
from functools import partial
from pathlib import Path

import moderngl
import numpy as np

from benchmarks.screens import SHADERS, draw_and_wait, driver_clock
from benchmarks.timing import seconds
from proctex.gl.context import temporary_context
from proctex.gl.program import FullscreenPass
from proctex.gl.source import expand, join
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material, material_names
from proctex.materials.shader import assemble, constants_of, uniforms_of

SIZE = (1280, 720)
ROUNDS = 13
SCREEN_FILLING = ("grass", "paving_cobbles", "paving_setts", "plaster", "roof_tiles")
MOST_CALLS = 8.0

_UNIT_CALLS = 8


def screen_of(
    gl: moderngl.Context, material: str | Path, still: bool, bump: bool = True
) -> FullscreenPass:
    instance = MaterialInstance(load_material(material))
    head = assemble(instance.material, "passes/common/evaluate.glsl", constants_of(instance))
    switches = {"BUMP": int(bump), "PROCTEX_DETAIL": int(still), "PROCTEX_ANISOTROPIC": int(still)}
    screen = FullscreenPass(gl, join(head, expand(SHADERS / "cost.frag")), switches)
    screen.set(uniforms_of(instance) | {"u_steps": (0.004, 0.001, -0.002, 0.007), "u_time": 1.0})
    return screen


def main(materials: list[str]) -> int:
    print("material        in motion    in stills   ms in motion")
    met = True
    with temporary_context() as gl:
        Target(gl, SIZE).use()
        clock = driver_clock(gl)
        scale = [
            screen_of(gl, SHADERS / f"{n}_calls.glsl", False, False) for n in ("no", "simplex")
        ]
        for material in materials:
            with screen_of(gl, material, False) as moving, screen_of(gl, material, True) as still:
                jobs = [partial(draw_and_wait, gl, each) for each in (*scale, moving, still)]
                times = [[seconds(job, clock) for job in jobs] for _ in range(ROUNDS + 1)]
            # The first round compiles. The machine's speed drifts, so each round is its own ratio.
            empty, unit, *own = np.transpose(times[1:])
            calls = _UNIT_CALLS * np.median((np.array(own) - empty) / (unit - empty), axis=1)
            over = material in SCREEN_FILLING and calls[0] > MOST_CALLS
            print(
                f"{Path(material).stem:16}{calls[0]:8.1f}{calls[1]:11.1f}{1e3 * own[0].min():15.1f}"
                f"{f'   over {MOST_CALLS:g}' if over else ''}",
                flush=True,
            )
            met &= not over
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or material_names()))
