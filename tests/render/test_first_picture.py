"""Coplanar faces, haze and stray pieces do not spoil a picture."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from proctex import Camera
from proctex.geometry.coplanar import decal_layers
from tests.render.rig import difference, paint, scene_of, still_life, thing


@pytest.mark.parametrize("turn", [0, 28.65])
@pytest.mark.parametrize("band_first", [False, True])
def test_the_smaller_of_two_coplanar_faces_wins_from_every_view(renderer, turn, band_first):
    band = thing("box", (8, 1, 6), (0, 3, 0), paint("#ff0000"), turn)
    house = thing("box", (8, 6, 6), (0, 3, 0), paint("#0000ff"), turn)
    proud = thing("box", (8.02, 1, 6.02), (0, 3, 0), paint("#ff0000"), turn)
    scene, truth = (scene_of(*[it, house][:: 1 if band_first else -1]) for it in (band, proud))
    rng = np.random.default_rng(1)
    for angle, distance, height in rng.uniform((0, 6, 2), (7, 40, 6), (12, 3)):
        eye = (distance * np.sin(angle), height, distance * np.cos(angle))
        camera = Camera(eye, (0, 3, 0), 400 / distance)
        seen, expected = (
            renderer.render(it, camera, layer="albedo")[..., 0] for it in (scene, truth)
        )
        assert expected.sum() > 300 and (seen != expected).sum() < 0.06 * expected.sum()


def test_only_faces_that_overlap_are_layered():
    def square(left, side, z=0.0):
        corners = np.array([(0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)]) * side + (left, 0)
        return np.insert(corners.astype(float), 2, z, axis=1).reshape(2, 3, 3)

    # A wall, a poster and a sticker on that; a neighbour; and a board in front.
    faces = [square(1, 0.5), square(0, 4), square(1, 2), square(4, 1), square(1, 1, 0.01)]
    layers = decal_layers(np.concatenate(faces), np.arange(10) // 2, 5.0)
    assert layers[::2].tolist() == layers[1::2].tolist() == [2, 0, 1, 0, 0]


@cache
def black_card(size):
    # A black metal mirrors nothing head-on.
    face = thing("plane", size, (0, 0, size / 2), paint("#000000", metallic=1), (90, 0, 0))
    return scene_of(face, "[sky]\nclouds = 1")


def veil(unbaked, size, distance, haze=1):
    """The share of a black card's pixel that is air."""
    scene = black_card(size)
    scene = replace(scene, sky=replace(scene.sky, haze=haze))
    camera = Camera((0, 0, distance + size / 2), (0, 0, 0), 200 * size / distance / 2)
    seen = unbaked(scene, camera)
    return seen[32, 48, 1] / seen[32, 0, 1]


def test_haze_follows_real_distances_and_never_hides_the_subject(unbaked):
    assert veil(unbaked, 1, 30) == pytest.approx(veil(unbaked, 20, 30), abs=1e-3)
    assert 0 < veil(unbaked, 1, 30) < 0.002
    assert veil(unbaked, 50, 600) == pytest.approx(0.02, abs=0.002)
    assert veil(unbaked, 1e5, 1e6) < 0.025


def test_the_haze_key_scales_it(unbaked):
    none, usual, thick = (veil(unbaked, 20, 100, haze) for haze in (0, 1, 3))
    assert none < 1e-6 and thick == pytest.approx(3 * usual, rel=0.03)


@pytest.mark.parametrize("place", [(9000, 0, 0), (0, 9000, 0)])
def test_a_stray_piece_changes_neither_shadows_nor_light(renderer, still, place):
    scene = scene_of(thing("box", 1, place), still_life())
    scene = replace(scene, parts=(replace(scene.parts[0], stray=True), *scene.parts[1:]))
    changed = difference(renderer.render(scene), renderer.render(still))
    assert changed.mean() < 0.3 and np.percentile(changed, 99) < 4
