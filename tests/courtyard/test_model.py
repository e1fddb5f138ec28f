"""The model file: it is what its builder makes, and it is soundly built."""

from pathlib import Path

import numpy as np
import pytest

from courtyard.__main__ import write
from proctex.geometry.model import read_model
from tests.support.contact import bodies
from tests.support.triangles import clearances, coincident_pairs

MODEL = Path(__file__).parents[2] / "models" / "courtyard.glb"
# Sprays of leaves hang on twigs too fine to model.
LEAVES = ["leaves", "far_leaves", "thuja", "shoots", "greenery", "geranium", "rose", "lavender"]


def corners_by_material(path):
    """Position, normal and any uv at each corner, however the vertices are numbered."""
    return {
        material.name: np.hstack(
            [each for each in (mesh.positions, mesh.normals, mesh.uvs) if each is not None]
        )[mesh.triangles]
        for material, mesh in read_model(path).pieces
    }


def places(site, chosen):
    corners, names = site
    return [(str(names[i]), *corners[i].mean(axis=0).round(2).tolist()) for i in chosen[:20]]


@pytest.mark.slow
def test_the_file_is_what_the_builder_makes(tmp_path):
    write(tmp_path / "built.glb")
    built, shipped = corners_by_material(tmp_path / "built.glb"), corners_by_material(MODEL)
    remedy = "run `python -m courtyard` in models/"
    assert built.keys() == shipped.keys(), remedy
    for name, corners in built.items():
        np.testing.assert_allclose(corners, shipped[name], atol=2e-3, err_msg=f"{name}: {remedy}")


def test_it_is_light(site):
    assert MODEL.stat().st_size < 3_000_000
    assert len(site[0]) <= 75_000


def test_no_faces_coincide(site):
    assert places(site, coincident_pairs(site[0])[:, 0]) == []


@pytest.mark.slow
def test_nothing_floats(site):
    solid = np.flatnonzero(~np.isin(site[1], LEAVES))
    labels = bodies(site[0][solid], reach=0.05)
    ground = labels[np.argmax(site[1][solid] == "setts")]
    loose = np.flatnonzero(labels != ground)
    assert places(site, solid[loose[np.unique(labels[loose], return_index=True)[1]]]) == []


@pytest.mark.parametrize(("height", "expected"), [(-0.2, 1), (0.03, 1), (0.08, 2)])
def test_a_floating_part_would_be_found(height, expected):
    floor = [(-5, 0, 5), (5, 0, 5), (0, 0, -5)]
    sign = [(0, height, 0), (1, height, 0), (0, 1, 0)]
    assert len(set(bodies(np.array([floor, sign], float), reach=0.05))) == expected


@pytest.mark.parametrize(
    ("start", "end"), [((41, 60), (41, 35)), ((2, 5), (2, -20))], ids=["hall", "passage"]
)
def test_a_person_fits_through(site, start, end):
    u, v = np.linspace(start, end, 100).T
    for height in (0.6, 1.2, 1.8):
        assert clearances(np.column_stack([u, np.full(100, height), v]), site[0]).min() > 0.5
    underfoot = clearances(np.column_stack([u, np.zeros(100), v]), site[0])
    assert underfoot.max() < 0.01
