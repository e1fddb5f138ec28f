"""Subdivision by bisecting edges."""

from collections import Counter

import numpy as np
import pytest

from proctex.geometry.mesh import area_vectors
from proctex.geometry.shapes import make_shape
from proctex.geometry.split import subdivide


@pytest.mark.parametrize("seed", range(4))
def test_a_closed_surface_stays_closed_and_keeps_its_area_and_its_attributes(seed):
    box, random = make_shape("box", (40, 3, 25)), np.random.default_rng(seed)
    corners = box.positions[box.triangles]
    corners = np.dstack([corners, corners @ (1, 2, 3)])
    focus = random.uniform(-10, 10, 3) * (1, 0, 1) + (0, 1.5, 0)

    def is_too_large(pieces):
        distance = np.linalg.norm(pieces.mean(axis=1) - focus, axis=1)
        return np.linalg.norm(area_vectors(pieces), axis=1) > 0.1 * distance**2

    pieces, source = subdivide(corners, 0.5, is_too_large)
    assert len(pieces) > 100
    ends = [tuple(map(tuple, each)) for each in pieces[..., :3] + 0.0]
    edges = Counter((each[at], each[at - 1]) for each in ends for at in range(3))
    assert all(edges[end, start] == count == 1 for (start, end), count in edges.items())
    summed = [np.bincount(source, column) for column in area_vectors(pieces[..., :3]).T]
    assert np.transpose(summed) == pytest.approx(area_vectors(corners[..., :3]))
    assert pieces[..., 3] == pytest.approx(pieces[..., :3] @ (1, 2, 3))


def test_a_test_that_is_never_met_still_ends():
    corners = np.array([[(0, 0, 0), (1e6, 0, 0), (0, 1, 0)]], float)
    pieces, _ = subdivide(corners, 1e-9, lambda pieces: np.ones(len(pieces), bool))
    assert 1000 < len(pieces) < 200_000
