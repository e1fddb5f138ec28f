import numpy as np
import pytest

from proctex.geometry.mapping import project
from proctex.geometry.mesh import Mesh, joined
from proctex.geometry.shapes import make_shape
from proctex.geometry.sweep import turned


def corner_uvs(mesh, mapping):
    return project(mesh, mapping)[0]


def gradients(mesh, mapping):
    """Of u and of v on each triangle, in space."""
    corners, uv = mesh.positions[mesh.triangles], corner_uvs(mesh, mapping)
    both = np.linalg.pinv(corners[:, 1:] - corners[:, :1]) @ (uv[:, 1:] - uv[:, :1])
    return both[..., 0], both[..., 1]


def level_and_uphill(mesh):
    normals = mesh.area_vectors() / np.linalg.norm(mesh.area_vectors(), axis=1, keepdims=True)
    uphill = (0, 1, 0) - normals * normals[:, 1:2]
    uphill /= np.linalg.norm(uphill, axis=1, keepdims=True)
    return np.cross(uphill, normals), uphill


def placed(mesh, pitch=0.0, heading=0.0, at=(0, 0, 0)):
    (cp, ch), (sp, sh) = (turn(np.radians([pitch, heading])) for turn in (np.cos, np.sin))
    matrix = np.eye(4)
    about_y = np.array([[ch, 0, sh], [0, 1, 0], [-sh, 0, ch]])
    matrix[:3, :3], matrix[:3, 3] = about_y @ [[1, 0, 0], [0, cp, -sp], [0, sp, cp]], at
    return mesh.transformed(matrix)


def lathe(*profile):
    return turned(np.array(profile, float), 48)


def only(mesh, keep):
    middles = mesh.positions[mesh.triangles].mean(axis=1)
    return Mesh(mesh.positions, mesh.normals, mesh.triangles[keep(*middles.T)], mesh.uvs)


def seam_length(mesh):
    """How many places have more than one (u, v)."""
    places = mesh.positions[mesh.triangles].reshape(-1, 3).round(4) + 0.0
    uv = corner_uvs(mesh, "surface").reshape(-1, 2)
    place = np.unique(places, axis=0, return_inverse=True)[1].ravel()
    return sum(np.ptp(uv[place == each], axis=0).max() > 1e-3 for each in range(place.max() + 1))


TOWER = lathe((2, 0), (2, 5))
ROUND = {
    "tower": placed(TOWER, heading=11, at=(40, 3, -7)),
    "well": lathe((2, 5), (2, 0)),
    "two towers": joined([TOWER, placed(lathe((1, 0), (1, 2)), at=(9, 0, 0))]),
    "apse": only(TOWER, lambda x, y, z: z < 0),
    "spire": lathe((2, 0), (0, 5)),
    "low cone": lathe((3, 0), (0, 1.5)),
    "dome": only(make_shape("sphere", [6]), lambda x, y, z: (y > 0) & (y < 2.9)),
}


@pytest.mark.parametrize("pitch", [15, 30, 45, 60, 90, 130])
@pytest.mark.parametrize("heading", [0, 45, 200])
def test_surface_is_true_to_scale_with_u_level_and_v_uphill_on_any_roof(pitch, heading):
    roof = placed(make_shape("plane", [3, 2]), pitch, heading, (5, 6, 7))
    assert np.allclose(gradients(roof, "surface"), level_and_uphill(roof))


@pytest.mark.parametrize("name", ROUND)
def test_surface_keeps_courses_level_and_their_size_on_round_shapes(name):
    along, up = gradients(ROUND[name], "surface")
    level, uphill = level_and_uphill(ROUND[name])
    assert np.allclose(up, uphill, atol=0.01)
    assert np.allclose((along * level).sum(axis=1), 1, atol=0.01)
    assert np.abs((along * uphill).sum(axis=1)).max() < 0.8


def test_a_tower_has_one_seam_and_an_apse_or_a_hill_has_none():
    hill = only(make_shape("sphere", [6, 2, 9]), lambda x, y, z: y > 0.7)
    assert [seam_length(each) for each in (TOWER, ROUND["apse"], hill)] == [2, 0, 0]


def test_courses_carry_on_from_a_wall_into_a_tower():
    tower = ROUND["tower"]
    assert np.allclose(corner_uvs(tower, "surface")[..., 1], tower.positions[tower.triangles, 1])


@pytest.mark.parametrize("shape", ["sphere", "cylinder", "torus", "teapot"])
@pytest.mark.parametrize("pitch", [0, 50])
def test_surface_neither_mirrors_nor_smears_a_curved_shape(shape, pitch):
    mesh = placed(make_shape(shape), pitch)
    areas = mesh.area_vectors()
    density = (np.cross(*gradients(mesh, "surface")) * areas).sum(axis=1)
    density /= np.linalg.norm(areas, axis=1)
    assert density.min() > 0.3 and density.max() < 1.2
    assert np.average(density, weights=np.linalg.norm(areas, axis=1)) > 0.82


def test_planar_projects_along_the_axis_that_shows_most():
    for size, axes, signs in [((4, 3, 1), [0, 1], (1, 1)), ((4, 1, 3), [0, 2], (1, -1))]:
        box = make_shape("box", size)
        expected = box.positions[box.triangles][..., axes] * signs
        assert np.allclose(corner_uvs(box, "planar"), expected)


def test_box_projects_along_the_nearest_axis():
    steep, gentle = (placed(make_shape("plane"), pitch) for pitch in (60, 30))
    assert np.allclose(corner_uvs(steep, "box"), steep.positions[steep.triangles][..., :2])
    from_above = gentle.positions[gentle.triangles][..., ::2] * (1, -1)
    assert np.allclose(corner_uvs(gentle, "box"), from_above)


def test_face_puts_one_copy_on_each_face():
    faces = corner_uvs(make_shape("box", [4, 3, 2]), "face").reshape(6, -1, 2)
    assert np.allclose(faces.min(axis=1), 0) and np.allclose(faces.max(axis=1), 1)


def test_uv_is_the_models_own_or_else_surface():
    mesh = make_shape("teapot")
    bare = Mesh(mesh.positions, mesh.normals, mesh.triangles)
    assert np.array_equal(corner_uvs(mesh, "uv"), mesh.uvs[mesh.triangles])
    assert np.array_equal(corner_uvs(bare, "uv"), corner_uvs(mesh, "surface"))
