import stat
import struct
import tempfile
import zipfile

import pytest

import proctex
from proctex import ProctexError, ProctexWarning
from proctex.geometry.model import read_model
from tests.support.model_files import Sample, dae, glb, obj, save, stl_text
from tests.support.model_measures import names, volume
from tests.support.package_files import zipped
from tests.support.textured_files import encoded, obj_square

pytestmark = pytest.mark.filterwarnings("error")

RED = encoded([[(255, 0, 0)]])
BOX = stl_text(Sample())
FLAGS, METHOD, SIZE = 8, 10, 24  # places in an entry of the central directory


@pytest.fixture(autouse=True)
def nothing_is_left_behind(tmp_path, monkeypatch):
    scratch = tmp_path / "deep" / "scratch"
    scratch.mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    yield
    assert list((tmp_path / "deep").rglob("*")) == [scratch]


@pytest.fixture
def read(tmp_path):
    def read(members, name="m.zip"):
        data = members if isinstance(members, bytes) else zipped(members)
        return read_model(save(tmp_path / name, data))

    return read


def patched(data, place, layout, value):
    data = bytearray(data)
    struct.pack_into(layout, data, data.rindex(b"PK\1\2") + place, value)
    return bytes(data)


def textured(image, folder=""):
    library = f"newmtl Wall\nmap_Kd {image}\n"
    return {f"{folder}m.obj": obj_square(), f"{folder}m.mtl": library}


def test_a_model_in_a_folder_with_its_library_and_image(tmp_path, read):
    junk = {"__MACOSX/house/._m.obj": b"\0\5\x16\7", "house/": b"", "house/.DS_Store": b"\0"}
    model = read(junk | textured("Maps\\A.png", "house/") | {"house\\maps\\a.png": RED})
    assert model.pieces[0][0].mean_color() == (1, 0, 0)
    assert model.files == (tmp_path / "m.zip",)


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_other_compression_methods(read, method):
    assert volume(read(zipped({"m.stl": BOX}, method))) == pytest.approx(6)


def test_an_archive_in_an_archive_finds_the_outer_ones_images(read):
    model = read({"source/a.zip": zipped(textured("C:\\a.png")), "textures/a.png": RED})
    assert model.pieces[0][0].mean_color() == (1, 0, 0)


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("střecha", "utf-8"),
        ("střecha", "cp852"),
        ("tür", "cp437"),
        ("стена", "cp866"),
        ("表", "cp932"),
    ],
)
def test_names_in_an_unmarked_encoding(read, name, page):
    blank = "Q" * len(name.encode(page))
    data = zipped(textured(f"{name}/{name}.png") | {f"{blank}/{blank}.png": RED})
    data = data.replace(f"{blank}/{blank}".encode(), f"{name}/{name}".encode(page))
    assert read(data).pieces[0][0].mean_color() == (1, 0, 0)


def test_the_manifest_of_a_zae_names_its_model(read):
    models = {"m.dae": dae(Sample()), "in/a b.dae": dae(Sample(material="Meant"))}
    manifest = "<?xml version='1.0'?>\n<dae_root>./in/a%20b.dae#scene</dae_root>"
    assert names(read(models | {"manifest.xml": manifest}, "m.zae")) == ["Meant"]


@pytest.mark.parametrize(("name", "drawn"), [("B.zip", "b.obj"), ("m.zip", "large.glb")])
def test_of_several_models_one_is_chosen_and_the_others_are_named(read, name, drawn):
    writers = {"b.obj": obj, "a.glb": glb, "large.glb": glb}
    members = {each: write(Sample(material=each)) for each, write in writers.items()}
    with pytest.warns(ProctexWarning, match=f"'{drawn}' is drawn, and not .*'a.glb'"):
        assert names(read(members, name)) == [drawn]


def test_no_member_is_written_outside(tmp_path, read):
    link = zipfile.ZipInfo("out")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    escapes = ["../../up", "..\\..\\back", f"{tmp_path}/deep/rooted", "C:/drive", "out/through"]
    members = {link: str(tmp_path / "deep")} | dict.fromkeys([*escapes, "x" * 300], b"x")
    assert volume(read(members | {"../../m.stl": BOX})) == pytest.approx(6)


def test_messages_name_the_archive_and_the_member(tmp_path, read):
    inside = str(tmp_path / "m.zip" / "in")
    with pytest.raises(ProctexError) as error:
        read({"in/m.obj": "v 0 0 0\nf 1 2 3\n"})
    assert str(error.value).startswith(inside) and "m.obj: line 2" in str(error.value)
    with pytest.warns(ProctexWarning, match="is missing") as missing:
        read(textured("a.png", "in/"))
    model = read(textured("a.bmp", "in/") | {"in/a.bmp": encoded([[(9, 9, 9)] * 9], "BMP")[:-9]})
    with pytest.warns(ProctexWarning, match="a.bmp: the image is left out") as later:
        model.pieces[0][0].color_texture.image.decode()
    assert all(str(each.message).startswith(inside) for each in (*missing, *later))


@pytest.mark.parametrize(
    ("data", "fault"),
    [
        (patched(zipped({"m.stl": BOX}), FLAGS, "<H", 1), "'m.stl' in it is encrypted"),
        (patched(zipped({"m.stl": BOX}), METHOD, "<H", 9), "rare method"),
        (patched(zipped({"m.stl": BOX}), SIZE, "<I", 2**31 + 1), "limit of 2 GiB"),
        (patched(zipped({"m.stl": bytes(10**6)}), SIZE, "<I", 9), "damaged"),
        (patched(zipped({"m.stl": bytes(10**6)}, zipfile.ZIP_BZIP2), SIZE, "<I", 9), "damaged"),
        (zipped({"m.stl": BOX})[:-30], "cut short"),
        (zipped({"notes.txt": "x"}), "no model, only 'notes.txt'"),
        (zipped({"a.blend": "x"}), "'a.blend' in it is a Blender file"),
        (zipped({"a.zip": zipped({"b.zip": zipped({"m.stl": BOX})})}), "no model"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_archive_gets_one_message(read, data, fault):
    with pytest.raises(ProctexError, match=rf"m\.zip: .*{fault}"):
        read(data)


def test_too_many_members(read):
    with pytest.raises(ProctexError, match="20,001 files, and the limit is 20,000"):
        read(zipped(dict.fromkeys(map(str, range(20_001)), b""), zipfile.ZIP_STORED))


@pytest.mark.parametrize("suffix", ["usd", "usda", "usdc", "USDZ", "skp", "blend", "rvt", "3dm"])
def test_a_programs_own_format_says_what_to_export(tmp_path, suffix):
    model = save(tmp_path / f"a.{suffix}", b"PK\3\4")
    scene = save(tmp_path / "a.toml", f'version = 1\n[[object]]\nmodel = "{model.name}"'.encode())
    for source in (model, scene):
        with pytest.raises(ProctexError, match=rf"a\.{suffix}: .*(?i:export).*(glb|GLB|IFC)"):
            proctex.load_scene(source)
