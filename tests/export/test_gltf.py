"""The glTF writer, against the specification's layout and through the model reader."""

import json
import struct

import numpy as np
import pytest

import proctex
from proctex.export.gltf import GltfWriter

TRIANGLE = {"POSITION": [(0, 0, 0), (1, 0, 0), (0, 1, 0)]}


def unpacked(gltf):
    data = b"".join(gltf.glb())
    magic, version, total, length, kind = struct.unpack_from("<4sIII4s", data)
    assert (magic, version, total, kind) == (b"glTF", 2, len(data), b"JSON")
    assert length % 4 == total % 4 == 0
    return json.loads(data[20 : 20 + length]), data[28 + length :]


def viewed(document, binary, index):
    view = document["bufferViews"][index]
    assert view["byteOffset"] % 4 == 0
    return binary[view["byteOffset"] :][: view["byteLength"]]


def test_instances_share_a_mesh_and_are_placed_by_their_parents(tmp_path):
    gltf = GltfWriter()
    mesh = gltf.add_mesh("sail", [gltf.primitive(TRIANGLE, [0, 1, 2], gltf.add_material("a", {}))])
    moved = np.eye(4)
    moved[:3, 3] = 5, 0, 2
    child = gltf.add_node("child", mesh=mesh, matrix=moved)
    gltf.add_node("parent", mesh=mesh, matrix=np.diag([2, 2, 2, 1]), children=[child])
    document, _ = unpacked(gltf)
    assert (len(document["meshes"]), document["scenes"]) == (1, [{"nodes": [1]}])
    (tmp_path / "sails.glb").write_bytes(b"".join(gltf.glb()))
    (tmp_path / "scene.toml").write_text('[[object]]\nmodel = "sails.glb"\n')
    assert proctex.load_scene(tmp_path / "scene.toml").bounds().tolist() == [[0, 0, 0], [12, 2, 4]]


@pytest.mark.parametrize(
    ("vertices", "code", "dtype"), [(65535, 5123, "<u2"), (65536, 5125, "<u4")]
)
def test_indices_are_short_unless_one_would_be_the_restart_index(vertices, code, dtype):
    gltf = GltfWriter()
    gltf.add_texture("odd length", b"12345")
    primitive = gltf.primitive({"POSITION": np.zeros((vertices, 3))}, [0, 1, vertices - 1], 0)
    document, binary = unpacked(gltf)
    accessor = document["accessors"][primitive["indices"]]
    stored = np.frombuffer(viewed(document, binary, accessor["bufferView"]), dtype)
    assert (accessor["componentType"], stored.tolist()) == (code, [0, 1, vertices - 1])
    assert viewed(document, binary, document["images"][0]["bufferView"]) == b"12345"


def test_cameras_alone_make_a_file_with_no_buffer_and_no_empty_array():
    gltf = GltfWriter()
    gltf.add_node('Věž "A"', camera=gltf.add_perspective_camera("wide", 90, 0.1))
    gltf.add_node("plan", camera=gltf.add_orthographic_camera("plan", (16, 9), 0, 50))
    document, binary = unpacked(gltf)
    assert (set(document), binary) == ({"asset", "scene", "scenes", "nodes", "cameras"}, b"")
    assert document["nodes"][0] == {"name": 'Věž "A"', "camera": 0}
    wide, plan = (each[each["type"]] for each in document["cameras"])
    assert wide["yfov"] == pytest.approx(np.pi / 2)
    assert (plan["xmag"], plan["ymag"]) == (8, 4.5)


def test_extensions_are_declared_however_deep_they_lie():
    gltf = GltfWriter()
    texture = {"index": 0, "extensions": {"KHR_texture_transform": {"scale": [2, 2]}}}
    gltf.add_material("a", {"normalTexture": texture, "extensions": {"KHR_materials_unlit": {}}})
    assert unpacked(gltf)[0]["extensionsUsed"] == ["KHR_materials_unlit", "KHR_texture_transform"]
