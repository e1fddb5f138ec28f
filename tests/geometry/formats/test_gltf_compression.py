import numpy as np
import pytest

from proctex import ProctexError
from tests.support.gltf_draft import GRID, GRID_COLORS, GRID_NORMALS, GRID_TRIANGLES, Draft
from tests.support.model_measures import bounds, triangle_count, volume

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def draft(tmp_path):
    return Draft(tmp_path)


def test_draco(draft):
    draft.draco_box()
    model = draft.read()
    ((_, mesh),) = model.pieces
    assert (triangle_count(model), volume(model)) == pytest.approx((12, 6), abs=0.01)
    assert np.allclose(mesh.uvs, mesh.positions[:, :2] * (1, -1) + (0, 1), atol=1e-3)
    assert np.allclose(mesh.colors[:, :3], mesh.positions / 3, atol=1e-3)


@pytest.mark.parametrize(
    ("positions", "mode"),
    [
        (("shorts_0", "VEC3", "<u2", 8), "TRIANGLES"),
        (("shorts_1", "VEC3", "<u2", 8), "INDICES"),
        (("floats", "VEC3", "<f4", 12), "TRIANGLES"),
        (("exponential", "VEC3", "<f4", 12, len(GRID), "ATTRIBUTES", "EXPONENTIAL"), "TRIANGLES"),
    ],
)
def test_meshopt(draft, positions, mode):
    draft.meshopt_grid(positions, mode)
    ((_, mesh),) = draft.read().pieces
    used = np.unique(GRID_TRIANGLES)
    assert np.array_equal(mesh.positions, GRID[used])
    assert np.allclose(mesh.normals, GRID_NORMALS[used], atol=0.01)
    assert np.allclose(mesh.colors, GRID_COLORS[used], atol=0.01)
    for found, expected in zip(used[mesh.triangles].tolist(), GRID_TRIANGLES.tolist(), strict=True):
        assert found in [expected[n:] + expected[:n] for n in range(3)]  # from any corner


def test_a_meshopt_quaternion(draft):
    turn = draft.meshopt("rotation", "VEC4", "<i2", 8, 1, filter="QUATERNION")
    node = {
        "mesh": 0,
        "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"ROTATION": turn}}},
    }
    expected = [(-1.92, 0, 0), (0.28, 1.52, 3)]  # by the angle whose cosine is 0.28
    assert np.allclose(bounds(draft.read(nodes=[node])), expected, atol=1e-3)


@pytest.mark.parametrize(
    ("fill", "words"), [(Draft.draco_box, "Draco"), (Draft.meshopt_grid, "meshopt")]
)
def test_damage_is_named(draft, fill, words):
    start = len(draft.buffer)
    fill(draft)
    draft.buffer = draft.buffer[:start] + bytes(8) + draft.buffer[start + 8 :]
    with pytest.raises(ProctexError, match=rf"m\.glb: .*{words} data"):
        draft.read()
