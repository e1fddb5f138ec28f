"""Calls a material once, in a loop, for the three heights of a bump.

Mesa links that a third sooner than three calls. The runs still share their work, as it unrolls any
loop that fills an array and holds no other loop. Other compilers may not, so they get three calls.
"""

import moderngl

from proctex.gl.capabilities import capabilities_of


def one_call_defines(gl: moderngl.Context, has_loops: bool) -> dict[str, int]:
    """For shaders/passes/surface/bump.glsl."""
    return {"PROCTEX_ONE_CALL": int(capabilities_of(gl).quirks.one_call and not has_loops)}
