"""Edge AA has a form for llvmpipe and one for every other driver."""

import numpy as np
import pytest

from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import temporary_context
from proctex.gl.program import FullscreenPass
from proctex.gl.target import Target

SIDE = 48


def test_both_forms_smooth_a_slanted_shape_alike():
    y, x = (np.indices((8 * SIDE, 8 * SIDE)) + 0.5) / 8
    inside = np.maximum(abs(x + 0.17 * y - 28), abs(y - 0.3 * x - 17)) < 17
    covered = 255 * inside.reshape(SIDE, 8, SIDE, 8).mean(axis=(1, 3))
    stepped = np.repeat(255 * (covered > 127).astype(np.uint8)[..., None], 4, axis=2)
    errors = []
    with temporary_context() as gl, Target(gl, (SIDE, SIDE)) as frame:
        frame.texture.write(stepped)
        for sharing in range(1 + capabilities_of(gl).quirks.quad_sharing):
            defines = {"PROCTEX_QUAD_SHARING": sharing, "PROCTEX_FUSED_TONE_MAP": 0}
            with (
                FullscreenPass(gl, "passes/post/edge_aa.frag", defines) as edge_aa,
                Target(gl, (SIDE, SIDE)) as result,
            ):
                result.use()
                pixel = {"u_pixel": (1 / SIDE, 1 / SIDE)}
                edge_aa.draw(pixel, u_color=frame.texture, u_face_id=frame.texture)
                errors.append((result.read()[..., 0] - covered).std())
    assert max(errors) < 0.9 * (stepped[..., 0] - covered).std()
    assert errors[0] == pytest.approx(errors[-1], rel=0.2)
