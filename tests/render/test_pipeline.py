"""The list of passes, and that light stays linear until the tone map."""

import numpy as np
import pytest

from proctex import Camera
from proctex.render.layers import CHANNELS, LAYERS, LIT
from proctex.render.passes.opaque import OpaquePass
from proctex.render.pipeline import PASSES
from tests.render.rig import difference, scene_of, thing

DOWN = Camera((0, 1, 1e-4), (0, 0, 0), 30)
NIGHT = "[sky]\nhour = 0\nclouds = 0"
BLACK_SKY = '[sky]\ncolor = "#000000"'


def glowing(light, opacity=1.0):
    """A material that gives out this light, and mirrors next to none."""
    return f"""void material(Point p, inout Surface s) {{
        s.albedo = vec3(0.0); s.occlusion = 0.0; s.emission = vec3({light}); s.opacity = {opacity};
    }}"""


def card(material, x=0.0, y=0.0):
    return thing("plane", 4, (x, y, 0), f'"{material}.glsl"')


@pytest.mark.parametrize("layer", [*LAYERS, *CHANNELS])
def test_each_pass_reads_what_an_earlier_one_writes(layer):
    written = set() if layer in LIT else set(OpaquePass.reads)  # an unlit layer has no light
    for each in PASSES[layer]:
        assert set(each.reads) <= written, each
        written |= set(each.writes)
    assert "color" in each.writes


@pytest.mark.parametrize("samples", [1, 5])
@pytest.mark.parametrize("light", [(0.001, 0.5, 3.0), (1e6, 70.0, 0.25)])
def test_emission_shows_in_radiance_as_its_own_value(renderer, light, samples):
    scene = scene_of(card("lamp"), BLACK_SKY, lamp=glowing(str(light)[1:-1]))
    seen = renderer.render(scene, DOWN, layer="radiance", samples=samples)
    assert (seen.shape, seen.dtype) == ((64, 96, 3), np.float32)
    assert seen == pytest.approx(np.broadcast_to(light, seen.shape), rel=1e-3)


def test_radiance_holds_the_sky_before_exposure(renderer):
    up = Camera((0, 1, 0), (0, 3, -1), 20)
    noon, night = (
        scene_of(thing("plane", 1), f"[sky]\nhour = {hour}\nclouds = 0") for hour in (12, 0)
    )
    by_day, by_night = (renderer.render(it, up, layer="radiance") for it in (noon, night))
    assert by_day[..., 2].min() > 2 * by_day[..., 0].max() > 0
    assert 0 < by_night.max() < 0.03 * by_day.max()
    # The night is exposed for longer: the same light is brighter in its picture.
    lamp = {"lamp": glowing(0.05)}
    dim, bright = (scene_of(card("lamp"), sky, **lamp) for sky in ("[sky]\nhour = 12", NIGHT))
    assert renderer.render(bright, DOWN).mean() > renderer.render(dim, DOWN).mean() + 50


def test_beauty_is_a_rising_function_of_radiance(renderer):
    ramp = glowing("0.6 * exp2(14.0 * p.view.x - 3.0)")
    scene = scene_of(card("ramp"), '[sky]\ncolor = "#ffffff"', ramp=ramp)
    light, shown = (
        renderer.render(scene, DOWN, layer=it, samples=4) for it in ("radiance", "beauty")
    )
    levels = shown.ravel()[np.argsort(light.ravel())].astype(int)
    assert np.ptp(levels) > 100
    assert (np.maximum.accumulate(levels) - levels).max() <= 1  # the dither


def near_half(material, y):
    """Covers the lower half of the picture, which so shares the upper half's exposure."""
    return thing("plane", 4, (0, y, 2), f'"{material}.glsl"')


def test_samples_are_averaged_before_the_tone_map(renderer):
    # An edge runs down the middle of a column, so half of its samples see the lamp.
    middle = np.tan(np.radians(15)) / 64
    cards = card("lamp", 2 + middle), card("dark", middle - 2), near_half("even", 0.01)
    scene = scene_of(*cards, NIGHT, lamp=glowing(4), dark=glowing(0), even=glowing(2))
    light = renderer.render(scene, DOWN, layer="radiance", samples=16)
    assert light[:28, 48] == pytest.approx(2, 0.01)
    seen = renderer.render(scene, DOWN, samples=16)
    assert difference(seen[:28, 48], seen[36:, 48]).max() <= 1 and seen[36:, 48].min() > 200


def test_transparent_surfaces_blend_in_linear_light(renderer):
    cards = card("lamp"), card("veil", y=0.1), near_half("even", 0.2)
    scene = scene_of(*cards, NIGHT, lamp=glowing(0.8), veil=glowing(0, 0.75), even=glowing(0.2))
    assert renderer.render(scene, DOWN, layer="radiance") == pytest.approx(0.2, rel=0.01)
    seen = renderer.render(scene, DOWN)
    assert difference(seen[:28], seen[36:]).max() <= 1


@pytest.mark.parametrize("samples", [1, 3])
def test_light_beyond_a_half_float_is_white(renderer, samples):
    scene = scene_of(card("lamp"), card("veil", y=0.1), lamp=glowing(1e9), veil=glowing(0, 0.5))
    assert renderer.render(scene, DOWN, samples=samples).min() >= 254
