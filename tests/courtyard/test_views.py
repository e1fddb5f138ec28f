"""The cameras and the tour."""

from dataclasses import replace

import numpy as np
import pytest

import proctex
from proctex.materials.shader import constants_of
from proctex.render.resources.packed_geometry import WRAPPING
from tests.courtyard.test_model import LEAVES
from tests.support.triangles import clearances

SHOWN_ON_TOUR = [
    *["plaster", "iron", "grass", "laminate", "bench_wood", "drain_grate", "fountain_stone"],
    *["blinds", "steel_grating", "expanded_metal", "roof_tiles", "paving_setts", "paving_cobbles"],
    *["concrete", "stone_wall", "brick", "marble", "wood", "water", "glass"],
]


def path(tour, step):
    """The eye and the point looked at, every `step` seconds."""
    cameras = [tour.camera(at) for at in np.arange(0, tour.seconds, step)]
    return np.array([each.eye for each in cameras]), np.array([each.target for each in cameras])


def views(scene, step):
    along = [scene.tour.camera(at) for at in np.arange(0, scene.tour.seconds, step)]
    return [*scene.cameras.values(), *along]


@pytest.fixture(scope="module")
def renderer():
    with proctex.Renderer((160, 90)) as made:
        yield made


def test_the_named_cameras(courtyard, site):
    assert len(courtyard.cameras) >= 8
    assert {"toward_b", "above", "passage", "away_from_b", "fountain"} <= set(courtyard.cameras)
    eyes = np.array([camera.eye for camera in courtyard.cameras.values()])
    assert clearances(eyes, site[0]).min() > 0.3


def test_the_tour_is_one_shot_of_60_to_90_seconds(courtyard):
    assert 60 <= courtyard.tour.seconds <= 90
    assert courtyard.tour.cuts() == []


def test_the_tour_keeps_clear_of_every_surface(courtyard, site):
    eyes, _ = path(courtyard.tour, 0.04)
    strides = np.linalg.norm(np.diff(eyes, axis=0), axis=1)
    # Between two samples it can be nearer by half a stride at most.
    assert (clearances(eyes, site[0])[1:] - strides / 2).min() > 0.3


def test_the_tour_moves_and_turns_without_a_jerk(courtyard):
    step = 0.01
    eyes, targets = path(courtyard.tour, step)
    gaze = (targets - eyes) / np.linalg.norm(targets - eyes, axis=1, keepdims=True)
    velocity, turning = np.diff(eyes, axis=0) / step, np.degrees(np.diff(gaze, axis=0)) / step
    assert np.linalg.norm(np.diff(velocity, axis=0), axis=1).max() < 0.06  # m/s
    assert np.linalg.norm(np.diff(turning, axis=0), axis=1).max() < 1  # °/s
    assert np.linalg.norm(turning, axis=1).max() < 35


@pytest.mark.slow
def test_the_tour_shows_each_material(courtyard, renderer):
    uses = np.array([each.instance.material.name for each in courtyard.materials] + ["sky"])
    best = dict.fromkeys(SHOWN_ON_TOUR, 0.0)
    for at in np.arange(0, courtyard.tour.seconds, 1.0):
        seen = uses[renderer.render(courtyard, at=at, layer="material")]
        best = {name: max(share, (seen == name).mean()) for name, share in best.items()}
    assert {name: share for name, share in best.items() if share < 0.01} == {}


@pytest.mark.slow
def test_no_view_looks_into_a_gap(courtyard, renderer):
    """Through a gap one sees the back of a face, which shows only if backs are drawn."""
    loose = (*LEAVES, "cascade")
    parts = [
        part for part in courtyard.parts if courtyard.materials[part.material].name not in loose
    ]
    cameras = views(courtyard, 3.0)
    fronts, both = (
        np.array([renderer.render(scene, camera, layer="depth") for camera in cameras])
        for sides in (False, True)
        for scene in [replace(courtyard, parts=tuple(replace(p, two_sided=sides) for p in parts))]
    )
    gaps = (both < fronts - 0.1).sum(axis=(1, 2))
    assert {cameras[index].eye: gaps[index] for index in np.flatnonzero(gaps > 3)} == {}


def test_it_compiles_few_programs(courtyard):
    instances = [each.instance for each in courtyard.materials]
    programs = {
        (each.material, constants_of(each), WRAPPING.get(each.mapping)) for each in instances
    }
    assert len(programs) <= 28
