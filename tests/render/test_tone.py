"""The tone curve, white balance and bloom."""

import colorsys

import numpy as np
import pytest

import proctex
from proctex.gl.context import temporary_context
from proctex.render.frame_request import FrameRequest
from proctex.render.lighting.white_balance import white_balance
from proctex.render.pipeline import Pipeline
from proctex.support.srgb import LUMINANCE
from tests.render.rig import difference, overhead, paint, scene_of, thing
from tests.support.noise import shade

STOPS = np.arange(-14, 12, 0.125)
LAMP = """uniform float glow;  // = 50
void material(Point p, inout Surface s) {
    // A smooth spot, so that its pixels add up to the same wherever it lies.
    float spot = max(1.0 - dot(p.position.xz, p.position.xz) / %f, 0.0);
    s.albedo = vec3(0.0);
    s.occlusion = 0.0;
    s.emission = vec3(0.02 + glow * spot * spot);
}"""


def toned(color):
    """The colour at each of STOPS, as the display gets it."""
    light = f"vec3{color} * exp2({STOPS[0]} + 0.125 * floor(gl_FragCoord.x))"
    body = f"result = vec4(tone_map({light}), 1.0);"
    return shade(["color/tone_map.glsl"], body, (len(STOPS), 1))[0, :, :3]


def srgb(light):
    return np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def test_grey_runs_from_black_through_middle_grey_to_white():
    levels = toned((1, 1, 1))
    assert np.ptp(levels, axis=1).max() < 1e-5 and np.diff(levels[:, 0]).min() >= 0
    shadows = STOPS < -6
    assert (levels[shadows, 0] < srgb(2 ** STOPS[shadows]) + 0.5 / 255).all()
    assert np.interp(np.log2(0.18), STOPS, levels[:, 0]) == pytest.approx(srgb(0.18), abs=0.02)
    assert levels[-1] == pytest.approx(1, abs=0.5 / 255)
    assert not toned((0, 0, 0)).any()


@pytest.mark.parametrize("color", [(1, 0.3, 0.03), (1, 0, 0), (0.05, 0.25, 1), (0.4, 1, 0.1)])
def test_a_colour_keeps_its_hue_all_the_way_to_white(color):
    levels = toned(color)
    assert np.diff(levels, axis=0).min() > -1e-5 and levels[-1].min() > 0.998
    hues = [colorsys.rgb_to_hsv(*each)[0] for each in levels[np.ptp(levels, axis=1) > 0.02]]
    wanted = colorsys.rgb_to_hsv(*srgb(0.5 * np.array(color)))[0]
    assert len(hues) > 60 and 360 * np.array(hues) == pytest.approx(360 * wanted, abs=4)


@pytest.mark.parametrize(
    ("light", "least", "most"),
    [((1, 1, 1), 1, 1), ((1, 0.42, 0.1), 1.8, 3), ((0.5, 1, 2), 0.3, 0.5)],
    ids=["white", "a filament", "night"],
)
def test_white_balance_takes_out_part_of_a_cast(light, least, most):
    illuminant = np.divide(light, LUMINANCE @ light)
    seen = white_balance(illuminant) * illuminant
    assert least - 1e-9 <= seen[0] / seen[2] <= most + 1e-9
    assert seen @ LUMINANCE == pytest.approx(1, rel=0.01)


def test_white_under_a_white_sky_is_neutral_and_under_a_warm_one_is_half_adapted(renderer):
    white, warm = (
        renderer.render(
            scene_of(thing("plane", 9, material=paint()), f'[sky]\ncolor = "{color}"'),
            overhead(0, 0, 1),
        ).mean(axis=(0, 1))
        for color in ("#ffffff", "#ffad59")
    )
    assert np.ptp(white) < 0.5 and white[0] > 200
    assert 1.15 < warm[0] / warm[2] < 0.6 * 0xFF / 0x59


def lamp_scene(radius, glow=50):
    material = f'{{ use = "lamp.glsl", set = {{ glow = {glow} }} }}'
    sky = '[sky]\ncolor = "#ffffff"'
    return scene_of(thing("plane", 9, material=material), sky, lamp=LAMP % radius**2)


@pytest.fixture(scope="module")
def wide():
    with proctex.Renderer((800, 100)) as renderer:
        yield renderer


@pytest.mark.parametrize("samples", [1, 3])
def test_only_what_is_very_bright_blooms_and_never_in_radiance(wide, samples):
    camera, scene = overhead(0, 0, 1), lamp_scene(0.08)
    row = wide.render(scene, camera, samples=samples)[50, :, 1].astype(int)
    assert row[412] > row[430] + 5 and row[430] > row[700] + 2
    light = wide.render(scene, camera, layer="radiance", samples=samples)
    assert light[50, 412:] == pytest.approx(0.02, rel=1e-3)
    assert np.ptp(wide.render(lamp_scene(0.08, glow=2), camera)[50, 412:]) <= 1


def test_a_small_lamps_halo_follows_it_smoothly(wide):
    scene, shifts = lamp_scene(0.04), np.arange(0, 7, 0.7)  # pixels, across a cell of the bloom
    sums, centres = [], []
    for shift in shifts:
        picture = wide.render(scene, overhead(-shift / 100, 0, 1))[..., 1].astype(float)
        halo = np.minimum(picture, 70)[:, 320:480] - picture[:, :64].mean()
        sums.append(halo.sum())
        centres.append(halo.sum(axis=0) @ np.arange(160) / halo.sum() - shift)
    assert min(sums) > 3000 and np.ptp(sums) < 0.05 * min(sums) and np.ptp(centres) < 0.6


@pytest.mark.parametrize("size", [(4400, 48), (48, 4400)])
def test_bloom_crosses_from_tile_to_tile(size):
    # The tiles meet 4,088 pixels along, and the lamp is 60 short of that.
    pitch = 2 / 4400
    aside = (4028 - 2200) * pitch
    x, z = (-aside, 0) if size[0] > size[1] else (0, aside)
    fov = np.degrees(2 * np.arctan(0.5 * size[1] * pitch / 2))
    scene, camera = lamp_scene(20 * pitch), proctex.Camera((x, 2, z + 1e-4), (x, 0, z), fov)
    with proctex.Renderer(size) as renderer:
        tiled = renderer.render(scene, camera)
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        whole = pipeline.draw(scene, FrameRequest(camera, size)).read(3)[::-1]
    line = tiled[24, :, 1] if size[0] > size[1] else tiled[::-1, 24, 1]
    assert line[4100] > line[100] + 5 and difference(tiled, whole).max() <= 2


def test_a_lamp_far_beyond_white_still_blooms_in_its_own_colour(wide):
    orange = (LAMP % 0.08**2).replace("glow * spot * spot", "vec3(1e4, 3e3, 3e2) * spot")
    sky = '[sky]\ncolor = "#ffffff"'
    scene = scene_of(thing("plane", 9, material='"lamp.glsl"'), sky, lamp=orange)
    row = wide.render(scene, overhead(0, 0, 1))[50].astype(int)
    red, green, blue = row[416] - row[700]
    assert red > 1.5 * green and green > 2 * blue >= 0
