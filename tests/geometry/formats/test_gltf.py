import numpy as np
import pytest

from proctex import ProctexError, ProctexWarning
from tests.support.gltf_draft import Draft
from tests.support.model_files import Sample, save
from tests.support.model_measures import area, bounds, triangle_count, volume

QUARTER_ABOUT_Z = [0, 0, 0.5**0.5, 0.5**0.5]


@pytest.fixture
def draft(tmp_path):
    return Draft(tmp_path)


def test_nested_transforms_and_mirrors(draft):
    parent = {"translation": [10, 0, 0], "rotation": QUARTER_ABOUT_Z, "children": [1, 2]}
    moved = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1]
    model = draft.read(
        nodes=[parent, {"mesh": 0, "scale": [-2, 1, 1]}, {"mesh": 0, "matrix": moved}]
    )
    assert bounds(model) == pytest.approx(np.array([(8, -2, 0), (10, 1, 8)]))
    assert volume(model) == pytest.approx(18)
    ((_, mesh),) = model.pieces
    assert ((mesh.normals[mesh.triangles[:, 0]] * mesh.area_vectors()).sum(axis=1) > 0.9).all()


def test_only_the_chosen_scene_is_read(draft):
    nodes, scenes = [{"mesh": 0}, {"mesh": 0, "scale": [2, 2, 2]}], [{"nodes": [0]}, {"nodes": [1]}]
    assert volume(draft.read(nodes=nodes, scenes=scenes, scene=1)) == pytest.approx(48)


def test_instances_on_the_gpu(draft):
    attributes = {"TRANSLATION": draft.accessor([(0, 0, 0), (5, 0, 0), (9, 0, 0)], "VEC3")}
    node = {"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": attributes}}}
    model = draft.read(nodes=[node])
    assert (triangle_count(model), bounds(model)[1, 0]) == (36, 10)


def test_instancing_repeats_the_mesh_but_not_the_children(draft):
    attributes = {"TRANSLATION": draft.accessor([(3, 0, 0), (5, 0, 0)], "VEC3")}
    node = {"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": attributes}}}
    model = draft.read(nodes=[node | {"scale": [2, 1, 1], "children": [1]}, {"mesh": 0}])
    assert (triangle_count(model), *bounds(model)[:, 0]) == (36, 0, 12)


def test_a_hidden_node_hides_its_children(draft):
    hidden = {"mesh": 0, "children": [2], "extensions": {"KHR_node_visibility": {"visible": False}}}
    model = draft.read(nodes=[{"mesh": 0, "children": [1]}, hidden, {"mesh": 0}])
    assert triangle_count(model) == 12


def test_morph_weights_of_the_mesh_and_of_a_node(draft):
    taller, wider = (np.multiply(Sample.points, axis) for axis in ((0, 1, 0), (1, 0, 0)))
    draft.primitive["targets"] = [
        {"POSITION": draft.accessor(each, "VEC3")} for each in (taller, wider)
    ]
    assert volume(draft.read()) == pytest.approx(6)
    draft.root["meshes"][0]["weights"] = [0.5, 0]
    assert bounds(draft.read())[1].tolist() == [1, 3, 3]
    nodes = [{"mesh": 0, "children": [1]}, {"mesh": 0, "weights": [1, 2]}]
    assert volume(draft.read(nodes=nodes)) == pytest.approx(9 + 36)


def test_each_vertex_follows_its_own_joints(draft):
    attributes = draft.primitive["attributes"]
    weights = [(1 - y / 4, y / 4, 0, 0) for _, y, _ in Sample.points]
    attributes["JOINTS_0"] = draft.accessor([(0, 1, 9, 9)] * 8, "VEC4", "u1")
    attributes["WEIGHTS_0"] = draft.accessor(weights, "VEC4")
    attributes["NORMAL"] = draft.accessor([(1, 0, 0)] * 8, "VEC3")
    skinned = {"mesh": 0, "skin": 0, "translation": [50, 0, 0]}
    joints = [{"rotation": QUARTER_ABOUT_Z, "children": [2]}, {"translation": [0, 6, 0]}]
    model = draft.read(nodes=[skinned, *joints], skins=[{"joints": [1, 2]}])
    assert np.allclose(bounds(model), [(-5, 0, 0), (0, 1, 3)])
    assert np.allclose(model.pieces[0][1].normals, (0, 1, 0), atol=1e-6)


def test_cameras(draft):
    cameras = [{"name": "lens", "perspective": {"yfov": np.pi / 4}}, {"orthographic": {"ymag": 1}}]
    nodes = [
        {"mesh": 0, "scale": [2, 2, 2], "children": [1, 2]},
        {"camera": 0, "translation": [5, 1, 0], "rotation": [0, 0.5**0.5, 0, 0.5**0.5]},
        {"camera": 1, "name": "plan"},
        {"camera": 0, "name": "in no scene"},
    ]
    with pytest.warns(ProctexWarning, match="only perspective cameras.*'plan'"):
        (camera,) = draft.read(nodes=nodes, cameras=cameras).cameras
    assert (camera.name, camera.fov) == ("lens", 45)
    assert np.allclose([camera.eye, camera.forward, camera.up], [(10, 2, 0), (-1, 0, 0), (0, 1, 0)])


def test_a_skinned_mesh_goes_with_its_skeleton(draft):
    unbind = np.eye(4)
    unbind[3, 1] = -1
    skin = {"joints": [2], "inverseBindMatrices": draft.accessor([unbind], "MAT4")}
    armature = {"scale": [2, 2, 2], "children": [1, 2]}
    nodes = [armature, {"mesh": 0, "skin": 0, "scale": [9, 9, 9]}, {"translation": [0, 1, 0]}]
    assert bounds(draft.read(nodes=nodes, skins=[skin])).tolist() == [[0, 0, 0], [2, 4, 6]]


def test_quantised_interleaved_and_sparse_positions(draft):
    rows = np.zeros((8, 4), "<u2")
    rows[:7, :3] = np.array(Sample.points[:7]) * 21845
    sparse = {
        "count": 1,
        "indices": {"bufferView": draft.view(np.array([7], "<u4")), "componentType": 5125},
        "values": {"bufferView": draft.view(np.array([21845, 43690, 65535, 0], "<u2"))},
    }
    view = draft.view(rows, byteStride=8)
    draft.root["accessors"][0].update(
        bufferView=view, componentType=5123, normalized=True, sparse=sparse
    )
    assert volume(draft.read()) == pytest.approx(6 / 27)


@pytest.mark.parametrize(("mode", "order"), [(5, (0, 1, 3, 2)), (6, (0, 1, 2, 3))])
def test_strips_and_fans_beside_lines(draft, mode, order):
    square = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)])[list(order)]
    attributes = {"POSITION": draft.accessor(square, "VEC3")}
    meshes = [{"primitives": [{"attributes": attributes, "mode": m} for m in (1, mode)]}]
    with pytest.warns(ProctexWarning, match="not drawn: points and lines"):
        model = draft.read(meshes=meshes)
    assert model.pieces[0][1].area_vectors().tolist() == [[0, 0, 0.5]] * 2


def test_looks(draft):
    values = {"baseColorFactor": [0.1, 0.2, 0.3, 0.4], "roughnessFactor": 0.25}
    draft.root["materials"][0] |= {"pbrMetallicRoughness": values, "alphaMode": "BLEND"}
    own = draft.read().pieces[0][0]
    assert (own.color, own.opacity, own.roughness, own.metallic) == (
        (0.1, 0.2, 0.3),
        0.4,
        0.25,
        1,
    )
    del values["roughnessFactor"]
    assert draft.read().pieces[0][0].metallic is None
    from_blender = draft.read(asset={"generator": "Khronos glTF Blender I/O v4.2"})
    assert from_blender.pieces[0][0].metallic == 1


@pytest.mark.parametrize("uri", ["data/m%C5%AFj%20d%C5%AFm.bin", "DATA\\můj dům.bin"])
def test_a_buffer_beside_the_model(draft, tmp_path, uri):
    save(tmp_path / "data" / "můj dům.bin", draft.buffer)
    assert area(draft.read_beside(uri)) == 22


@pytest.mark.parametrize(
    ("uri", "words"),
    [
        ("gone.bin", "'gone.bin', which is missing"),
        ("https://example.invalid/m.bin", "nothing is fetched"),
        ("short.bin", "short.bin.* cut short"),
    ],
)
def test_a_buffer_out_of_reach(draft, tmp_path, uri, words):
    save(tmp_path / "short.bin", draft.buffer[:-1])
    with pytest.raises(ProctexError, match=words):
        draft.read_beside(uri)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"extensionsRequired": ["KHR_texture_transform", "ACME_warp"]}, "extension 'ACME_warp', "),
        ({"asset": {"version": "1.0"}}, "glTF 2"),
        ({"nodes": [{"mesh": 0, "children": [0]}]}, "contains itself"),
        ({"nodes": [*({"children": [n + 1] * 2} for n in range(60)), {"mesh": 0}]}, "the limit"),
    ],
)
def test_refusals(draft, changes, words):
    with pytest.raises(ProctexError, match=words):
        draft.read(**changes)
