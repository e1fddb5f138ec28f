"""Automatic exposure, and the fill that keeps an unlit room visible."""

from dataclasses import replace

import numpy as np
import pytest

from proctex import Camera
from tests.render.rig import overhead, paint, scene_of, thing

GREY = paint("#808080")


def studio(strength, material=GREY, more=""):
    sky = f'[sky]\ncolor = "#ffffff"\nstrength = {strength}\n{more}'
    return scene_of(thing("plane", 60, material=material), sky)


def test_exposure_makes_up_for_most_of_a_change_in_the_light(renderer):
    dim, even, bright = (
        renderer.render(studio(it), overhead(0, 0, 2)).mean() for it in (0.03, 1, 30)
    )
    assert 70 < dim < even < bright < 190


def test_a_black_wall_is_not_exposed_as_grey(renderer):
    assert renderer.render(studio(1, paint("#202020")), overhead(0, 0, 2)).mean() < 35


def test_a_stop_of_exposure_is_twice_the_light_and_leaves_radiance_alone(renderer):
    camera = overhead(0, 0, 2)
    raised, scene = replace(camera, exposure=1), studio(1)
    twice = renderer.render(studio(1, paint("#b0b0b0")), camera)  # 0.434 against 0.216
    assert renderer.render(scene, raised).mean() == pytest.approx(twice.mean(), abs=1)
    assert np.array_equal(
        *(renderer.render(scene, it, layer="radiance") for it in (camera, raised))
    )


def test_fill_adds_even_light(renderer):
    seen = renderer.render(studio(1, more="fill = 0.5"), overhead(0, 0, 2), layer="radiance")
    assert seen == pytest.approx(0.216 * 1.5, rel=0.01)


@pytest.mark.parametrize("sky", ["hour = 12", "hour = 0", "strength = 0"])
def test_a_closed_unlit_room_is_visible_unless_fill_is_0(renderer, sky):
    room, camera = thing("box", 3, material=paint("#c0c0c0")), Camera((0, 0, 0), (1, 0, 1), 100)
    scene = scene_of(room, f"[sky]\n{sky}\n")
    seen = renderer.render(scene, camera)[..., 1]
    faces = seen[2, 48], seen[32, 20], seen[32, 76], seen[61, 48]
    assert min(faces) > 60 and abs(np.subtract.outer(faces, faces, dtype=int)).max() > 20
    unfilled = replace(scene, sky=replace(scene.sky, fill=0))
    assert renderer.render(unfilled, camera, layer="radiance").max() == 0


@pytest.fixture(scope="module")
def walk():
    """A tour at 1.5 m/s through a narrow door into a room. A glowing card is ahead throughout."""
    walls = [
        thing("box", (4, 0.1, 6), (0, 2.5, -3), GREY),
        *(thing("box", (0.1, 2.5, 6), (x, 1.25, -3), GREY) for x in (-2, 2)),
        *(thing("box", (1.5, 2.5, 0.1), (x, 1.25, 0), GREY) for x in (-1.25, 1.25)),
        thing("box", (4, 2.5, 0.1), (0, 1.25, -6), GREY),
        thing("box", (0.9, 0.9, 0.01), (0, 1.5, -5.9), '"card.glsl"'),
    ]
    card = """void material(Point p, inout Surface s) {
        s.albedo = vec3(0.0); s.roughness = 1.0; s.emission = vec3(0.02);
    }"""
    eyes, target = [[0, 1.5, z] for z in (3, 1, -1, -3)], [[0, 1.5, -6]] * 4
    tour = f"[[tour.segment]]\nseconds = 4\neye = {eyes}\ntarget = {target}\n"
    return scene_of(thing("plane", 30), *walls, '[sky]\ncolor = "#ffffff"\n', tour, card=card)


def test_exposure_opens_smoothly_as_the_tour_goes_indoors(renderer, walk):
    card = np.array([renderer.render(walk, at=n / 30)[31:33, 47:49].mean() for n in range(121)])
    assert card[-1] > card[0] + 80
    assert abs(np.diff(card)).max() < 4.5 and np.diff(card).min() > -1.5


def test_a_frame_of_the_tour_depends_only_on_its_time(renderer, walk):
    first = renderer.render(walk, at=2.1)
    renderer.render(walk, at=0.3)
    renderer.render(studio(1))
    assert np.array_equal(renderer.render(walk, at=2.1), first)
