import pytest

import proctex
from proctex.gl.context import Context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from tests.render.rig import SIZE, scene_of, still_life


@pytest.fixture(scope="session")
def renderer():
    """Shared, so that each program is compiled once."""
    with proctex.Renderer(SIZE) as shared:
        yield shared


@pytest.fixture(scope="session")
def still():
    return scene_of(still_life())


@pytest.fixture(scope="session")
def unbaked():
    """Draws radiance with no lightmap and no probes, which take most of a small scene's time."""
    context = Context()
    with context.current() as gl:
        pipeline = Pipeline(gl)

    def draw(scene, camera, samples=1, tile=None):
        request = FrameRequest(camera, SIZE, layer="radiance", tile=tile, relight=False)
        with context.current():
            for index in range(samples):
                target = pipeline.draw(scene, request, Sample(index, samples))
            return target.read(3)[::-1]

    yield draw
    context.release()
