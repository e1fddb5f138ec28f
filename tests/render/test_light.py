"""Light against answers known from the geometry, in linear radiance."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from proctex import Camera
from proctex.gl.context import Context
from proctex.render.frame_request import FrameRequest
from proctex.render.lighting.daylight import Daylight
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from tests.render.rig import SIZE, on_floor, overhead, paint, rays, scene_of, thing

pytestmark = pytest.mark.usefixtures("usual_rays")

FLOOR = thing("plane", 60)
BLACK = paint("#000000")


@cache
def unfilled(scene):
    return replace(scene, sky=replace(scene.sky, fill=0))


def daylight(sky=0.0, sun=0.0, height=45.0, bearing=0.0):
    """The same radiance from every side, and a sun `bearing` degrees from +X toward +Z."""
    up, around = np.radians([height, bearing])
    toward = np.array([np.cos(up) * np.cos(around), np.sin(up), np.cos(up) * np.sin(around)])
    return Daylight(toward, np.full(3, sun), *np.full((3, 3), sky))


@pytest.fixture(scope="module")
def radiance():
    context = Context()
    with context.current() as gl:
        pipeline = Pipeline(gl)

    def measure(scene, camera, light=None, samples=1):
        with context.current():
            # Baking is slow, and the tests of the sun alone need none.
            relight = light is None or light.sky.any()
            scene = unfilled(scene)
            request = FrameRequest(camera, SIZE, layer="radiance", relight=relight, daylight=light)
            for index in range(samples):
                target = pipeline.draw(scene, request, Sample(index, samples))
            return target.read(3)[::-1]

    yield measure
    context.release()


@pytest.fixture(scope="module")
def post():
    """2 m tall, with its shaded face at x = 0 when the sun is toward +X."""
    return scene_of(FLOOR, thing("box", (0.3, 2, 0.3), (0.15, 1, 0), BLACK))


@pytest.mark.parametrize(("color", "albedo"), [("#ffffff", 1.0), ("#808080", 0.216)])
def test_a_plane_under_an_even_sky_sends_back_its_albedo(radiance, color, albedo):
    scene = scene_of(thing("plane", 60, material=paint(color)))
    seen = radiance(scene, overhead(0, 0, 4), daylight(sky=0.7))
    assert seen == pytest.approx(0.7 * albedo, rel=0.005)


@pytest.mark.parametrize("height", [10, 30, 90])
def test_sunlight_falls_off_with_the_cosine(radiance, height):
    seen = radiance(scene_of(FLOOR), overhead(0, 0, 4), daylight(sun=2, height=height))
    assert seen == pytest.approx(2 * np.sin(np.radians(height)), rel=0.01)


def test_a_long_wall_hides_half_the_sky_at_its_foot(radiance):
    scene = scene_of(FLOOR, thing("box", (0.2, 3, 40), (-0.1, 1.5, 0), BLACK))
    camera = overhead(3.05, 0, 4)
    away = on_floor(camera)[0].mean(axis=0)
    seen = radiance(scene, camera, daylight(sky=1))[..., 1].mean(axis=0)
    error = abs(seen - (0.5 + 0.5 * away / np.hypot(away, 3)))
    assert away[0] < 0.1
    assert error[away > 0.3].max() < 0.02 and error.max() < 0.04


@pytest.mark.parametrize("height", [20, 45, 60])
def test_a_post_casts_a_shadow_of_its_height_over_the_suns_tangent(radiance, post, height):
    length = 2 / np.tan(np.radians(height))
    camera = overhead(-length, 0, 0.6)
    seen = radiance(post, camera, daylight(sun=1, height=height))[..., 1]
    shaded = 1 - seen / seen.max()
    pixel = 0.6 / SIZE[1]
    # The tip should be in the middle of the picture.
    assert (shaded[SIZE[1] // 2].sum() - SIZE[0] / 2) * pixel == pytest.approx(0, abs=0.01)
    assert shaded[:, -1].sum() * pixel == pytest.approx(0.3, abs=0.015)


def test_a_low_wide_terrace_casts_no_shadow_far_away(radiance):
    hut, terrace = thing("box", 2, (0, 1, 0)), thing("plane", 8, (0, 0.05, 0))
    camera, light = overhead(0, 0, 16), daylight(sun=2, height=30, bearing=20)
    beyond = np.hypot(*on_floor(camera)) > 7
    alone, both = (radiance(scene_of(FLOOR, hut, more), camera, light) for more in ("", terrace))
    assert both[beyond] == pytest.approx(alone[beyond], rel=0.02)


def test_a_shadow_starts_at_the_foot_of_what_casts_it(radiance, post):
    camera = overhead(-0.3, 0, 0.4)
    x, z = on_floor(camera)
    seen = radiance(post, camera, daylight(sun=1))
    assert seen[(x < -0.01) & (abs(z) < 0.13)].max() < 0.02


def test_samples_soften_a_shadow_with_distance_from_what_casts_it(radiance, post):
    def penumbra(x):
        seen = radiance(post, overhead(x, 0.15, 0.2), daylight(sun=1, height=20), 16)
        lit = seen / seen.max()
        return (4 * lit * (1 - lit)).mean()

    assert penumbra(-5) > 3 * penumbra(-0.3) > 0


def test_a_shadow_stays_put_as_the_camera_moves(radiance, post):
    light, slope = daylight(sun=1, height=30, bearing=-20), np.tan(np.radians(20))
    # The shadow's edge runs from the post's corner at (0.3, 0.15).
    for step in range(10):
        # From so near that the fine shadow map is in use, to so far that it is not.
        x, span = -0.7 - 0.13 * step, 0.02 * 1.4**step
        camera = overhead(x, 0.15 + (0.3 - x) * slope, span)
        seen = radiance(post, camera, light)[..., 1]
        shaded = 1 - seen / seen.max()
        assert (shaded.mean() - 0.5) * span == pytest.approx(0, abs=0.003), step


@pytest.mark.slow
@pytest.mark.parametrize(("hour", "toward"), [(8, (-1, 0)), (12, (0, -1)), (16, (1, 0))])
def test_shadows_swing_from_west_through_north_to_east(radiance, post, hour, toward):
    camera = overhead(0.15, 0, 3)
    seen = radiance(post.with_sky(hour, clouds=0), camera)[..., 0]
    shaded = seen < 0.7 * np.median(seen)
    x, z = on_floor(camera)
    way = np.array([x[shaded].mean() - 0.15, z[shaded].mean()])
    assert way @ toward > 0.95 * np.linalg.norm(way)


def test_an_overcast_sky_casts_no_shadow_of_the_sun(radiance, post):
    def contrast(clouds):
        seen = radiance(post.with_sky(12, clouds), overhead(0.15, -0.9, 0.5))[..., 1]
        return seen.min() / seen.max()

    assert contrast(0) < 0.5 and contrast(1) > 0.85


@pytest.fixture(scope="module")
def ball():
    return scene_of(thing("sphere", 2))


@pytest.mark.parametrize(("height", "bearing"), [(5, 10), (35, 0), (70, 150)])
def test_a_sunlit_ball_does_not_shadow_itself(radiance, ball, height, bearing):
    light, camera = (
        daylight(sun=1, height=height, bearing=bearing),
        Camera((0, 1, 3), (0, 0, 0), 40),
    )
    along = rays(camera)
    along /= np.linalg.norm(along, axis=2, keepdims=True)
    nearest = camera.eye - along * (along @ camera.eye)[..., None]
    within = 1 - (nearest**2).sum(axis=2)
    cosine = (nearest - along * np.sqrt(within.clip(0))[..., None]) @ light.sun_direction
    seen = radiance(ball, camera, light)[..., 1]
    lit, unlit = (within > 0.1) & (cosine > 0.15), (within > 0.1) & (cosine < -0.05)
    assert seen[lit] == pytest.approx(cosine[lit], abs=0.03)
    assert seen[unlit].max() < 0.03


@pytest.mark.slow
def test_evening_light_is_dimmer_and_redder_than_noon(radiance, ball):
    def facing_the_sun(hour):
        scene = ball.with_sky(hour, clouds=0)
        camera = Camera(2 * np.array(scene.sky.sun_direction()), (0, 0, 0), 5)
        return radiance(scene, camera).mean(axis=(0, 1))

    noon, evening = facing_the_sun(12), facing_the_sun(18.9)
    assert evening[1] < noon[1]
    assert evening[0] / evening[2] > 1.3 * noon[0] / noon[2]


@pytest.fixture(scope="module")
def vault():
    """A closed room with walls 0.2 m thick."""
    slabs = [
        thing("box", np.where(axis, 0.2, 4.2), np.add((0, 2, 0), side * 2 * axis))
        for axis in np.eye(3)
        for side in (-1, 1)
    ]
    return scene_of(FLOOR, *slabs)


@pytest.mark.parametrize("height", [6, 15, 40, 80])
def test_a_sunlit_roof_does_not_shadow_itself(radiance, vault, height):
    # A roof, because the ground is left out of the shadow maps. One view for each map.
    for above, fov in ((0.1, 30), (2, 60)):
        camera = Camera((0.3, 4.1 + above, 0.01), (0.3, 4.1, 0), fov)
        seen = radiance(vault, camera, daylight(sun=1, height=height, bearing=10))
        assert seen == pytest.approx(np.sin(np.radians(height)), rel=0.02)


CORNERS = [Camera((0, 2, 0), (x, 2, z), 110) for x in (-1, 1) for z in (-1, 1)]


@pytest.mark.parametrize(("height", "bearing"), [(8, 0), (50, 35)])
def test_no_sun_leaks_into_a_closed_room(radiance, vault, height, bearing):
    light = daylight(sun=1, height=height, bearing=bearing)
    assert max(radiance(vault, camera, light).max() for camera in CORNERS) < 0.01


def test_no_sky_leaks_into_a_closed_room(radiance, vault):
    assert max(radiance(vault, camera, daylight(sky=1)).max() for camera in CORNERS) < 1e-4


def test_a_sunlit_red_wall_tints_the_floor_by_its_form_factor(radiance):
    # The floor is dark, so that it lights the wall but little in return.
    floor, albedo = thing("plane", 60, material=paint("#202020")), 0.01444
    scene = scene_of(floor, thing("box", (0.2, 3, 40), (-0.1, 1.5, 0), paint("#ff0000")))
    camera = overhead(1.45, 0, 1.5)
    away = on_floor(camera)[0].mean(axis=0)
    seen = radiance(scene, camera, daylight(sky=0.05, sun=1, height=30)).mean(axis=0)
    from_wall = (0.025 + np.cos(np.radians(30))) * (0.5 - 0.5 * away / np.hypot(away, 3))
    assert (seen[:, 0] - seen[:, 2]) / albedo == pytest.approx(from_wall, abs=0.04)


def reflectance_of_glass(cosine):
    """Fresnel's equations for unpolarised light, at an index of 1.5."""
    inside = np.sqrt(1 - (1 - cosine**2) / 1.5**2)
    across = (cosine - 1.5 * inside) / (cosine + 1.5 * inside)
    along = (inside - 1.5 * cosine) / (inside + 1.5 * cosine)
    return (across**2 + along**2) / 2


def mirrored(radiance, material, degrees):
    """The share of an even sky that a level sheet sends back at each angle from its normal."""
    scene = scene_of(thing("plane", 60, material=material))
    cameras = (Camera((0, np.cos(at), np.sin(at)), (0, 0, 0), 1) for at in np.radians(degrees))
    return np.array([radiance(scene, camera, daylight(sky=1)).mean() for camera in cameras])


def test_polished_black_mirrors_by_fresnels_equations(radiance):
    degrees = [0, 45, 60, 75, 85]
    expected = reflectance_of_glass(np.cos(np.radians(degrees)))
    assert mirrored(radiance, paint("#000000", 0), degrees) == pytest.approx(expected, abs=0.04)


@pytest.mark.slow
@pytest.mark.parametrize(
    "material",
    [
        '{ use = "glass", set = { curtains = 0, lamps = 0 } }',
        '{ use = "water", set = { depth = 10, swell = 0 } }',
    ],
    ids=["glass", "water"],
)
def test_glass_and_water_mirror_more_at_a_glancing_angle(radiance, material):
    head_on, slanting, glancing = mirrored(radiance, material, [0, 70, 85])
    assert head_on < slanting < glancing <= 1
    assert head_on < 0.25 and glancing > 0.5


@pytest.mark.parametrize("bearing", [0, 90, 180])
@pytest.mark.parametrize("roughness", [0.6, 0.9], ids=["in full", "the shortcut for matt"])
def test_rough_black_glints_by_the_microfacet_model(radiance, roughness, bearing):
    light, view = daylight(sun=1, height=35, bearing=bearing), np.array([0.8, 0.6, 0])
    half = (light.sun_direction + view) / np.linalg.norm(light.sun_direction + view)
    cosines, width = np.array([light.sun_direction[1], view[1]]), roughness**2
    facets = width**2 / (half[1] ** 2 * (width**2 - 1) + 1) ** 2
    unmasked = 2 / np.sqrt(1 + width**2 * (cosines**-2 - 1)).sum()
    schlick = 0.04 + 0.96 * (1 - half @ view) ** 5
    expected = schlick * facets * unmasked / (4 * view[1])
    scene = scene_of(thing("plane", 60, material=paint("#000000", roughness)))
    seen = radiance(scene, Camera(view, (0, 0, 0), 1), light).mean()
    assert seen == pytest.approx(expected, rel=0.3)
