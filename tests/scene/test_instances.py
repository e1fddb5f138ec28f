"""Instances in a loaded scene, against the same copies flattened."""

import tracemalloc

import numpy as np
import pytest

import proctex
from proctex.export.gltf import GltfWriter
from proctex.geometry.shapes import make_shape
from proctex.scene.summary import summarise
from proctex.viewer.motion.collision_mesh import CollisionMesh
from tests.instanced_models import field, placements, shrub, write_copies
from tests.support.scenes import write

CRATE = {"crate": make_shape("box", (0.6, 0.4, 0.3))}


def loaded(folder, meshes, matrices, keys=""):
    write_copies(folder / "copies.glb", meshes, matrices)
    return proctex.load_scene(write(folder / "s.toml", f'[[object]]\nmodel = "copies.glb"\n{keys}'))


def tumbled(count):
    """Turned any way, mirrored and stretched, but with no shear."""
    random, matrices = np.random.default_rng(3), field(count)
    turns = np.linalg.qr(random.normal(size=(count, 3, 3)))[0] * random.choice(
        [-1, 1], (count, 1, 3)
    )
    matrices[:, :3, :3] = turns * random.uniform(0.5, 2, (count, 1, 3))
    return matrices


def test_the_writer_and_the_reader_keep_each_matrix(tmp_path):
    matrices = np.vstack([tumbled(40), placements([(0, 0, 0)], np.pi)])
    (part,) = loaded(tmp_path, CRATE, matrices, "instanced = true").parts
    assert part.mesh.matrices == pytest.approx(matrices, abs=1e-5)


def test_the_writer_refuses_a_shear():
    sheared = np.eye(4) + np.eye(4, k=1) * (1, 1, 0, 0)
    with pytest.raises(proctex.ProctexError, match=r"hedge.*shears"):
        GltfWriter().add_instances("hedge", 0, [sheared])


def test_size_and_area_are_those_of_all_the_copies(tmp_path):
    meshes, matrices = {"leaves": shrub()["leaves"]}, tumbled(150)
    found = summarise(loaded(tmp_path, meshes, matrices, "position = [1, 2, 3]"))
    linear, shifts = matrices[:, :3, :3].swapaxes(1, 2), matrices[:, None, :3, 3] + (1, 2, 3)
    points = meshes["leaves"].positions @ linear + shifts
    a, b, c = np.moveaxis(points[:, meshes["leaves"].triangles], 2, 0)
    assert (found["instances"], found["triangles"]) == (150, 150 * 1988)
    assert found["bounds"]["min"] == pytest.approx(points.min(axis=(0, 1)), abs=1e-4)
    assert found["bounds"]["max"] == pytest.approx(points.max(axis=(0, 1)), abs=1e-4)
    assert found["area"] == pytest.approx(np.linalg.norm(np.cross(b - a, c - a), axis=2).sum() / 2)


@pytest.mark.parametrize(
    ("triangles", "copies", "keys", "instances"),
    [
        (2000, 31, "", 0),
        (2000, 45, "", 0),
        (2000, 60, "", 60),
        (50_000, 24, "", 24),
        (2000, 60, "instanced = false", 0),
        (100, 2, "instanced = true", 2),
    ],
)
def test_only_what_would_add_many_triangles_is_instanced(
    tmp_path, triangles, copies, keys, instances
):
    scene = loaded(tmp_path, {"leaves": shrub(triangles)["leaves"]}, field(copies), keys)
    assert summarise(scene)["instances"] == instances


def test_memory_does_not_grow_with_the_copies_triangles(tmp_path):
    write_copies(tmp_path / "forest.glb", shrub(), field(40_000))
    tracemalloc.start()
    scene = proctex.load_scene(tmp_path / "forest.glb")
    CollisionMesh.of([part.mesh for part in scene.parts]).around(np.zeros(3), 1.0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert summarise(scene)["triangles"] == 80_000_000
    assert peak < 80e6  # a byte for each triangle


def test_objects_of_one_shape_share_a_mesh_whatever_their_size(tmp_path):
    def balls(instanced):
        text = "".join(
            f'[[object]]\nshape = "sphere"\nsize = {size}\nscale = 2\n'
            f"position = [{3 * size}, 0, 0]\ninstanced = {instanced}\n"
            for size in (1, 2, 3)
        )
        return [part.mesh for part in proctex.load_scene(write(tmp_path / "s.toml", text)).parts]

    shared, separate = balls("true"), balls("false")
    assert len({id(mesh.prototype) for mesh in shared}) == 1
    for one, other in zip(shared, separate, strict=True):
        assert np.allclose(one.positions, other.positions)
        assert np.allclose(one.uvs, other.uvs, atol=1e-5)


def test_a_far_copy_is_a_stray(tmp_path):
    matrices = np.vstack([field(30), placements([(9000, 0, 0)])])
    with pytest.warns(proctex.ProctexWarning, match="stray"):
        scene = loaded(tmp_path, CRATE, matrices, "instanced = true")
    assert scene.bounds()[1, 0] < 5
    assert summarise(scene)["instances"] == 31


def test_a_walker_stands_on_a_copy_and_bumps_into_it(tmp_path):
    matrices = placements([(0, 0, 0), (5, 1, 0)], scales=[(1, 1, 1), (-2, 3, 1)])
    scene = loaded(tmp_path, CRATE, matrices, "instanced = true")
    obstacles = CollisionMesh.of([part.mesh for part in scene.parts])
    assert obstacles.floor(np.array([5.5, 9, 0]), 0.01) == pytest.approx(1.6)
    assert obstacles.nearest(np.array([6.0, 0, 0]), 1, 0.5, 1.5) == pytest.approx((-0.4, 0, 0))
