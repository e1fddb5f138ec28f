"""How much is shaded, by the driver's own count."""

import pytest

from proctex import Camera
from proctex.gl.context import temporary_context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from tests.render.rig import SIZE, scene_of, thing


@pytest.mark.parametrize("shape", ["box", "sphere"])
def test_the_hidden_side_of_a_closed_thing_is_not_shaded(shape):
    scene = scene_of(thing(shape, 2))
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        for eye in (3, 2, 4), (-3, -2, -4), (-4, 1, 2):
            request = FrameRequest(Camera(eye, (0, 0, 0)), SIZE, layer="material")
            pipeline.draw(scene, request)
            with gl.query(samples=True) as shaded:
                target = pipeline.draw(scene, request)
            covered = (target.read(1) == 0).sum()
            assert 300 < covered <= shaded.samples < 1.05 * covered
