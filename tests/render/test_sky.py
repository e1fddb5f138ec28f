"""The sky that is drawn, and the light that it is said to give."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from proctex import Camera, bake
from proctex.gl.context import Context
from proctex.gl.program import FullscreenPass
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material
from proctex.render.frame_request import FrameRequest
from proctex.render.lighting import atmosphere as air
from proctex.render.lighting.daylight import daylight_of
from proctex.render.pipeline import Pipeline
from proctex.render.projection import axes_toward
from proctex.render.sampling import upper_hemisphere
from proctex.scene.sky import Sky
from proctex.support.paths import SCENES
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


def direction(elevation, azimuth):
    up, around = np.broadcast_arrays(np.radians(elevation), np.radians(azimuth))
    return np.stack([np.cos(up) * np.cos(around), np.sin(up), np.cos(up) * np.sin(around)], axis=-1)


def on_ground(light):
    return (light.sky + light.sun * max(light.sun_direction[1], 0)) @ LUMINANCE


def scattered_once(view, sun):
    """By brute force, with no table: a ray to the sun from each of many points along the view."""
    outer = air.EARTH_RADIUS + air.TOP

    def air_along(points, toward, count):
        middle = points @ toward
        reach = np.sqrt(outer**2 - (points**2).sum(-1) + middle**2) - middle
        shares = (np.arange(count) + 0.5) / count
        places = points[..., None, :] + (reach[..., None] * shares**2)[..., None] * toward
        heights = np.linalg.norm(places, axis=-1) - air.EARTH_RADIUS
        lengths = reach[..., None] * 2 * shares / count
        return places, air.densities(heights) * lengths[..., None], heights.min(axis=-1) > 0

    places, amounts, _ = air_along(np.array([0, air.EARTH_RADIUS + air.EYE_HEIGHT, 0]), view, 400)
    _, sunward, sunlit = air_along(places, sun, 100)
    depth = (amounts.cumsum(axis=0) - amounts / 2 + sunward.sum(axis=1)) @ air.EXTINCTION
    cosines, g = np.array([view @ sun, *np.linspace(-1, 1, 4001)]), air.MIE_ASYMMETRY
    phases = (1 + cosines**2) * [cosines**0, (1 + g * g - 2 * g * cosines) ** -1.5, cosines**0]
    phases = phases[:, 0] / (4 * np.pi * phases[:, 1:].mean(axis=1))
    return air.to_rgb(np.pi * sunlit @ ((amounts * phases) @ air.SCATTERING * np.exp(-depth)))


@pytest.mark.parametrize("height", [50, 8, 0, -3])
def test_single_scattering_agrees_with_a_brute_force_integral(height):
    sun, views = direction(height, 0), direction([85, 25, 25, 6], [90, 20, 170, 40])
    truth = np.array([scattered_once(view, sun) for view in views])
    error = abs(air.skylight(views, sun, multiple=False) - truth) / truth.max(axis=1)[:, None]
    assert error.max() < 0.08


@pytest.mark.parametrize(
    ("height", "lux", "factor"), [(60, 1e5, 1.15), (0, 750, 1.5), (-6, 3.4, 2), (-12, 0.008, 2)]
)
def test_the_air_gives_the_illuminance_that_is_known_for_day_and_twilight(height, lux, factor):
    sun, views = direction(height, 0), upper_hemisphere(128)
    light = 2 * views[:, 1] @ air.skylight(views, sun) / 128 + max(sun[1], 0) * air.sunlight(sun[1])
    assert lux / factor < 128_000 * light @ LUMINANCE < lux * factor


@pytest.mark.parametrize("clouds", [0.35, 1])
def test_light_falls_without_a_jump_from_afternoon_to_night(clouds):
    lights = [daylight_of(Sky(hour, clouds)) for hour in np.arange(18.6, 21.3, 0.09)]
    stops = np.diff(np.log2([on_ground(each) for each in lights]))
    assert stops.min() > -1 and stops.max() < 0.03
    assert 5e-5 < on_ground(lights[-1]) < 4e-4
    for before, after in pairwise(lights):
        if before.sun_direction @ after.sun_direction < 0:  # the moon takes over
            assert max(*before.sun, *after.sun) < 0.01 * on_ground(after)


def test_sun_and_shade_have_the_colours_of_their_hour():
    noon, golden, blue, night = (daylight_of(Sky(hour, 0)) for hour in (12, 18.8, 20.1, 0))
    assert noon.sun @ LUMINANCE == pytest.approx(2.5, rel=0.05)
    assert 0.1 < noon.sky @ LUMINANCE / on_ground(noon) < 0.2  # the diffuse share of a clear day
    assert noon.sun[0] < 1.25 * noon.sun[2] and golden.sun[0] > 2.5 * golden.sun[2]
    assert blue.sky[2] > 3 * blue.sky[0] and night.sun[2] > night.sun[0] > 0


@pytest.fixture(scope="module")
def context():
    with Context() as context:
        yield context


@pytest.fixture
def pipeline(context):
    with context.current() as gl, Pipeline(gl) as pipeline:
        yield pipeline


@pytest.fixture(scope="module")
def look(context):
    """Draws the sky alone, and gives each pixel's radiance, direction and solid angle."""
    with context.current() as gl:
        program = FullscreenPass(gl, "passes/sky/sky.frag", {"PROCTEX_NIGHT": 1})

    def draw(sky, toward, fov=90, side=64, **uniforms):
        half = np.tan(np.radians(fov) / 2)
        to_ray = axes_toward(np.array(toward, float)).T * (half, half, -1)
        with context.current() as gl, Target(gl, (side, side), ("4f4",)) as target:
            target.use()
            program.draw(daylight_of(sky).uniforms | {"u_to_ray": to_ray, "u_time": 0} | uniforms)
            radiance = target.read(3)
        x, y = np.meshgrid(*[(2 * np.arange(side) + 1) / side - 1] * 2)
        rays = np.dstack([x, y, np.ones_like(x)]) @ to_ray.T
        lengths = np.linalg.norm(rays, axis=2, keepdims=True)
        return radiance, rays / lengths, (2 * half / side) ** 2 / lengths**3

    return draw


@pytest.mark.parametrize("clouds", [0, 0.35, 0.7, 1])
@pytest.mark.parametrize("hour", [12, 15.5, 19, 20, 0])
def test_the_skys_light_is_that_of_what_is_drawn(look, hour, clouds):
    sky, total = Sky(hour, clouds), 0
    for toward in ((0, 1, 0), (1, 0, 0), (-1, 0, 0), (0, 0, 1), (0, 0, -1)):
        radiance, rays, solid_angle = look(sky, toward, u_sun_disc=0)
        total += (radiance * np.maximum(rays[..., 1:2], 0) * solid_angle).sum(axis=(0, 1)) / np.pi
    assert daylight_of(sky).sky @ LUMINANCE == pytest.approx(total @ LUMINANCE, rel=0.1)


@pytest.mark.parametrize("hour", [12, 18.5, 19.7])
def test_a_clear_sky_is_drawn_as_the_air_scatters(look, hour):
    sky = Sky(hour, 0)
    sun = np.array(sky.sun_direction())
    views = [look(sky, (x, 0.9, 0), 70, 8, u_sun_disc=0)[:2] for x in (-1, 1)]
    drawn, rays = (np.reshape(each, (-1, 3)) for each in zip(*views, strict=True))
    ratio = drawn / air.skylight(rays, sun)
    assert np.percentile(abs(ratio / np.median(ratio, axis=0) - 1), 90) < 0.1  # the day has a tint


def test_the_belt_of_venus_lies_over_the_earths_shadow(look):
    sky = Sky(19.7, 0)
    x, _, z = sky.sun_direction()
    shadow, belt, above = (look(sky, (-x, up, -z), 0.1, 2)[0][0, 0] for up in (0.03, 0.13, 0.6))
    assert belt[0] / belt[2] > 1.2 * max(shadow[0] / shadow[2], above[0] / above[2])
    assert belt @ LUMINANCE > 1.3 * shadow @ LUMINANCE


@pytest.mark.parametrize("hour", [15, 0])
def test_the_disc_stands_where_the_light_comes_from(look, hour):
    sky = Sky(hour, 0.5)
    toward = daylight_of(sky).sun_direction
    (shown, rays, _), (hidden, *_) = (look(sky, toward + 0.02, 6, u_sun_disc=it) for it in (1, 0))
    disc = shown[..., 1] > 5 * hidden.max()
    assert disc.sum() > 30 and rays[disc].mean(axis=0) == pytest.approx(toward, abs=1e-3)


def test_stars_keep_their_light_as_the_camera_turns(look):
    sky, totals = Sky(0, 0), []
    for turn in np.linspace(0, 0.1, 6):  # degrees: one pixel in all
        toward = direction(50 + 0.6 * turn, turn)
        (shown, rays, solid_angle), (hidden, *_) = (
            look(sky, toward, 12, 120, u_sun_disc=it) for it in (1, 0)
        )
        window = np.clip(2000 * (rays @ direction(50, 0) - 0.995), 0, 1)
        totals.append(((shown - hidden) * solid_angle)[..., 1].ravel() @ window.ravel())
    assert (shown > 2 * hidden).any() and np.ptp(totals) < 0.01 * min(totals)


def test_clouds_are_band_limited(look):
    coarse, fine = (look(Sky(15, 0.45), (1, 0.5, 0), 50, side)[0] for side in (96, 384))
    boxed, points = fine.reshape(96, 4, 96, 4, 3).mean(axis=(1, 3)), fine[1::4, 1::4]
    ours, filtered, aliased = (np.diff(it, 3, axis=0).std() for it in (coarse, boxed, points))
    assert ours < filtered + 0.3 * (aliased - filtered)
    assert coarse.mean() == pytest.approx(fine.mean(), rel=0.03)


def test_clouds_are_bright_on_top_and_dark_below(look):
    clear, cloudy = (look(Sky(12, it), (0, 0.3, -1), 28, 128)[0] for it in (0, 0.35))
    grey = cloudy[..., 0] / cloudy[..., 2] > 1.5 * clear[..., 0] / clear[..., 2]
    inside = grey[4:-4] & grey[2:-6] & grey[6:-2]
    tops, bases = inside & ~grey[8:], inside & ~grey[:-8]
    assert min(tops.sum(), bases.sum()) > 50
    assert cloudy[4:-4][tops].mean() > 1.4 * cloudy[4:-4][bases].mean()


CLOCK = """#include "light/time_of_day.glsl"
void material(Point p, inout Surface s) {
    s.albedo = vec3(0.0);
    s.occlusion = 0.0;
    s.emission = vec3(daylight_level(), lamps_on(), 1e-5 + 3.0 * lamps_on() * daylight_level());
}"""


@pytest.mark.parametrize("hour", [12, 18.5, 19.6, 0])
def test_a_material_and_its_average_are_told_the_time_of_day(pipeline, hour):
    sky = Sky(hour, clouds=0, haze=0)
    scene = replace(scene_of(thing("plane", 9, material='"clock.glsl"'), clock=CLOCK), sky=sky)
    request = FrameRequest(overhead(0, 0, 1), (2, 2), layer="emission")
    drawn = pipeline.draw(scene, request).read(3)[0, 0]
    average = pipeline.resources.averages.of(scene.part_instances()[0])
    light = daylight_of(sky)
    assert drawn[:2] == pytest.approx((on_ground(light) / 2.5, float(hour in (19.6, 0))), rel=0.01)
    assert average.emission_under(light) == pytest.approx(drawn, rel=0.01)


def test_nothing_glows_at_night_that_is_not_a_lamp(pipeline):
    def glow(source, hour, **values):
        instance = MaterialInstance(load_material(source), settings=tuple(values.items()))
        return max(pipeline.resources.averages.of(instance).emission_under(daylight_of(Sky(hour))))

    lantern = SCENES / "lantern.glsl"
    assert glow(lantern, 12) == 0 and 1 <= glow(lantern, 0) <= 3
    night_ground = on_ground(daylight_of(Sky(0)))
    assert glow("glass", 12, lamps=0.0) > 0.01 and glow("glass", 0, lamps=0.0) < 0.02 * night_ground
    assert 0.2 < 200 * glow("glass", 0, lamps=1.0) < 1  # shows, and is not burnt out
    assert glow("glass", 0, evening=3.0) == pytest.approx(3 * glow("glass", 0, evening=1.0), 0.02)


def test_a_bake_is_made_at_noon(tmp_path):
    maps = bake(write(tmp_path / "clock.glsl", CLOCK), 8)
    assert maps.emission_strength == 1 and (maps["emission"] == (255, 0, 0)).all()
