"""The sky that is drawn, and the light that it is said to give."""

from dataclasses import replace

import numpy as np
import pytest

from proctex import Camera
from proctex.scene.sky import Sky
from tests.render.rig import paint, scene_of, thing


@pytest.fixture(scope="module")
def speck():
    return scene_of(thing("box", 0.1, material=paint("#000000")))


@pytest.mark.parametrize("strength", [0, 0.7, 20])
@pytest.mark.parametrize("target", [(0, 3, -2), (0, 0, -2), (1, -2, -3)])
def test_a_studio_sky_is_its_colour_times_its_strength(renderer, speck, strength, target):
    scene = replace(speck, sky=Sky(color=(1, 0.5, 0.25), strength=strength))
    seen = renderer.render(scene, Camera((0, 0, -1), target, 90), layer="radiance")
    assert np.allclose(seen, np.multiply(strength, (1, 0.5, 0.25)), rtol=1e-3, atol=0)
