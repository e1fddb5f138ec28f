"""Seeded damage to a file of any format gives a sound model or a ProctexError."""

import json
import re
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proctex import ProctexError, ProctexWarning
from proctex.geometry.model import read_model
from tests.support.model_files import WRITERS, Sample, gltf, obj, save

THROUGH_ASSIMP = (
    "model.3ds",
    "model.dae",
    "text.fbx",
    "binary.fbx",
)  # each reading starts a process
WORDS = [b"", b"-1", b"0", b"0.5", b"1e999", b"nan", b"9" * 30, b"4294967295", b"x", b"/", b"\n"]
BYTES = [b"\0", b"\xff", b"\xff\xff\xff\x7f", b"\0\0\xc0\x7f", b"\x80", b" ", b"\\", b"#", b'"']
MTL = b"newmtl Wall\nKd 0.5 0.2 0.1\nKs 1 1 1\nNs 20\nd 0.5\nTr 0.5\nPr 0.3\nPm 1\nmap_Kd a.png\n"
VALUES = [None, -1, 0, 1, 7, 2**40, 0.5, 1e300, "x", "", True, [], [0], [[]], {}, {"a": 0}]

places = st.integers(0, 9972).map(lambda number: number * 6151 % 9973 / 9973)  # evenly spread
harms = st.lists(
    st.one_of(
        st.tuples(st.just("word"), places, st.sampled_from(WORDS)),
        st.tuples(st.sampled_from(["overwrite", "insert"]), places, st.sampled_from(BYTES)),
        st.tuples(st.sampled_from(["drop", "repeat", "cut"]), places, st.integers(1, 60)),
    ),
    min_size=1,
    max_size=3,
)


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, database=None, deadline=None)


def damaged(data, harms):
    for kind, place, what in harms:
        at = int(place * len(data))
        if kind == "word" and (words := list(re.finditer(rb"[-\w.]+", data))):
            word = words[int(place * len(words))]
            data = data[: word.start()] + what + data[word.end() :]
        elif kind in ("overwrite", "insert"):
            data = data[:at] + what + data[at + len(what) * (kind == "overwrite") :]
        elif kind == "drop":
            data = data[:at] + data[at + what :]
        elif kind == "repeat":
            data = data[: at + what] + data[at:]
        else:
            data = data[:at]
    return data


def check(path):
    """Whether the file was read."""
    with warnings.catch_warnings(action="error"):
        warnings.simplefilter("ignore", ProctexWarning)
        try:
            model = read_model(path)
        except ProctexError as error:
            assert str(error).startswith(str(path))
            return False
    for material, mesh in model.pieces:
        assert np.isfinite(mesh.positions).all()
        assert np.allclose(np.linalg.norm(mesh.normals, axis=1), 1, atol=1e-3)
        assert 0 <= mesh.triangles.min() <= mesh.triangles.max() < len(mesh.positions)
        shares = [*(material.color or ()), material.opacity, material.roughness, material.metallic]
        assert all(share is None or 0 <= share <= 1 for share in shares)
    return True


@pytest.mark.parametrize("name", WRITERS)
def test_damaged_bytes(tmp_path, name):
    whole = WRITERS[name](Sample())

    @seeded(40 if name in THROUGH_ASSIMP else 80)
    @given(harms)
    def survives(harms):
        check(save(tmp_path / name, damaged(whole, harms)))

    survives()


def test_a_damaged_library_never_costs_the_model(tmp_path):
    model = save(tmp_path / "m.obj", b"mtllib m.mtl\n" + obj(Sample()))

    @seeded(80)
    @given(harms)
    def survives(harms):
        save(tmp_path / "m.mtl", damaged(MTL, harms))
        assert check(model)

    survives()


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


def test_any_value_anywhere_in_a_gltf(tmp_path):
    document = json.loads(gltf(Sample()))
    document["nodes"] = [{"mesh": 0, "scale": [1, 2, 1], "skin": 0, "children": [1]}, {}]
    document["skins"] = [{"joints": [1]}]
    document["materials"][0]["pbrMetallicRoughness"] = {"baseColorFactor": [1, 0, 0, 1]}
    whole = json.dumps(document)
    assert check(save(tmp_path / "m.gltf", whole.encode()))
    for owner, key in list(slots(document)):
        before = owner[key]
        for owner[key] in VALUES:
            check(save(tmp_path / "m.gltf", json.dumps(document).encode()))
        owner[key] = before
