"""Both ray casters, against a linear solve for every ray and triangle."""

import sys
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from proctex.geometry.shapes import make_shape
from proctex.render.tracing.numpy_caster import NumpyCaster
from proctex.render.tracing.ray_caster import EmbreeCaster, ray_caster
from tests.support.cli import succeed

pytestmark = pytest.mark.filterwarnings("error")

TRIANGLE = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]
ABOVE, DOWN = np.float32([[0.25, 0.5, 3]]), np.float32([[0, 0, -2]])


@pytest.fixture(params=[NumpyCaster, EmbreeCaster])
def kind(request):
    if request.param is EmbreeCaster:
        pytest.importorskip("embreex")
    return request.param


def soup(kind, corners):
    positions = np.array(corners, np.float32).reshape(-1, 3)
    return kind(positions, np.arange(len(positions), dtype=np.int32).reshape(-1, 3))


def scatter(seed, triangles, rays):
    """Triangles of very different sizes, and rays among them."""
    random = np.random.default_rng(seed)
    sizes = 10 ** random.uniform(-2, 0.3, (triangles, 1, 1))
    corners = random.normal(size=(triangles, 1, 3)) + sizes * random.normal(size=(triangles, 3, 3))
    origins, directions = np.float32(random.normal(size=(2, rays, 3)))
    return np.float32(corners), origins, directions, np.float32(random.uniform(0, 3, rays))


@pytest.mark.parametrize("count", [1, 2, 3, 5, 17, 200])
def test_hits_are_those_of_brute_force(kind, count):
    corners, origins, directions, reach = scatter(count, count, 400)
    directions[::2] = corners.mean(axis=1)[np.arange(200) % count] - origins[::2]
    a, b, c = np.float64(corners).swapaxes(0, 1)
    system = np.stack(np.broadcast_arrays(b - a, c - a, -directions[:, None]), axis=-1)
    u, v, t = np.moveaxis(np.linalg.solve(system, (origins[:, None] - a)[..., None])[..., 0], 2, 0)
    t[(u < 0) | (v < 0) | (u + v > 1) | (t < 0) | (t > reach[:, None])] = np.inf
    met, nearest = np.isfinite(t).any(axis=1), t.argmin(axis=1)

    given = reach.copy()
    hits = soup(kind, corners).cast(origins, directions, given)
    assert np.array_equal(given, reach)
    assert met.sum() > 50 and np.array_equal(hits.triangle, np.where(met, nearest, -1))
    for found, wanted in zip(hits[1:], (u, v, t), strict=True):
        assert found[met] == pytest.approx(wanted[met, nearest[met]], abs=1e-3)


def test_they_agree_on_a_large_batch():
    pytest.importorskip("embreex")
    corners, origins, directions, _ = scatter(0, 500, 20_000)
    ours, embrees = (
        soup(k, corners).cast(origins, directions) for k in (NumpyCaster, EmbreeCaster)
    )
    assert (ours.triangle != embrees.triangle).sum() <= 2  # where two triangles cross


@pytest.mark.parametrize("shape", ["sphere", "box"])
@pytest.mark.parametrize("shift", [0, 1000])
def test_no_ray_escapes_through_a_vertex_or_an_edge(shape, shift):
    mesh = make_shape(shape, [2.0])
    positions = np.float32(mesh.positions.round(6) + shift)
    aims = np.vstack([positions, positions[mesh.triangles[:, :2]].mean(axis=1)]) - shift
    aims = np.float32(np.vstack([aims, np.eye(3), -np.eye(3)]))
    hits = NumpyCaster(positions, mesh.triangles).cast(np.full_like(aims, shift), aims)
    assert (hits.triangle >= 0).all()


def test_nothing_is_hit_but_real_triangles_by_real_rays(kind):
    broken = [[(0.25, 0.5, 1)] * 3, [(0, 0, 1), (0.5, 1, 1), (1, 2, 1)], [(np.nan,) * 3] * 3]
    for corners in ([], broken):
        assert soup(kind, corners).cast(ABOVE, DOWN).triangle.tolist() == [-1]
    caster = soup(kind, [*broken, TRIANGLE])
    assert np.hstack(caster.cast(ABOVE, DOWN)) == pytest.approx([3, 0.25, 0.5, 1.5])
    assert caster.cast(ABOVE, 0 * DOWN).triangle == caster.cast(np.nan * ABOVE, DOWN).triangle == -1
    assert len(caster.cast(ABOVE[:0], DOWN[:0]).triangle) == 0


def test_thousands_of_triangles_in_one_place(kind):
    assert soup(kind, [TRIANGLE] * 30_000).cast(ABOVE, DOWN).distance == pytest.approx(1.5)


def test_threads_build_and_cast_at_once(kind):
    corners, origins, directions, reach = scatter(1, 300, 2000)
    shared = soup(kind, corners)

    def cast(number):
        return (shared if number % 2 else soup(kind, corners)).cast(origins, directions, reach)

    with ThreadPoolExecutor(4) as pool:
        found = [hits.triangle for hits in pool.map(cast, range(8))]
    assert (np.array(found) == cast(1).triangle).all()


def test_a_caster_is_freed_with_its_last_reference(kind):
    caster = soup(kind, [TRIANGLE])
    caster.cast(ABOVE, DOWN)
    reference = weakref.ref(caster)
    del caster
    assert reference() is None


def test_numpy_takes_over_without_embree(monkeypatch):
    monkeypatch.setenv("PROCTEX_EMBREE", "0")
    assert isinstance(soup(ray_caster, [TRIANGLE]), NumpyCaster)
    monkeypatch.delenv("PROCTEX_EMBREE")
    monkeypatch.setitem(sys.modules, "embreex.mesh_construction", None)
    assert isinstance(soup(ray_caster, [TRIANGLE]), NumpyCaster)
    assert "Ray caster: NumPy" in succeed("doctor").out
