import json

import numpy as np
import pytest

from proctex import ProctexError
from proctex.geometry.model import read_model
from tests.support.model_files import Sample, gltf_document, pack_glb, save
from tests.support.model_measures import area, bounds, triangle_count, volume

QUARTER_ABOUT_Z = [0, 0, 0.5**0.5, 0.5**0.5]


class Draft:
    """The glTF of a box, to be changed and then read."""

    def __init__(self, folder):
        self.folder = folder
        self.root, self.buffer = gltf_document(Sample())
        self.primitive = self.root["meshes"][0]["primitives"][0]

    def view(self, array, **more):
        place = {"buffer": 0, "byteOffset": len(self.buffer), "byteLength": array.nbytes}
        self.root["bufferViews"].append(place | more)
        self.buffer += array.tobytes()
        return len(self.root["bufferViews"]) - 1

    def accessor(self, rows, kind):
        view = self.view(np.array(rows, "<f4"))
        accessor = {"bufferView": view, "componentType": 5126, "count": len(rows), "type": kind}
        self.root["accessors"].append(accessor)
        return len(self.root["accessors"]) - 1

    def read(self, **changes):
        return read_model(save(self.folder / "m.glb", pack_glb(self.root | changes, self.buffer)))

    def read_beside(self, uri):
        self.root["buffers"][0]["uri"] = uri
        return read_model(save(self.folder / "m.gltf", json.dumps(self.root).encode()))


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
    model = draft.read(
        meshes=[{"primitives": [{"attributes": attributes, "mode": m} for m in (1, mode)]}]
    )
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
