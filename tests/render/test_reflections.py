"""Mirror images and reflection probes, against where geometry says that a ray goes.

The scenes hold only glowing things and mirrors, so that the right radiance is known exactly.
"""

import time
from dataclasses import replace

import numpy as np
import pytest

from proctex import Camera
from proctex.gl.context import temporary_context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from tests.render.rig import SIZE, paint, rays, scene_of, thing

GLOWING = """
uniform vec3 color;  // = #ffffff
uniform float gain;  // = 1
void material(Point p, inout Surface s) {
    s.albedo = vec3(0.0);
    s.metallic = 1.0;
    s.roughness = 1.0;
    s.emission = gain * color;
}"""
TILTED = """
void material(Point p, inout Surface s) {
    s.albedo = vec3(1.0);
    s.metallic = 1.0;
    s.roughness = 0.0;
    s.height = 0.04 * p.position.z;
}"""
CHROME = paint("#ffffff", 0, metallic=1)
LAMP = np.array([0.3, 1.2, -1.0])
VIEW = Camera((0, 1.5, 4), (0, 0, -0.5), 50)


def glow(color, gain=1):
    return f'{{ use = "glowing.glsl", set = {{ color = "{color}", gain = {gain} }} }}'


def studio(*things, sky=0):
    table = f'[sky]\ncolor = "#ffffff"\nstrength = {sky}\nfill = 0\n'
    return scene_of(*things, table, glowing=GLOWING, tilted=TILTED)


def with_lamp(*things):
    return studio(thing("sphere", 0.5, LAMP, glow("#ff0000")), *things)


def pixel_of(point, camera=VIEW):
    """The row and column, between pixels too."""
    along = rays(camera)
    basis = np.column_stack([along[1, 0] - along[0, 0], along[0, 1] - along[0, 0], along[0, 0]])
    row, column, depth = np.linalg.solve(basis, np.subtract(point, camera.eye))
    return np.array([row, column]) / depth


def spot_near(picture, pixel, reach=9):
    """The centroid, the sum and the spread in rows of the light round a pixel."""
    places = np.moveaxis(np.indices(picture.shape), 0, -1)
    light = picture * (np.linalg.norm(places - pixel, axis=-1) < reach)
    centroid = np.tensordot(light, places) / light.sum()
    return (
        centroid,
        light.sum(),
        np.average((places[..., 0] - centroid[0]) ** 2, weights=light) ** 0.5,
    )


@pytest.fixture(scope="module")
def mirrors():
    """A floor, a higher basin and a wall, with a green lamp under the floor."""
    return with_lamp(
        thing("plane", 8, material=CHROME),
        thing("box", (1.6, 0.4, 1.6), (-1.6, 0.2, 1), CHROME),
        thing("sphere", 0.4, (-2.4, 1.2, -0.9), glow("#0000ff")),
        thing("box", (0.05, 2, 5), (1.5, 1.2, 0), CHROME),
        thing("sphere", 0.8, (-0.7, -0.41, 0), glow("#00ff00")),
    )


@pytest.mark.parametrize(
    ("image", "channel"),
    [((0.3, -1.2, -1), 0), ((-2.4, -0.4, -0.9), 2), ((2.65, 1.2, -1), 0)],
    ids=["floor", "basin", "wall"],
)
def test_a_mirror_image_is_as_far_behind_as_the_thing_is_before(unbaked, mirrors, image, channel):
    picture = unbaked(mirrors, VIEW, 4)[..., channel]
    assert spot_near(picture, pixel_of(image), 6)[0] == pytest.approx(pixel_of(image), abs=0.35)
    assert picture[tuple(pixel_of(image).round().astype(int))] == pytest.approx(1, abs=0.03)


def test_what_is_behind_a_mirror_does_not_show_in_it(unbaked, mirrors):
    assert unbaked(mirrors, VIEW, 4)[..., 1].max() < 0.01


def test_tiles_have_the_same_mirror_images(unbaked, mirrors):
    tile = unbaked(mirrors, VIEW, 2, tile=(40, 8, 56, 24))
    assert tile.max() > 0.9
    assert tile == pytest.approx(unbaked(mirrors, VIEW, 2)[-32:-8, 40:], abs=0.03)


@pytest.mark.parametrize(("only_stills", "expected"), [("0", 1), ("1", 0)])
def test_one_sample_has_them_unless_the_driver_is_slow(monkeypatch, only_stills, expected):
    monkeypatch.setenv("PROCTEX_STILL_MIRRORS", only_stills)
    request = FrameRequest(VIEW, SIZE, layer="radiance", relight=False)
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        picture = pipeline.draw(with_lamp(thing("plane", 8, material=CHROME)), request).read(1)
    row, column = pixel_of(LAMP * (1, -1, 1)).round().astype(int)
    assert picture[::-1][row, column, 0] == pytest.approx(expected, abs=0.03)


def test_a_black_floor_mirrors_by_fresnels_equations(unbaked):
    scene = with_lamp(thing("plane", 20, material=paint("#000000", 0)))
    image = LAMP * (1, -1, 1)
    for camera in (VIEW, Camera((0, 0.3, 9), image, 30)):
        cosine = (camera.eye[1] - image[1]) / np.linalg.norm(camera.eye - image)
        inside = np.sqrt(1 - (1 - cosine**2) / 1.5**2)
        expected = np.mean(
            [((a - 1.5 * b) / (a + 1.5 * b)) ** 2 for a, b in ((cosine, inside), (inside, cosine))]
        )
        seen = unbaked(scene, camera, 4)[tuple(pixel_of(image, camera).round().astype(int))]
        assert seen[0] == pytest.approx(expected, abs=0.035)


def test_roughness_blurs_an_image_and_bump_moves_it(unbaked):
    floors = (CHROME, paint("#ffffff", 0.26, metallic=1), '"tilted.glsl"')
    pixel = pixel_of(LAMP * (1, -1, 1))
    sharp, rough, tilted = (
        spot_near(unbaked(with_lamp(thing("plane", 8, material=it)), VIEW, 4)[..., 0], pixel, 15)
        for it in floors
    )
    assert rough[1] == pytest.approx(sharp[1], rel=0.25) and rough[2] > 1.5 * sharp[2]
    # The floor seems to lean away, and so mirrors the lamp from nearer the eye.
    assert tilted[0][0] - sharp[0][0] > 0.5 and tilted[0][1] == pytest.approx(sharp[0][1], abs=0.3)


ROOM = np.array([(-3.0, 0.0, -2.5), (3.0, 3.0, 2.5)])
WALLS = np.array([[(1, 0, 0), (0, 0, 1), (1, 0, 1)], [(0, 1, 0), (1, 1, 1), (1, 1, 0)]])


def room(gain=1, shift=0.0, walls=WALLS):
    """Six glowing slabs."""
    slabs = []
    for side, axis in np.ndindex(2, 3):
        size, centre = np.ptp(ROOM, axis=0) + 0.2, ROOM.mean(axis=0) + np.array([shift, 0, 0])
        size[axis], centre[axis] = 0.2, centre[axis] + (side - 0.5) * size[axis]
        color = "#" + "".join("ff" if it else "00" for it in walls[side][axis])
        slabs.append(thing("box", size, centre, glow(color, gain)))
    return "".join(slabs)


def wall_seen(origins, directions):
    steps = (np.where(directions > 0, ROOM[1], ROOM[0]) - origins) / directions
    axis = steps.argmin(axis=-1)
    return WALLS[(np.take_along_axis(directions, axis[..., None], -1)[..., 0] > 0) * 1, axis]


def on_ball(camera, centre, radius):
    """Which pixels see it well, and their points and mirrored rays."""
    along = rays(camera) / np.linalg.norm(rays(camera), axis=-1, keepdims=True)
    ahead = along @ np.subtract(centre, camera.eye)
    inside = radius**2 - np.sum(np.subtract(centre, camera.eye) ** 2) + ahead**2
    seen = inside > (0.35 * radius) ** 2
    points = camera.eye + along[seen] * (ahead[seen] - np.sqrt(inside[seen]))[:, None]
    normals = (points - centre) / radius
    return seen, points, along[seen] - 2 * normals * (along[seen] * normals).sum(-1, keepdims=True)


BALL, AT_THE_BALL = (1.6, 0.9, -1.2), Camera((-0.3, 1.4, 0.8), (1.6, 0.9, -1.2), 28)


@pytest.mark.parametrize("gain", [1e-6, 1e5], ids=["very dark", "very bright"])
def test_a_ball_mirrors_the_room_with_parallax(renderer, gain):
    scene = studio(room(gain), thing("sphere", 1.2, BALL, CHROME))
    seen, points, mirrored = on_ball(AT_THE_BALL, BALL, 0.6)
    picture = renderer.render(scene, AT_THE_BALL, layer="radiance")[seen] / gain
    wrong, wrong_without = (
        (abs(picture - wall_seen(origins, mirrored)).max(axis=1) > 0.6).mean()
        for origins in (points, np.array(BALL))
    )
    assert wrong < 0.005 and wrong_without > 0.03
    assert np.median(picture.max(axis=1)) == pytest.approx(1, abs=0.03)


ROUGH_BALLS = {0.3: (7, 0, 0), 0.65: (14, 0, 0)}  # how far each one's room is shifted


@pytest.fixture(scope="module")
def three_rooms():
    """One with a mirror on its wall, and two with a rough ball."""
    things = [room(), thing("plane", (3, 2), (0, 1.5, -2.45), CHROME, (90, 0, 0))]
    for roughness, shift in ROUGH_BALLS.items():
        metal = paint("#ffffff", roughness, metallic=1)
        things += [room(1, shift[0]), thing("sphere", 0.3, np.add(BALL, shift), metal)]
    return studio(*things)


@pytest.mark.slow
@pytest.mark.parametrize(("roughness", "shift"), ROUGH_BALLS.items())
def test_a_rough_ball_mirrors_the_room_through_a_ggx_lobe(renderer, three_rooms, roughness, shift):
    camera = replace(AT_THE_BALL, fov=7)
    seen, points, mirrored = on_ball(camera, BALL, 0.15)
    there = Camera(np.add(camera.eye, shift), np.add(BALL, shift), camera.fov)
    picture = renderer.render(three_rooms, there, layer="radiance")[seen][::9]
    points, mirrored = points[::9, None], mirrored[::9, None]
    # Facets are drawn about the mirrored ray, as if each pixel saw its surface head-on.
    random = np.random.default_rng(0)
    aside = np.cross(mirrored, random.normal(size=(len(points), 500, 3)))
    chance = random.random((len(points), 500, 1))
    angle = 2 * np.arctan(roughness**2 * np.sqrt(chance / (1 - chance)))
    lobe = np.cos(angle) * mirrored + np.sin(angle) * aside / np.linalg.norm(
        aside, axis=-1, keepdims=True
    )
    weights = np.maximum(np.cos(angle), 0)
    expected = (wall_seen(points, lobe) * weights).sum(axis=1) / weights.sum(axis=1)
    assert abs(picture - expected).mean() < 0.04


def test_a_mirror_on_a_wall_is_right_from_anywhere_at_one_sample(renderer, three_rooms):
    for eye in ((-2.2, 0.6, -0.5), (1.8, 2.5, -0.8)):
        camera = Camera(eye, (0, 1.5, -2.45), 14)
        along = rays(camera)
        points = eye + along * ((-2.45 - eye[2]) / along[..., 2:])
        expected = wall_seen(points, along * (1, 1, -1))
        assert np.ptp(expected, axis=(0, 1)).any()
        picture = renderer.render(three_rooms, camera, layer="radiance")
        assert abs(picture - expected).mean() < 0.05


@pytest.mark.slow
@pytest.mark.parametrize("samples", [1, 2])
def test_each_room_mirrors_itself_and_never_the_sky(renderer, two_rooms, samples):
    for shift, channel in ((0, 0), (6.4, 1)):
        camera = Camera((shift - 2, 1.4, 2), (shift + 1, 0.4, -1))
        picture = renderer.render(two_rooms, camera, layer="radiance", samples=samples)
        assert np.median(picture[..., channel]) == pytest.approx(1, abs=0.05)
        assert np.delete(picture, channel, axis=-1).max() < 0.05


@pytest.fixture(scope="module")
def two_rooms():
    """A red one and a green one. One polished floor runs through both and out under the sky."""
    red, green = (np.broadcast_to(it, (2, 3, 3)) for it in ((1, 0, 0), (0, 1, 0)))
    balls = (thing("sphere", 1, (x, 0.52, -1), CHROME) for x in (1, 7.4, -5))
    floor = thing("plane", (20, 9), (2, 0.02, 0), CHROME)
    return studio(room(walls=red), room(1, 6.4, green), *balls, floor, sky=1)


def test_an_unlit_room_shows_in_a_ball_that_touches_a_polished_floor(renderer):
    shell = thing("box", (4, 3, 4), (0, 1.49, 0), paint("#ff6020"))
    scene = scene_of(
        shell, thing("plane", 4, material=CHROME), thing("sphere", 1, (0, 0.5, 0), CHROME)
    )
    camera = Camera((0, 1.2, 1.8), (0, 0.5, 0), 70)
    picture = renderer.render(scene, camera, layer="radiance", samples=2)
    wall, floor, *ball = (
        picture[tuple(pixel_of(point, camera).round().astype(int))]
        for point in ((1.2, 1, -2), (1.2, 0, -0.5), (0, 0.9, 0.3), (0, 0.45, 0.5))
    )
    assert wall[0] > 0 and floor == pytest.approx(wall, rel=0.3)
    # The ball's lower half shows the walls by way of the floor.
    assert np.array(ball) == pytest.approx(np.array([wall, wall]), rel=0.5)


def test_probes_from_the_background_are_the_same(renderer, two_rooms):
    camera = Camera((-2, 1.4, 2), (1, 0.4, -1))
    request = FrameRequest(camera, SIZE, layer="radiance", background_light=True)
    expected = renderer.render(two_rooms, camera, layer="radiance")
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        target = pipeline.draw(two_rooms, request)
        while pipeline.progress:
            if pipeline.has_news:
                target = pipeline.draw(two_rooms, request)
            time.sleep(0.005)
        assert target.read(3)[::-1] == pytest.approx(expected, abs=1e-3)
