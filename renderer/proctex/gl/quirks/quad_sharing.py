"""Lets the four pixels of a 2×2 quad share their texture lookups, through derivatives.

On llvmpipe a lookup costs as much as several noise calls, and a derivative next to nothing.
Without the sharing, a frame of the courtyard takes a tenth longer.

It needs a derivative to be the exact difference from the pixel's own neighbour, whatever the value
was made from. That is so on llvmpipe, but GLSL does not promise it: a GPU may give one coarse
derivative for the whole quad, and a derivative of a derivative is undefined. There every pixel
makes its own lookups.
"""

import moderngl

from proctex.gl.capabilities import capabilities_of


def quad_sharing_defines(gl: moderngl.Context) -> dict[str, int]:
    """For the shaders that include shaders/passes/common/quad_sharing.glsl."""
    return {"PROCTEX_QUAD_SHARING": int(capabilities_of(gl).quirks.quad_sharing)}
