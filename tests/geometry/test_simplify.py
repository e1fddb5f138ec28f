"""Whole-mesh levels of detail, against shapes that are known."""

from dataclasses import replace

import numpy as np
import pytest

from proctex.geometry.mesh import Mesh
from proctex.geometry.normals import with_normals
from proctex.geometry.simplify import coarser_levels
from tests.dense_meshes import grid, is_closed, leaves, rock, rock_radius


def levels_of(mesh):
    return [(mesh, 0.0), *((coarse, error) for coarse, error, _ in coarser_levels(mesh))]


@pytest.fixture(scope="module")
def rocks():
    return levels_of(rock(40))


def middles(mesh, values):
    return values[mesh.triangles].mean(axis=1)


def test_levels_get_coarser_and_stay_closed(rocks):
    counts, errors = zip(*((len(mesh.triangles), error) for mesh, error in rocks), strict=True)
    assert counts[0] == 12 * 40**2 and counts[-1] < 200
    assert (np.diff(counts) < 0).all() and (np.diff(errors) > 0).all() and errors[0] == 0
    assert all(is_closed(mesh.positions[mesh.triangles]) for mesh, _ in rocks)


def test_the_error_is_near_the_true_distance(rocks):
    def gap(mesh):
        points = middles(mesh, mesh.positions)
        radii = np.linalg.norm(points, axis=1)
        return np.abs(radii - rock_radius(points / radii[:, None])).max()

    for mesh, error in rocks[1:4]:
        assert error / 4 < gap(mesh) < error + gap(rocks[0][0])


def test_no_triangle_crosses_a_seam(rocks):
    for mesh, _ in rocks:
        assert not np.ptp(mesh.uvs[mesh.triangles, 0] // 2, axis=1).any()


def test_a_flat_sheet_keeps_its_outline_and_its_painted_line():
    square, triangles = grid(40)
    sheet = with_normals(np.insert(square, 1, 0, axis=1) + 1e6, triangles)
    colors = np.repeat(square[:, :1] > 0.51, 4, axis=1).astype(np.float32)
    exact = [mesh for mesh, error in levels_of(replace(sheet, colors=colors)) if error < 1e-3][-1]
    assert len(exact.triangles) < len(triangles) / 10
    assert exact.area() == pytest.approx(1, abs=1e-4)
    painted = np.interp(middles(exact, exact.positions)[:, 0] - 1e6, (0.5, 0.525), (0, 1))
    assert middles(exact, exact.colors)[:, 0] == pytest.approx(painted, abs=0.01)


def test_a_divided_box_keeps_its_hard_edges():
    ball = rock(12)
    box = with_normals(ball.positions / np.abs(ball.positions).max(1)[:, None], ball.triangles)
    exact = [mesh for mesh, error in levels_of(box) if error < 1e-3][-1]
    assert len(exact.triangles) < 60
    facing = exact.area_vectors() / np.linalg.norm(exact.area_vectors(), axis=1)[:, None]
    assert np.abs(exact.normals[exact.triangles] - facing[:, None]).max() < 1e-4


def test_leaves_get_fewer_and_cover_as_much():
    levels = levels_of(leaves(2000))
    assert len(levels[-1][0].triangles) < 100
    for mesh, _ in levels[:4]:
        assert mesh.area() == pytest.approx(2000 * 0.02**2, rel=0.02)
        assert np.abs(mesh.positions.mean(axis=0)).max() < 0.15


def test_degenerate_triangles_do_no_harm():
    rng = np.random.default_rng(1)
    positions = rng.integers(3, size=(40, 3)).astype(np.float64)
    normals = np.tile(np.float32([0, 1, 0]), (40, 1))
    for scale in (0, 1e-20, 1, 1e20):
        soup = Mesh(positions * scale, normals, rng.integers(40, size=(300, 3), dtype=np.int32))
        for mesh, error in levels_of(soup):
            assert np.isfinite(mesh.positions).all() and np.isfinite(error) and len(mesh.triangles)
