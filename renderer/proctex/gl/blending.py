"""How what is drawn combines with what the target holds."""

from collections.abc import Iterator
from contextlib import contextmanager

import moderngl
from moderngl import ONE, ONE_MINUS_SRC_ALPHA, SRC_ALPHA, ZERO

Factors = tuple[int, int, int, int]

ADDITIVE = (ONE, ONE, ONE, ONE)
# The source covers the target's colour by its alpha, and leaves the target's alpha.
OVER = (SRC_ALPHA, ONE_MINUS_SRC_ALPHA, ZERO, ONE)
_SRC1_COLOR, _SRC1_ALPHA = 0x88F9, 0x8589  # moderngl has no names for them
# The source is added to the target's colour, which the shader's second output has multiplied.
# The product of the two outputs' alphas is added to the target's.
DUAL_SOURCE = (ONE, _SRC1_COLOR, _SRC1_ALPHA, ONE)


def enable_blending(gl: moderngl.Context, factors: Factors) -> None:
    """And disables everything else."""
    gl.enable_only(moderngl.BLEND)
    gl.blend_func = factors  # type: ignore[assignment]  # moderngl's stubs know only pairs


@contextmanager
def blending(gl: moderngl.Context, factors: Factors) -> Iterator[None]:
    """Starts with no depth test, and ends with nothing enabled."""
    enable_blending(gl, factors)
    try:
        yield
    finally:
        # Mesa refuses several attachments under dual-source factors, even with blending off.
        enable_blending(gl, OVER)
        gl.enable_only(moderngl.NOTHING)
