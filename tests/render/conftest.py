import pytest

import proctex
from proctex.render.frame_request import FrameRequest
from tests.render.rig import SIZE, own_pipeline, scene_of, still_life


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

    def draw(scene, camera, samples=1, tile=None):
        request = FrameRequest(camera, SIZE, layer="radiance", tile=tile, relight=False)
        return sampled(scene, request, samples)

    with own_pipeline() as sampled:
        yield draw
