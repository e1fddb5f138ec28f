"""Images and vertex colours, in every format."""

import numpy as np
import pytest

from proctex import ProctexWarning
from proctex.geometry.mesh import joined
from proctex.geometry.model import read_model
from tests.support.model_files import Sample, chunk, save, stl_binary
from tests.support.textured_files import (
    COLORED,
    COLORS,
    DAE_TEXTURE,
    EMBEDDED,
    LINEAR,
    QUARTERS,
    RGB,
    SQUARE,
    UVS,
    dae_square,
    dae_textured,
    encoded,
    fbx_layer,
    fbx_textured,
    max3ds_map,
    max3ds_square,
    obj_square,
    ply_square,
    textured,
)

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def read(tmp_path):
    """Save files, and give the only material and mesh of the first."""

    def read(files):
        paths = [save(tmp_path / name, data) for name, data in files.items()]
        (piece,) = read_model(paths[0]).pieces
        return piece

    return read


def at_corners(mesh, rows):
    return np.array([rows[(mesh.positions == point).all(axis=1)][0] for point in SQUARE.points])


def check_quarters(own, mesh):
    inside = at_corners(mesh, mesh.uvs) * 0.5 + 0.25
    assert np.array_equal(own.color_texture.texels(inside)[:, :3], COLORS)
    assert (own.color, own.color_is_default, own.alpha_mode) == ((1, 1, 1), False, "opaque")
    assert own.mean_color() == pytest.approx(np.mean(LINEAR, axis=0), abs=1e-3)
    assert own.mean_color(mesh) == pytest.approx(np.mean(LINEAR, axis=0), abs=0.02)


@pytest.mark.parametrize("name", textured(""))
def test_an_image_beside_the_model_lies_the_right_way_up(tmp_path, name):
    for file, data in textured("my wall.png")[name].items():
        save(tmp_path / file, data)
    with pytest.warns(ProctexWarning, match=r"'my wall\.png' is missing") as caught:
        assert not read_model(tmp_path / name).pieces[0][0].textures
    assert len(caught) == 1
    image = save(tmp_path / "my wall.png", QUARTERS)
    model = read_model(tmp_path / name)
    check_quarters(*model.pieces[0])
    assert image in model.files


@pytest.mark.parametrize("name", EMBEDDED)
def test_an_embedded_image(read, name):
    check_quarters(*read({name: EMBEDDED[name]}))


@pytest.mark.parametrize(
    ("written", "actual"),
    [
        (".\\Obrázky\\ZEĎ.PNG", "obrázky/zeď.png"),
        ("C:\\Users\\Me\\wall.png", "wall.png"),
        ("/home/me/house/bitmaps/wall.png", "bitmaps/wall.png"),
        ("file:///D:/old/my%20wall.png", "Textures/my wall.png"),
        ("100%25.png", "100%25.png"),
        ("wall.dds", "wall.png"),
        ('"wall #2.png"', "wall #2.png"),
        ("wall.png # the north one", "wall.png"),
    ],
)
def test_an_image_is_found(read, written, actual):
    check_quarters(*read(textured(written)["m.obj"] | {actual: QUARTERS}))


def test_an_image_is_not_fetched(read):
    with pytest.warns(ProctexWarning, match=r"a\.png.*nothing is fetched"):
        own, _ = read(textured("https://example.invalid/a.png")["m.gltf"])
    assert own.color_is_default


def test_pixels_are_not_decoded_until_they_are_asked_for(read):
    own, _ = read(textured("a.png")["m.obj"] | {"a.png": QUARTERS[:45]})
    with pytest.warns(ProctexWarning, match=r"a\.png: .*cut short"):
        assert own.mean_color() == (1, 1, 1)


def test_faces_without_uvs_get_the_mean_colour(tmp_path):
    files = textured("a.png")["m.obj"] | {"a.png": QUARTERS, "m.obj": obj_square() + b"f 1 2 3\n"}
    for name, data in files.items():
        save(tmp_path / name, data)
    with pytest.warns(ProctexWarning, match="'Wall' have textures but no UVs"):
        mapped, (bare, _) = read_model(tmp_path / "m.obj").pieces
    check_quarters(*mapped)
    assert (bare.textures, bare.color) == ({}, pytest.approx(np.mean(LINEAR, axis=0), abs=1e-3))


@pytest.mark.parametrize("name", COLORED)
def test_vertex_colours(read, name):
    own, mesh = read({name: COLORED[name]})
    assert (own.color, own.color_is_default) == ((1, 1, 1), False)
    assert np.allclose(at_corners(mesh, mesh.colors), [(*c, 1) for c in LINEAR], atol=1e-3)
    assert mesh.colors.dtype == np.float32


def test_colours_stay_with_their_vertices(read):
    rows = [f"v {x} {y} {z} {x} {y // 2} {z // 3}" for x, y, z in Sample.points]
    rows += ["f " + " ".join(str(index + 1) for index in face) for face in Sample.faces]
    own, box = read({"m.obj": "\n".join([*rows, ""]).encode()})
    assert len(box.positions) == 24
    assert own.mean_color(box) == pytest.approx((0.5, 0.5, 0.5), abs=0.02)
    _, bare = read({"m.stl": stl_binary(Sample())})
    both = joined([box.transformed(np.diag([-1.0, 1, 1, 1])), bare])
    assert np.array_equal(both.colors[:24, :3], both.positions[:24] / (-1, 2, 3))
    assert (both.colors[24:] == 1).all()


def test_a_scan_with_colours_both_ways_is_not_darkened(read):
    own, mesh = read(textured("a.png")["m.obj"] | {"a.png": QUARTERS, "m.obj": obj_square(COLORS)})
    check_quarters(own, mesh)
    assert mesh.colors is None


def test_ply_face_colours_and_alpha(read):
    faces = ["3 0 1 2 255 0 0 255", "3 0 2 3 0 0 1 51"]
    own, mesh = read({"m.ply": ply_square(face=[*RGB, "uchar alpha"], faces=faces)})
    expected = [[(1, 0, 0, 1)] * 3, [(0, 0, 0.0003, 0.2)] * 3]
    assert np.allclose(mesh.colors[mesh.triangles], expected, atol=1e-4)
    assert own.alpha_mode == "blend"


def test_ply_with_two_images(tmp_path):
    save(tmp_path / "a.png", encoded([[(255, 0, 0)]]))
    save(tmp_path / "b.png", encoded([[(0, 0, 255)]]))
    faces = ["3 0 1 2 6 0 0 1 0 1 1 1", "3 0 2 3 6 0 0 1 1 0 1 0"]
    face = ["list uchar float texcoord", "int texnumber"]
    data = ply_square("TextureFile a.png\ncomment TextureFile b.png", face=face, faces=faces)
    pieces = read_model(save(tmp_path / "m.ply", data)).pieces
    found = {own.mean_color(): mesh.positions[:, 0].sum() for own, mesh in pieces}
    assert found == {(1, 0, 0): 1, (0, 0, 1): 2}


@pytest.mark.parametrize(
    ("header", "codes", "colors"),
    [
        (b"VisCAM", (0xFC00, 0x801F), [(1, 0, 0), (0, 0, 1)]),
        (b"COLOR=\0\xff\0\xff", (0x001F, 0x8000), [(1, 0, 0), (0, 1, 0)]),
    ],
)
def test_stl_facet_colours(read, header, codes, colors):
    data = bytearray(header.ljust(80) + stl_binary(SQUARE)[80:])
    data[132:134], data[182:184] = (code.to_bytes(2, "little") for code in codes)
    _, mesh = read({"m.stl": bytes(data)})
    assert np.array_equal(
        mesh.colors[mesh.triangles, :3], np.repeat(np.array(colors)[:, None], 3, 1)
    )


def test_dae_samplers_emission_and_a_second_uv_set(read):
    placed = DAE_TEXTURE.replace("/>", "><extra><technique profile='MAYA'><repeatU>3</repeatU>")
    placed += "<offsetV>0.5</offsetV></technique></extra></texture>"
    data = dae_square(
        {'semantic="TEXCOORD" set="1"': np.multiply(UVS, 2), 'semantic="TEXCOORD" set="0"': UVS},
        f"<emission><color>1 0.5 0 1</color></emission><diffuse>{placed}</diffuse>",
        "<init_from>a.png</init_from>",
        "<wrap_s>MIRROR</wrap_s><wrap_t>CLAMP</wrap_t>",
        '<bind_vertex_input semantic="map" input_semantic="TEXCOORD" input_set="1"/>',
    )
    own, mesh = read({"m.dae": data, "a.png": QUARTERS})
    texture = own.color_texture
    assert (texture.wrap, texture.uv_set) == (("mirror", "clamp"), 1)
    assert np.allclose(texture.transform, [(3, 0, 0), (0, 1, 0.5)])
    assert np.array_equal(mesh.uvs2, 2 * mesh.positions[:, :2])
    assert own.emission == pytest.approx((1, 0.214, 0), abs=1e-3)


def test_a_dae_cut_out(read):
    shading = f'<transparent opaque="RGB_ZERO">{DAE_TEXTURE}</transparent>'
    data = dae_textured("<init_from>a.png</init_from>", shading)
    own, _ = read({"m.dae": data, "a.png": encoded([[0, 0, 255]])})
    assert (own.alpha_mode, own.opacity_texture.scalars().tolist()) == ("mask", [1, 1, 0])


def test_fbx_placement_and_a_second_uv_set(read):
    values = """P: "Scaling", "Vector", "", "A",2,3,1
    P: "Translation", "Vector", "", "A",0.25,0,0
    P: "WrapModeV", "enum", "", "",1
    P: "UVSet", "KString", "", "", "second" """
    layer = fbx_layer("UV", "UV", np.multiply(UVS, 2), "second")
    data = fbx_textured("a.png", slot="Maya|normalCamera", values=values, mesh=layer)
    own, mesh = read({"m.fbx": data, "a.png": encoded([[(128, 128, 255)]])})
    texture = own.normal_texture
    assert (texture.wrap, texture.uv_set) == (("repeat", "clamp"), 1)
    assert np.allclose(texture.transform, [(2, 0, 0.25), (0, 3, 0)])
    assert np.array_equal(mesh.uvs2, 2 * mesh.positions[:, :2])
    assert own.color == pytest.approx((1, 0.214, 0), abs=1e-3)


@pytest.mark.parametrize(("factor", "emission"), [(0, None), (2, (2, 0, 0))])
def test_fbx_emission(read, factor, emission):
    values = (
        f'P: "EmissiveColor", "Color", "", "A",1,0,0\nP: "EmissiveFactor", "", "", "",{factor}\n'
    )
    data = COLORED["m.fbx"].replace(b'P: "Diffuse', values.encode() + b'P: "Diffuse')
    assert read({"m.fbx": data})[0].emission == emission


def test_3ds_tiling_opacity_and_self_illumination(read):
    tiling = chunk(0xA351, b"\2\0"), chunk(0xA354, np.float32(3).tobytes())
    data = max3ds_square(
        chunk(0xA020, chunk(0x11, b"\xff\0\0")),
        chunk(0xA084, chunk(0x30, b"\x32\0")),
        max3ds_map(0xA210, "A.PNG", *tiling),
    )
    own, _ = read({"m.3ds": data, "a.png": encoded([[0, 255]])})
    assert (own.emission, own.alpha_mode) == ((0.5, 0, 0), "mask")
    assert own.opacity_texture.wrap == ("mirror", "mirror")
    assert np.allclose(own.opacity_texture.transform, [(3, 0, -1), (0, 1, 0)])
