"""Seeded damage to a file of any format gives a sound model or a ProctexError."""

import json
import os
import re
import warnings
import zipfile
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import proctex
from proctex import ProctexError, ProctexWarning
from proctex.geometry.model import read_model
from tests.support.gltf_draft import Draft
from tests.support.model_files import WRITERS, Sample, gltf, save
from tests.support.package_files import Building, mesh_object, model_part, three_mf, zipped
from tests.support.textured_files import COLORED, EMBEDDED, QUARTERS, encoded, obj_square, textured

LONGER = int(os.environ.get("PROCTEX_FUZZ", 1))  # times as many examples

THROUGH_ASSIMP = (
    "model.3ds",
    "model.dae",
    "text.fbx",
    "binary.fbx",
)  # each reading starts a process
WORDS = [b"", b"-1", b"0", b"0.5", b"1e999", b"nan", b"9" * 30, b"4294967295", b"x", b"/", b"\n"]
BYTES = [b"\0", b"\xff", b"\xff\xff\xff\x7f", b"\0\0\xc0\x7f", b"\x80", b" ", b"\\", b"#", b'"']
MTL = b"newmtl Wall\nKd 0.5 0.2 0.1\nKs 1 1 1\nNs 20\nd 0.5\nTr 0.5\nPr 0.3\nPm 1\n"
MTL += b"map_Kd -s 2 2 1 -o 0 .5 a.png\nmap_d -imfchan g a.png\nbump -bm 2 a.png\nKe 1 0 0\n"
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
    return settings(max_examples=examples * LONGER, derandomize=True, database=None, deadline=None)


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
            check_look(material, mesh)
    for camera in model.cameras:
        assert np.isfinite([camera.eye, camera.forward, camera.up]).all() and 0 < camera.fov < 180
    for material, mesh in model.pieces:
        assert np.isfinite(mesh.positions).all()
        assert np.allclose(np.linalg.norm(mesh.normals, axis=1), 1, atol=1e-3)
        assert 0 <= mesh.triangles.min() <= mesh.triangles.max() < len(mesh.positions)
        shares = [*(material.color or ()), material.opacity, material.roughness, material.metallic]
        assert all(share is None or 0 <= share <= 1 for share in shares)
    return True


def check_look(material, mesh):
    for rows in mesh.attributes:
        assert rows is None or (len(rows) == len(mesh.positions) and np.isfinite(rows).all())
    for texture in material.textures.values():
        assert (mesh.uvs, mesh.uvs2)[texture.uv_set] is not None
        assert np.isfinite(texture.transform).all()
        pixels = texture.image.decode(4)
        assert pixels is None or (pixels.shape[2], max(pixels.shape)) == (4, 4)
    assert all(0 <= each <= 1.001 for each in material.mean_color(mesh) or ())
    assert np.isfinite(
        [*(material.emission or ()), material.alpha_cutoff, material.bump_scale]
    ).all()
    assert material.alpha_mode in ("opaque", "mask", "blend")


def rigged(draft):
    """A box with a texture, colours, a skin, a morph target, instances and a camera."""
    moved = {"KHR_texture_transform": {"offset": [0, 1], "rotation": 1, "texCoord": 0}}
    sampler = draft.add("samplers", {"wrapS": 33071})
    texture = draft.texture(encoded([[(9, 9, 9, 99)]]), sampler=sampler) | {"extensions": moved}
    draft.material |= {
        "pbrMetallicRoughness": {"baseColorTexture": texture},
        "alphaMode": "MASK",
        "alphaCutoff": 0.2,
        "emissiveFactor": [1, 0, 0],
        "normalTexture": {"index": 0, "scale": 1},
        "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}},
    }
    shares = draft.accessor(np.eye(8)[:, :4], "VEC4")
    joints = draft.accessor([(0, 1, 0, 1)] * 8, "VEC4", "u1")
    draft.primitive["attributes"] |= {"COLOR_0": shares, "WEIGHTS_0": shares, "JOINTS_0": joints}
    draft.primitive["targets"] = [{"POSITION": 0}]
    instancing = {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}
    draft.root["nodes"] = [
        {"mesh": 0, "skin": 0, "weights": [1], "children": [1]},
        {"mesh": 0, "camera": 0, "scale": [1, 2, 1], "extensions": instancing},
    ]
    draft.root |= {"skins": [{"joints": [0, 1]}], "cameras": [{"perspective": {"yfov": 1}}]}


DRAFTS = [rigged, Draft.draco_box, Draft.meshopt_grid]
LOOKS = {
    **{f"colored-{name}": data for name, data in COLORED.items()},
    **{f"embedded-{name}": data for name, data in EMBEDDED.items()},
    **{f"textured-{name}": files[name] for name, files in textured("a.png").items()},
}


@pytest.mark.parametrize("name", LOOKS)
def test_damaged_colours_and_textures(tmp_path, name):
    save(tmp_path / "a.png", QUARTERS)
    save(tmp_path / "m.mtl", MTL)

    @seeded(4 if name.endswith((".3ds", ".dae", ".fbx")) else 12)
    @given(harms)
    def survives(harms):
        check(save(tmp_path / name, damaged(LOOKS[name], harms)))

    survives()


@pytest.mark.parametrize("fill", DRAFTS)
def test_a_damaged_buffer(tmp_path, fill):
    fill(draft := Draft(tmp_path))
    whole = draft.buffer
    assert check(save(tmp_path / "m.glb", draft.packed()))

    @seeded(40)
    @given(harms)
    def survives(harms):
        draft.buffer = damaged(whole, harms).ljust(len(whole))
        check(save(tmp_path / "m.glb", draft.packed()))

    survives()


@pytest.mark.parametrize("fill", DRAFTS)
def test_damaged_values_of_extensions(tmp_path, fill):
    fill(draft := Draft(tmp_path))
    every = [(*slot, value) for slot in slots(draft.root) for value in VALUES]
    for chosen in np.random.default_rng(0).permutation(len(every))[: 80 * LONGER]:
        owner, key, value = every[chosen]
        before, owner[key] = owner[key], value
        check(save(tmp_path / "m.glb", draft.packed()))
        owner[key] = before


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TGA", "BMP", "WEBP", "DDS", "TIFF"])
def test_a_damaged_image_never_costs_the_model(tmp_path, kind):
    whole = encoded(np.arange(192).reshape(8, 8, 3), kind)
    save(tmp_path / "m.mtl", MTL)
    model = save(tmp_path / "m.obj", obj_square())

    @seeded(8)
    @given(harms)
    def survives(harms):
        save(tmp_path / "a.png", damaged(whole, harms))
        assert check(model)

    survives()


@pytest.mark.parametrize("name", WRITERS)
def test_damaged_bytes(tmp_path, name):
    whole = WRITERS[name](Sample())

    @seeded(40 if name in THROUGH_ASSIMP else 80)
    @given(harms)
    def survives(harms):
        check(save(tmp_path / name, damaged(whole, harms)))

    survives()


def test_a_damaged_library_never_costs_the_model(tmp_path):
    save(tmp_path / "a.png", QUARTERS)
    model = save(tmp_path / "m.obj", obj_square())

    @seeded(80)
    @given(harms)
    def survives(harms):
        save(tmp_path / "m.mtl", damaged(MTL, harms))
        assert check(model)

    survives()


PROPERTIES = """<basematerials id="2"><base name="A" displaycolor="#FF000080"/>
<base name="B" displaycolor="#00FF00"/></basematerials>
<m:colorgroup id="3"><m:color color="#FF0000"/><m:color color="#0000FF80"/></m:colorgroup>
<m:texture2d id="4" path="/a.png" tilestyleu="clamp"/>
<m:texture2dgroup id="5" texid="4"><m:tex2coord u="0" v="1"/><m:tex2coord u="1" v="0"/>
</m:texture2dgroup>
<m:compositematerials id="6" matid="2" matindices="0 1"><m:composite values="1 2"/>
</m:compositematerials>
<m:multiproperties id="7" pids="2 5"><m:multi pindices="1 1"/></m:multiproperties>
<object id="8"><components><component objectid="1" transform="1 0 0 0 1 0 0 0 1 0 0 2"/>
</components></object>"""
PAINTED = ['pid="3" p1="0" p2="1"', 'pid="5" p1="0" p3="1"', 'pid="6" p1="0"', 'pid="7" p1="0"']
MODEL_PART = model_part(
    PROPERTIES + mesh_object(1, 'pid="2" pindex="1"', PAINTED), '<item objectid="8"/>'
).encode()
MEMBERS = {"in/m.obj": obj_square(), "in/m.mtl": MTL, "in/a.png": QUARTERS}
# For each kind: what is damaged, and how the file is made of that.
PACKED = {
    "part.3mf": (MODEL_PART, lambda part: three_mf(part, {"a.png": QUARTERS})),
    "package.3mf": (three_mf(MODEL_PART, {"a.png": QUARTERS}), bytes),
    "deflate.zip": (zipped(MEMBERS), bytes),
    "lzma.zip": (zipped(MEMBERS, zipfile.ZIP_LZMA), bytes),
    "bzip2.zip": (zipped(MEMBERS, zipfile.ZIP_BZIP2), bytes),
    "house.ifc": (Building().wall_with_window().text().encode(), bytes),
}


@pytest.mark.parametrize("name", PACKED)
def test_damaged_packages(tmp_path, name):
    whole, pack = PACKED[name]

    @seeded({"part.3mf": 150, "house.ifc": 3}.get(name, 30))
    @given(harms)
    def survives(harms):
        check(save(tmp_path / name, pack(damaged(whole, harms))))

    survives()


EXTREMES = [b"0", b"-1", b"1e-30", b"1e-7", b"1e7", b"-9e14", b"1e30", b"nan"]


def with_odd_numbers(data, random):
    """Damage that most files survive: huge, tiny and equal coordinates, UVs and colours."""
    for _ in range(random.integers(1, 5)):
        found = list(re.finditer(rb'(?<=[ ,">\[])-?[\d.]+(?=[\s,"<\]])', data))
        number = found[random.integers(len(found))]
        data = data[: number.start()] + random.choice(EXTREMES) + data[number.end() :]
    return data


def test_what_still_loads_gives_a_picture_or_one_message(tmp_path):
    save(tmp_path / "a.png", QUARTERS)
    save(tmp_path / "m.mtl", b"newmtl Wall\nmap_Kd a.png\n")
    sources = [(name, data) for name, data in LOOKS.items() if name.endswith((".obj", ".ply"))]
    random, drawn = np.random.default_rng(0), 0
    with proctex.Renderer((16, 12)) as renderer, warnings.catch_warnings(action="error"):
        warnings.simplefilter("ignore", ProctexWarning)
        while drawn < 3 * LONGER:
            name, data = sources[random.integers(len(sources))]
            save(tmp_path / name, with_odd_numbers(data, random))
            scene = f'version = 1\n[[object]]\nmodel = "{name}"'.encode()
            with suppress(ProctexError):
                loaded = proctex.load_scene(save(tmp_path / "a.toml", scene))
                drawn += 1
                assert np.ptp(renderer.render(loaded, samples=1)) > 0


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
