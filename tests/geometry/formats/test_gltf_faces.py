"""Flat shading and back-face culling."""

import numpy as np
import pytest

import proctex
from proctex import ProctexWarning
from tests.support.gltf_draft import Draft
from tests.support.model_files import Sample, save
from tests.support.model_measures import names

pytestmark = pytest.mark.filterwarnings("error")

BOX, OUTWARD = np.array(Sample.points, float), np.array(Sample().triangles())
CARD, FRONT = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]), [(0, 1, 2), (0, 2, 3)]
BACK = [(1, 0, 3), (1, 3, 2)]  # along the other diagonal


def add(draft, name, points, triangles, normal=None, **material):
    attributes = {"POSITION": draft.accessor(points, "VEC3")}
    if normal:
        attributes["NORMAL"] = draft.accessor([normal] * len(points), "VEC3")
    primitive = {
        "attributes": attributes,
        "indices": draft.accessor(np.ravel(triangles), "SCALAR", "<u2"),
        "material": draft.add("materials", {"name": name} | material),
    }
    draft.root["meshes"][0]["primitives"].append(primitive)


def culled(model):
    return {own.name for own, _ in model.pieces if own.single_sided}


@pytest.fixture
def draft(tmp_path):
    return Draft(tmp_path)


def test_without_normals_even_a_slight_fold_is_sharp(draft):
    add(draft, "Fold", [*CARD[:3], (0, 1, 0.1)], FRONT)
    mesh = draft.read().pieces[1][1]
    facing = mesh.area_vectors() / np.linalg.norm(mesh.area_vectors(), axis=1, keepdims=True)
    assert np.allclose(mesh.normals[mesh.triangles], facing[:, None], atol=1e-6)


@pytest.mark.parametrize("mirror", [1, -1])
def test_each_side_of_a_card_shows_its_own_colour(draft, mirror):
    draft.root["meshes"][0]["primitives"].clear()
    draft.root["nodes"][0]["scale"] = [mirror, 1, 1]
    for name, triangles, color in (("a", FRONT, [1, 0, 0]), ("b", BACK, [0, 0, 1])):
        paint = {"baseColorFactor": [*color, 1]}
        add(draft, name, CARD - (0.5, 0, 0), triangles, pbrMetallicRoughness=paint)
    scene = proctex.load_scene(save(draft.folder / "m.glb", draft.packed()))
    with proctex.Renderer((8, 8)) as renderer:
        for side, channel in ((1, 0), (-1, 2)):
            camera = proctex.Camera(eye=(0, 0.5, side), target=(0, 0.5, 0), fov=20)
            seen = renderer.render(scene, camera=camera, layer="albedo")
            assert (seen.argmax(axis=2) == channel).all()


def test_a_room_can_be_looked_into_unless_it_is_double_sided(draft):
    add(draft, "Room", BOX * 3 - 1, OUTWARD[:, ::-1])
    assert culled(draft.read()) == {"Room"}
    draft.root["materials"][1]["doubleSided"] = True
    assert not culled(draft.read())


def test_a_scene_file_has_the_last_word(draft):
    add(draft, "Room", BOX * 3 - 1, OUTWARD[:, ::-1])
    save(draft.folder / "m.glb", draft.packed())
    text = b'version = 1\n[[object]]\nmodel = "m.glb"\ntwo_sided = true'
    assert all(p.two_sided for p in proctex.load_scene(save(draft.folder / "a.toml", text)).parts)


def test_back_faces_that_hide_nothing_or_are_in_doubt_are_drawn(draft):
    add(draft, "Leaf", np.add(CARD, (0, 0, 4)), FRONT)
    add(draft, "Inside out", np.add(BOX, (2, 0, 0)), OUTWARD[:, ::-1])
    add(draft, "Against its normals", CARD - (0, 0, 1), FRONT, normal=(0, 0, -1))
    add(draft, "Backdrop", CARD - (0, 0, 2), FRONT)
    assert culled(draft.read()) == {"Backdrop"}


def test_an_inverted_hull_is_left_out_with_a_warning(draft):
    add(draft, "Outline", BOX * 1.04 - 0.02, OUTWARD[:, ::-1])
    with pytest.warns(ProctexWarning, match="outline 'Outline' is not drawn"):
        assert names(draft.read()) == ["Wall"]
    draft.root["materials"][1]["alphaMode"] = "BLEND"  # a glass case, wound the wrong way
    assert names(draft.read()) == ["Wall", "Outline"]
