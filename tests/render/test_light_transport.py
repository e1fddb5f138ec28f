"""Bounces, lamps and emissive surfaces, against answers known from the mathematics."""

from dataclasses import replace

import numpy as np
import pytest

import proctex
from proctex import Camera
from proctex.scene.light import Light
from tests.render.rig import on_floor, overhead, paint, scene_of, thing

pytestmark = pytest.mark.usefixtures("usual_rays")

DARK = "[sky]\nstrength = 0\nfill = 0\n"
WHITE = '[sky]\ncolor = "#ffffff"\nfill = 0\n'
BLACK = paint("#000000")
GLOWING = """uniform vec3 albedo;  // = (0, 0, 0) [0, 1]
uniform float glow;  // = 1 [0, 100]
void material(Point p, inout Surface s) {
    s.albedo = albedo; s.roughness = 1.0; s.emission = vec3(glow);
}"""
INSIDE = Camera((0.5, 0.3, 0.9), (-1, 0, -1), 100)
BOTH = pytest.mark.parametrize("samples", [1, 16], ids=["lightmap", "final gather"])


def glowing(glow, albedo=(0, 0, 0)):
    return f'{{ use = "glowing.glsl", set = {{ glow = {glow}, albedo = {list(albedo)} }} }}'


def lamp(position, lumens=1000, **keys):
    rest = "".join(f"{key} = {value!r}\n" for key, value in keys.items())
    return f'[[light]]\nposition = {list(position)}\nlumens = {lumens}\ncolor = "#ffffff"\n{rest}'


def white_at_a_metre(lumens, solid_angle=4 * np.pi):
    """Candelas are lux at 1 m, white sends back lux over π, and radiance 1 is 1,000 cd/m²."""
    return lumens / solid_angle / np.pi / 1000


@pytest.fixture
def radiance(renderer):
    return lambda scene, camera, samples=1: renderer.render(
        scene, camera, layer="radiance", samples=samples
    )


@pytest.fixture(scope="module")
def furnace():
    return scene_of(thing("box", 3, material=glowing(0.2, (0.2, 0.5, 0.9))), DARK, glowing=GLOWING)


@BOTH
def test_a_furnace_sums_every_bounce(radiance, furnace, samples):
    expected = 0.2 / (1 - np.array([0.2, 0.5, 0.9]))
    assert radiance(furnace, INSIDE, samples) / expected == pytest.approx(1, abs=0.03)


def test_white_things_vanish_under_an_even_white_sky(radiance):
    things = thing("plane", 6), thing("box", 1, (0, 0.7, 0)), thing("cylinder", 1, (1.1, 0.5, 0))
    seen = radiance(scene_of(*things, WHITE), Camera((2, 1, 3), (0.4, 0.3, 0), 30))
    assert np.percentile(abs(seen - 1), 99) < 0.02


@pytest.fixture(scope="module")
def lit_floor():
    return scene_of(thing("plane", 12), DARK, lamp((0, 1.5, 0)))


@BOTH
def test_a_lamp_obeys_the_inverse_square_and_the_cosine(radiance, lit_floor, samples):
    camera = overhead(1, 0, 5)
    distance = np.hypot(np.hypot(*on_floor(camera)), 1.5)
    expected = white_at_a_metre(1000) * (1.5 / distance) / distance**2
    assert radiance(lit_floor, camera, samples)[..., 1] == pytest.approx(expected, rel=0.02)


@pytest.mark.slow
def test_a_hundred_lamps_add_up(radiance, lit_floor):
    places = np.random.default_rng(1).uniform((-4, 0.8, -4), (4, 3, 4), (100, 3))
    scene = replace(lit_floor, lights=tuple(Light(tuple(at), lumens=50) for at in places))
    camera = overhead(0, 0, 5)
    x, z = (each[..., None] for each in on_floor(camera))
    squared = (x - places[:, 0]) ** 2 + places[:, 1] ** 2 + (z - places[:, 2]) ** 2
    expected = white_at_a_metre(50) * (places[:, 1] / squared**1.5).sum(axis=2)
    assert radiance(scene, camera)[..., 1] == pytest.approx(expected, rel=0.015)


def test_a_spot_puts_all_its_lumens_in_its_cone(radiance):
    spot = lamp((0, 2, 0), kind="spot", target=[0, 0, 0], angle=60)
    camera = overhead(0, 0, 3)
    seen = radiance(scene_of(thing("plane", 6), DARK, spot), camera)[..., 1]
    assert seen[np.hypot(*on_floor(camera)) > 2 * np.tan(np.radians(31))].max() == 0
    assert seen.sum() * (3 / 64) ** 2 * np.pi * 1000 == pytest.approx(1000, rel=0.02)


@pytest.mark.slow
def test_a_lamp_for_the_dark_is_off_by_day(radiance):
    def gain(hour):
        sky = f"[sky]\nhour = {hour}\n"
        scenes = (scene_of(thing("plane", 2), sky, it) for it in ("", lamp((0, 1, 0), on="dark")))
        without, lit = (radiance(scene, overhead(0, 0, 0.05)).mean() for scene in scenes)
        return (lit - without) / white_at_a_metre(1000)

    assert gain(12) == pytest.approx(0, abs=0.2) and gain(23) == pytest.approx(1, abs=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(("samples", "radius"), [(1, 0.1), (1, 0.3), (16, 0.3)])
def test_a_lamps_penumbra_is_as_wide_as_the_geometry_says(radiance, samples, radius):
    # The board's edge is halfway up to the lamp, so the penumbra is as wide as the lamp.
    board = thing("plane", (2, 4), (-1, 1.5, 0), BLACK)
    scene = scene_of(thing("plane", 4), board, DARK, lamp((0, 3, 0), radius=radius))
    camera = Camera((0, 1, 1e-4), (0, 0, 0), 50)
    x = on_floor(camera)[0].mean(axis=0)
    unshadowed = white_at_a_metre(1000) * 3 / np.hypot(x, 3) ** 3
    lit = radiance(scene, camera, samples)[28:36, :, 1].mean(axis=0) / unshadowed
    edge = np.clip(x / radius, -1, 1)
    of_disc = 0.5 + (np.arcsin(edge) + edge * np.sqrt(1 - edge**2)) / np.pi
    assert abs(lit - of_disc).max() < 0.09


@pytest.mark.slow
def test_a_lamp_shines_through_its_own_glowing_shade(radiance):
    shade = thing("box", 0.3, (0, 1.5, 0), glowing(1e-4))
    scene = scene_of(thing("plane", 4), shade, DARK, lamp((0, 1.5, 0)), glowing=GLOWING)
    seen = radiance(scene, overhead(0, 0, 0.1)).mean()
    assert seen == pytest.approx(white_at_a_metre(1000) / 1.5**2, rel=0.02)


def test_a_lamp_shows_bump_and_makes_a_highlight(radiance):
    ridges = """void material(Point p, inout Surface s) {
        s.albedo = vec3(1.0); s.roughness = 1.0; s.height = 0.004 * sin(60.0 * p.position.x);
    }"""
    left = thing("plane", 4, (0, 0, -2), '"ridges.glsl"')
    right = thing("plane", 4, (0, 0, 2), paint("#000000", 0.3))
    scene = scene_of(left, right, DARK, lamp((-1.5, 1, 0)), ridges=ridges)

    camera = overhead(0, -0.5, 0.3)
    x, z = on_floor(camera)
    to_lamp = np.stack([-1.5 - x, np.ones_like(x), -z])
    slope = 0.24 * np.cos(60 * x)
    expected = (to_lamp[1] - slope * to_lamp[0]) / np.hypot(1, slope) / (to_lamp**2).sum(0) ** 1.5
    seen = radiance(scene, camera)[..., 1] / white_at_a_metre(1000)
    assert np.corrcoef(seen.ravel(), expected.ravel())[0, 1] > 0.97
    assert seen.std() == pytest.approx(expected.std(), rel=0.1)

    camera = Camera((1.5, 1, 2), (0, 0, 1), 30)  # the mirror image is in the middle
    seen = radiance(scene, camera)[32:, :, 1]
    row, column = np.unravel_index(seen.argmax(), seen.shape)
    assert row < 3 and abs(column - 47.5) < 3 and seen.max() > 10 * np.median(seen)


def form_factor(x, z, half, height):
    """From a point of the floor to a level square over the origin, corner by corner."""
    total = 0
    for sign_x, sign_z in np.ndindex(2, 2):
        a, b = (half + (-1) ** sign_x * x) / height, (half + (-1) ** sign_z * z) / height
        for near, far in ((a, b), (b, a)):
            total += near / np.hypot(1, near) * np.arctan(far / np.hypot(1, near))
    return total / (2 * np.pi)


@pytest.mark.slow
@pytest.mark.parametrize(("side", "samples"), [(0.05, 1), (1.5, 1), (1.5, 16)])
def test_a_glowing_panel_lights_the_floor_by_its_form_factor(radiance, side, samples):
    panel = thing("plane", side, (0, 1, 0), glowing(3))
    scene = scene_of(thing("plane", 4), panel, DARK, glowing=GLOWING)
    camera = Camera((0.5, 0.9, 1e-4), (0.5, 0, 0), 90)
    expected = 3 * form_factor(*on_floor(camera), side / 2, 1)
    assert radiance(scene, camera, samples)[..., 1] == pytest.approx(expected, rel=0.07)


@pytest.mark.slow
def test_a_large_site_keeps_the_shade_under_a_bench(radiance):
    sheds = (thing("box", 8, (x, 4, x), BLACK) for x in (-120, 120))
    seat = thing("plane", 0.8, (0, 0.4, 0), BLACK)
    view = "[camera.near]\neye = [0, 1.6, 3]\ntarget = [0, 0, 0]\n"
    scene = scene_of(thing("plane", 260), *sheds, seat, WHITE, view)
    camera = Camera((0.3, 0.39, 1e-4), (0.3, 0, 0), 110)
    expected = 1 - form_factor(*on_floor(camera), 0.4, 0.4)
    assert expected.min() < 0.5
    assert radiance(scene, camera)[..., 1] == pytest.approx(expected, abs=0.07)


def test_sixteen_samples_resolve_shade_that_is_finer_than_a_texel(radiance):
    coin = thing("plane", 0.08, (0, 0.04, 0), BLACK)
    scene = scene_of(thing("plane", 60), thing("box", 1, (25, 0.5, 25)), coin, WHITE)
    camera = Camera((0.02, 0.039, 1e-6), (0.02, 0, 0), 110)
    expected = 1 - form_factor(*on_floor(camera), 0.04, 0.04)
    coarse, fine = (abs(radiance(scene, camera, n)[..., 1] - expected).max() for n in (15, 16))
    assert fine < 0.06 and coarse > 0.3


@pytest.fixture(scope="module")
def hut():
    """Walls and a roof with no thickness, askew on a ground that runs on under them."""
    box = thing("box", (3, 3, 3), (0, 1, 0), paint("#c0c0c0"), rotation=31)
    return scene_of('ground = "plain"\n', box, "[sky]\nfill = 0\nhour = 9\n")


@BOTH
def test_no_light_leaks_under_or_between_thin_walls(radiance, hut, samples):
    for x, y, z in ((1, -1, 1), (-1, -1, -1), (1, 1, -1), (-1, 1, 1)):
        seen = radiance(hut, Camera((0, 1.2, 0), (x, 1.2 + y, z), 110), samples)
        assert seen.max() < 1e-3


@pytest.mark.slow
def test_a_solid_does_not_darken_the_floor_that_it_stands_on(radiance):
    # At the foot of a black wall, the floor sees half of the sky, or more.
    wall = thing("box", (0.3, 1, 4), (0, 0.5, 0), BLACK, rotation=23)
    camera = Camera((1.2, 0.6, -0.5), (0.14, 0, -0.06), 25)
    seen = radiance(scene_of(thing("plane", 30), wall, WHITE), camera)[..., 1]
    assert 0.47 < seen[seen > 0].min() < 0.55


def test_a_ball_shows_no_seams_between_its_charts(radiance):
    # A black floor without end hides the lower half of the sky.
    scene = scene_of(thing("plane", 4000, material=BLACK), thing("sphere", 1, (0, 2, 0)), WHITE)
    camera = Camera((2, 3.5, 2), (0, 2, 0), 11)
    with proctex.Renderer((96, 96)) as square:
        normal, seen = (square.render(scene, camera, layer=it) for it in ("normal", "radiance"))
    error = seen[..., 1] - (0.5 + 0.5 * normal[..., 1])
    assert abs(error).max() < 0.04
    assert max(abs(np.diff(error, axis=axis)).max() for axis in (0, 1)) < 0.012


def test_light_passes_a_mesh_by_its_opacity(radiance):
    veil = thing("plane", 400, (0, 1, 0), paint("#000000", opacity=0.6))
    scene = scene_of(thing("plane", 2), veil, WHITE)
    assert radiance(scene, overhead(0, 0, 0.5)) == pytest.approx(0.4, abs=0.03)


@pytest.mark.slow
def test_more_rays_leave_less_error_and_a_wrong_number_is_refused(radiance, monkeypatch):
    camera = Camera((0.5, 0.9, 1e-4), (0.5, 0, 0), 90)

    def error(rays):
        monkeypatch.setenv("PROCTEX_RAYS", rays)
        scene = scene_of(thing("plane", 4), thing("plane", 0.3, (0, 0.1, 0), BLACK), WHITE)
        return radiance(scene, camera)[..., 1] + form_factor(*on_floor(camera), 0.15, 0.1) - 1

    beside = np.abs(on_floor(camera)).max(axis=0) > 0.22
    assert error("4")[beside].std() < 0.7 * error("0.1")[beside].std()
    with pytest.raises(proctex.ProctexError, match="PROCTEX_RAYS is 'many'"):
        error("many")


def test_the_caster_without_embree_gives_the_same_light(radiance, monkeypatch):
    monkeypatch.setenv("PROCTEX_EMBREE", "0")
    scene = scene_of(thing("plane", 4), thing("plane", 1.5, (0, 1, 0), BLACK), WHITE)
    camera = Camera((0.5, 0.9, 1e-4), (0.5, 0, 0), 90)
    expected = 1 - form_factor(*on_floor(camera), 0.75, 1)
    assert radiance(scene, camera)[..., 1] == pytest.approx(expected, abs=0.05)


@pytest.mark.slow
def test_the_final_gather_shows_no_seam_between_the_tiles_of_a_large_picture():
    # Tiles meet 4,088 pixels along.
    scene = scene_of(thing("plane", 4), thing("plane", 1.5, (0, 1, 0), BLACK), WHITE)
    camera, size = Camera((0, 0.9, 1e-4), (0, 0, 0), 0.2), (4400, 8)
    with proctex.Renderer(size) as wide:
        seen = wide.render(scene, camera, layer="radiance", samples=16)[..., 1]
    assert seen == pytest.approx(1 - form_factor(*on_floor(camera, size), 0.75, 1), abs=0.04)
    assert abs(np.diff(seen[:, 4070:4110], axis=1)).max() < 0.003


def test_a_box_as_large_as_a_house_leaves_no_dark_rim_on_the_ground(radiance):
    house, ground = thing("box", (7, 3.2, 4), (-1.5, 1.6, -2)), thing("plane", 400)
    camera = proctex.Camera((2.6, 2, -2), (2.3, 0, -2), 30)
    light = radiance(scene_of(house, ground, WHITE), camera)
    # Under a white sky, white surfaces are white all over.
    assert light.min() > 0.7
