"""The sky that is drawn, and the light that it is said to give."""

from dataclasses import replace

import numpy as np
import pytest

from proctex import Camera, bake
from proctex.gl.context import Context
from proctex.render.frame_request import FrameRequest
from proctex.render.lighting.daylight import daylight_of
from proctex.render.pipeline import Pipeline
from proctex.scene.sky import Sky
from proctex.support.srgb import LUMINANCE
from tests.render.rig import overhead, paint, scene_of, thing
from tests.support.scenes import write


@pytest.fixture(scope="module")
def speck():
    return scene_of(thing("box", 0.1, material=paint("#000000")))


@pytest.mark.parametrize("strength", [0, 0.7, 20])
@pytest.mark.parametrize("target", [(0, 3, -2), (0, 0, -2), (1, -2, -3)])
def test_a_studio_sky_is_its_colour_times_its_strength(renderer, speck, strength, target):
    scene = replace(speck, sky=Sky(color=(1, 0.5, 0.25), strength=strength))
    seen = renderer.render(scene, Camera((0, 0, -1), target, 90), layer="radiance")
    assert np.allclose(seen, np.multiply(strength, (1, 0.5, 0.25)), rtol=1e-3, atol=0)


CLOCK = """#include "light/time_of_day.glsl"
void material(Point p, inout Surface s) {
    s.albedo = vec3(0.0);
    s.occlusion = 0.0;
    s.emission = vec3(daylight_level(), lamps_on(), 1e-5 + 3.0 * lamps_on() * daylight_level());
}"""


@pytest.mark.parametrize("hour", [12, 18.5, 19.6, 0])
def test_a_material_and_its_average_are_told_the_time_of_day(hour):
    sky = Sky(hour, clouds=0, haze=0)
    scene = replace(scene_of(thing("plane", 9, material='"clock.glsl"'), clock=CLOCK), sky=sky)
    light = daylight_of(sky)
    with Context() as context, context.current() as gl:
        pipeline = Pipeline(gl)
        request = FrameRequest(overhead(0, 0, 1), (2, 2), layer="emission")
        drawn = pipeline.draw(scene, request).read(3)[0, 0]
        average = pipeline.resources.averages.of(scene.part_instances()[0])
    on_ground = (light.sky + light.sun * max(light.sun_direction[1], 0)) @ LUMINANCE
    assert drawn[:2] == pytest.approx((on_ground / 2.5, float(hour in (19.6, 0))), rel=0.01)
    assert average.emission_under(light) == pytest.approx(drawn, rel=0.01)


def test_a_bake_is_made_at_noon(tmp_path):
    maps = bake(write(tmp_path / "clock.glsl", CLOCK), 8)
    assert maps.emission_strength == 1 and (maps["emission"] == (255, 0, 0)).all()
