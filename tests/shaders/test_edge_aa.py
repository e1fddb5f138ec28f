"""Edge smoothing has a form for llvmpipe and one for every other driver."""

import numpy as np
import pytest

from proctex.gl.context import Context
from proctex.gl.program import FullscreenPass
from proctex.gl.target import Target, is_software

SIDE = 48


def test_both_forms_smooth_a_slanted_shape_alike():
    y, x = (np.indices((8 * SIDE, 8 * SIDE)) + 0.5) / 8
    inside = np.maximum(abs(x + 0.17 * y - 28), abs(y - 0.3 * x - 17)) < 17
    covered = 255 * inside.reshape(SIDE, 8, SIDE, 8).mean(axis=(1, 3))
    stepped = np.repeat(255 * (covered > 127).astype(np.uint8)[..., None], 4, axis=2)
    errors = []
    context = Context()
    with context.current() as gl, Target(gl, (SIDE, SIDE)) as frame:
        frame.texture.write(stepped)
        for sharing in range(1 + is_software(gl)):
            defines = {"PROCTEX_SHARE_IN_BLOCK": sharing}
            with (
                FullscreenPass(gl, "passes/post/edge_aa.frag", defines) as smooth,
                Target(gl, (SIDE, SIDE)) as result,
            ):
                result.use()
                smooth.draw({"u_pixel": (1 / SIDE, 1 / SIDE)}, u_frame=frame.texture)
                errors.append((result.read()[..., 0] - covered).std())
    context.release()
    assert max(errors) < 0.9 * (stepped[..., 0] - covered).std()
    assert errors[0] == pytest.approx(errors[-1], rel=0.2)
