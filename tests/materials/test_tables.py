"""Table textures: what is read from files and arrays, and what the shader's functions return."""

import io
import json
import pickle
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

import proctex
from proctex.baking.baker import Baker
from proctex.baking.settings import bake_settings
from proctex.errors import ProctexError, ProctexWarning
from proctex.materials.material import load_material
from proctex.scene.writing import instance_value
from proctex.viewer.reload import reread_scene
from tests.support.cli import refuse, succeed
from tests.support.scenes import write

RANDOM = np.random.default_rng(7)
BYTES = RANDOM.integers(256, size=(6, 5, 4), dtype=np.uint8)
WORDS = RANDOM.integers(65536, size=(6, 5, 4), dtype=np.uint16)
MATERIAL = """#include "pattern/table.glsl"
uniform sampler{n}D table;  // = "first table.npy" {use}  What it holds
uniform int kind;     // = 0
uniform vec2 copies;  // = (1, 1)

void material(Point p, inout Surface s) {{
    Domain{n} d = scaled({domain});
    vec4 found = kind == 0 ? table_nearest(table, d)
        : kind == 1 ? table_linear(table, d) : table_b_spline(table, d);
    s.albedo = found.rgb;
    s.opacity = found.a;
}}
"""
NEAREST, LINEAR, B_SPLINE = range(3)


def write_material(folder, n=2, use="[data]"):
    np.save(folder / "first table.npy", np.full((2,) * n, 0.25))
    domain = "p.surface, copies" if n == 2 else "p.solid, copies.xyx"
    return write(folder / "reader.glsl", MATERIAL.format(n=n, use=use, domain=domain))


@pytest.fixture(scope="module")
def materials(tmp_path_factory):
    kinds = {"data": (2, "[data]"), "color": (2, ""), "volume": (3, "[data]")}
    return {
        name: load_material(write_material(tmp_path_factory.mktemp(name), *kind))
        for name, kind in kinds.items()
    }


@pytest.fixture(scope="module")
def look(materials):
    """What a material reads from a table, in floats, over a tile of so many texels."""
    with Baker() as baker:

        def bake(table, size, kind=NEAREST, use="data", copies=(1, 1), index=0):
            given = {"table": table, "kind": kind, "copies": copies}
            settings = bake_settings(materials[use], size, extent=1, parameters=given)
            return baker.section(settings, index)

        yield bake


def linear_light(levels):
    return np.where(levels <= 0.04045, levels / 12.92, ((levels + 0.055) / 1.055) ** 2.4)


def weights(count, places, kind):
    """Of each of a wrapping table's texels, at places that count texels."""
    gaps = np.abs(places[:, None, None] - 0.5 - np.arange(count)[:, None] - count * np.r_[-2:3])
    cubic = (np.clip(2 - gaps, 0, None) ** 3 - 4 * np.clip(1 - gaps, 0, None) ** 3) / 6
    return (gaps < 0.5, np.clip(1 - gaps, 0, None), cubic)[kind].sum(axis=2)


def centres(count, side):
    return (np.arange(side) + 0.5) * count / side


@pytest.mark.parametrize("kind", [NEAREST, LINEAR, B_SPLINE])
def test_a_magnified_table_is_interpolated_and_wraps(look, kind):
    table = RANDOM.random((6, 5, 4))
    down, across = (weights(count, centres(count, 30), kind) for count in (6, 5))
    expected = np.einsum("yr,xc,rck->yxk", down, across, table)
    assert look(table, 30, kind) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("kind", [NEAREST, LINEAR, B_SPLINE])
def test_so_is_a_volume(look, kind):
    table = RANDOM.random((3, 6, 5, 4))
    deep, down, across = (weights(count, centres(count, 30), kind) for count in (3, 6, 5))
    expected = np.einsum("s,yr,xc,srck->yxk", deep[27], down, across, table)
    assert look(table, 30, kind, "volume", index=27) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("kind", [NEAREST, LINEAR, B_SPLINE])
@pytest.mark.parametrize(("use", "shape"), [("data", (37, 23)), ("volume", (7, 11, 5))])
def test_far_away_a_table_is_its_mean(look, kind, use, shape):
    table = RANDOM.random(shape) ** 4
    found = look(table, 4, kind, use, copies=(37, 41))
    assert found[..., :3] == pytest.approx(table.mean(), abs=1e-5)


@pytest.mark.parametrize("copies", [(3, 3), (7, 7), (9, 2), (1, 5)])
def test_one_sample_is_nearer_the_truth_than_four_plain_ones(look, copies):
    table = RANDOM.random((47, 53))

    def plain(samples):
        pairs = zip(table.shape, copies[::-1], strict=True)
        down, across = (weights(n, centres(n * by, 40 * samples) % n, NEAREST) for n, by in pairs)
        return (down @ table @ across.T).reshape(40, samples, 40, samples).mean(axis=(1, 3))

    truth = plain(32)
    error = np.std(look(table, 40, copies=copies)[..., 0] - truth)
    assert error < 0.7 * np.std(plain(2) - truth)


def test_colours_are_srgb_and_alpha_is_not(look):
    table = BYTES.clip(1)
    found = look(table, (30, 30), use="color")[2::5, 2::6]
    assert found[..., :3] == pytest.approx(linear_light(table[..., :3] / 255), abs=1e-3)
    assert found[..., 3] == pytest.approx(table[..., 3] / 255, abs=1e-3)


def test_the_colour_under_a_hole_never_shows(look):
    table = np.array([[(255, 0, 0, 255), (0, 255, 0, 0)]], np.uint8)
    assert look(table, 8, LINEAR, "color")[..., 1].max() == 0
    assert look(table, 2, LINEAR, "color", (9, 9))[0, 0] == pytest.approx([1, 0, 0, 0.5])


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (np.full((2, 2), 51, np.uint8), (0.2, 0.2, 0.2, 1)),
        (np.full((2, 2, 1), 13107, ">u2"), (0.2, 0.2, 0.2, 1)),
        (np.ones((2, 2), bool), (1, 1, 1, 1)),
        ([[1, 1], [1, 1]], (1, 1, 1, 1)),
        (np.full(3, 0.5, np.float16), (0.5, 0.5, 0.5, 1)),
        (np.asfortranarray(np.full((3, 2, 2), (0.25, 0.5))), (0.25, 0.5, 0, 1)),
        (np.full((3, 3, 3), (0.25, 0.5, 0.75), ">f8")[::-2], (0.25, 0.5, 0.75, 1)),
        (Image.new("LA", (3, 1), (51, 102)), (0.2, 0.2, 0.2, 0.4)),
    ],
)
def test_channels_and_types(look, table, expected):
    assert look(table, 2)[0, 0] == pytest.approx(expected, abs=1e-3)


def deep_png(samples):
    """Pillow cannot write 16 bits in colour."""

    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    rows, columns, channels = samples.shape
    header = struct.pack(">2I5B", columns, rows, 16, (0, 4, 2, 6)[channels - 1], 0, 0, 0)
    data = zlib.compress(b"".join(b"\0" + row.astype(">u2").tobytes() for row in samples))
    return (
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", data) + chunk(b"IEND", b"")
    )


def samples_in(materials, path):
    return materials["data"].check({"table": path})["table"].samples


@pytest.mark.parametrize("channels", [1, 2, 3, 4])
def test_sixteen_bits_are_all_kept(materials, tmp_path, channels):
    (path := tmp_path / "deep.png").write_bytes(deep_png(WORDS[..., :channels]))
    expected = WORDS[..., [0, 0, 0, 1] if channels == 2 else range(channels)]
    assert np.array_equal(samples_in(materials, path), expected)


@pytest.mark.parametrize("suffix", [".png", ".TIF", ".bmp", ".tga"])
def test_images_have_their_top_row_first(materials, tmp_path, suffix):
    Image.fromarray(BYTES[..., :3]).save(path := tmp_path / f"žluté{suffix}")
    assert np.array_equal(samples_in(materials, str(path)), BYTES[..., :3])


def test_a_photograph_is_turned_upright_and_a_palette_is_applied(materials, tmp_path):
    exif, image = Image.Exif(), Image.fromarray(BYTES[..., :3]).quantize(30)
    exif[0x0112] = 6  # to be shown turned clockwise
    image.save(tmp_path / "a.png", exif=exif)
    expected = np.rot90(image.convert("RGB"), -1)
    assert np.array_equal(samples_in(materials, tmp_path / "a.png"), expected)


def saved(array, save=np.save):
    save(file := io.BytesIO(), array)
    return file.getvalue()


def huge_header():
    header = {"descr": "<f4", "fortran_order": False, "shape": (10**5, 10**5)}
    np.lib.format.write_array_header_1_0(file := io.BytesIO(), header)
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, "no such file"),
        (b"", "no known format"),
        (pickle.dumps(np.ones((2, 2))), "no known format"),
        (saved(np.array([[{}]])), "not unpickled"),
        (saved(np.ones((2, 2)), np.savez), "Save one array"),
        (saved(np.ones((9, 9)))[:-8], "cut short"),
        (deep_png(WORDS)[:-60], "cut short"),
        (huge_header(), "10,000,000,000 texels"),
        (saved([[0, 1], [np.nan, 2]]), "nan at [1, 0]"),
        (saved([[1e300]]), "1e+300 at [0, 0]"),
        (saved(np.ones((2, 2), complex)), "complex128"),
        (saved(np.ones((8, 8, 8))), "(8, 8, 8), and a sampler2D takes"),
        (saved(np.ones((0, 4))), "(0, 4)"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_bad_file_is_named(materials, tmp_path, data, message):
    path = tmp_path / "bad.npy"
    if data is not None:
        path.write_bytes(data)
    error = refuse("bake", materials["data"].path, "-o", tmp_path, "--set", f"table={path}")
    assert message in error and error.count(str(path)) == 1


def test_a_very_large_table_is_reduced_with_a_warning(materials):
    with pytest.warns(ProctexWarning, match="used at 4096×4096"):
        materials["data"].check({"table": np.zeros((4100, 4100), np.uint8)})


def test_a_side_beyond_the_driver_is_refused(look):
    with pytest.raises(ProctexError, match="a side of 100,000 texels"):
        look(np.zeros((1, 100_000), np.uint8), 2)


def test_a_bake_records_its_table(materials, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Image.fromarray(BYTES[:5, :, :3]).save("a, b=c.png")
    setting = "--set", "table=a, b=c.png"
    succeed("bake", materials["color"].path, "-o", "out", "--size", 5, "--extent", 1, *setting)
    (albedo,), (record,) = (tmp_path.glob(f"out/*{end}") for end in ("albedo.png", ".json"))
    assert np.array_equal(Image.open(albedo), BYTES[:5, :, :3])
    assert json.loads(record.read_text())["parameters"]["table"] == "a, b=c.png"


SCENE = """[[object]]
shape = "box"
position = [-1, 0.5, 0]
material = "looks/reader.glsl"

[[object]]
shape = "box"
position = [1, 0.5, 0]
material = { use = "looks/reader.glsl", set = { table = 'maps\\Other.npy' } }
"""


@pytest.fixture
def scene(tmp_path):
    for folder in ("looks", "maps"):
        (tmp_path / folder).mkdir()
    write_material(tmp_path / "looks")
    np.save(tmp_path / "maps" / "other.npy", [[0.75]])
    return proctex.load_scene(write(tmp_path / "scene.toml", SCENE))


def test_each_object_has_its_own_table_and_follows_its_file(scene, tmp_path):
    def greys(scene):
        camera = proctex.Camera((0, 0.5, 4), (0, 0.5, 0), 40)
        return renderer.render(scene, camera, layer="albedo")[16, [4, 27], 0]

    default, other = tmp_path / "looks" / "first table.npy", tmp_path / "maps" / "other.npy"
    assert {default, other} <= set(scene.files)
    with proctex.Renderer((32, 32)) as renderer:
        assert greys(scene) == pytest.approx([0.25, 0.75], abs=0.01)
        np.save(default, [[0.5]])
        np.save(other, [[0.125]])
        assert greys(reread_scene(scene, {default})) == pytest.approx([0.5, 0.75], abs=0.01)
        assert greys(reread_scene(scene, {other})) == pytest.approx([0.25, 0.125], abs=0.01)


def test_a_table_is_written_as_its_path_and_travels_with_a_scene(scene, tmp_path):
    instance = scene.materials[1].instance
    assert 'table = "maps/other.npy"' in instance_value(instance, tmp_path)
    packed = pickle.dumps(instance)
    (tmp_path / "maps" / "other.npy").unlink()
    assert pickle.loads(packed).values()["table"].samples.item() == 0.75


def test_cache_keys_follow_the_contents_and_a_given_array_may_change(materials):
    array = np.zeros((2, 2))
    first = materials["data"].check({"table": array})["table"]
    array[0, 0] = 1
    second, again = (materials["data"].check({"table": array})["table"] for _ in range(2))
    assert repr(first) != repr(second) == repr(again) and not first.samples.any()


@pytest.mark.parametrize(
    "given",
    [
        "midpoint(size=16, hurst=0.5, seed=3)",
        {"kind": "midpoint", "size": 16, "hurst": 0.5, "seed": 3},
    ],
)
def test_a_generator_needs_no_file(look, given):
    expected = proctex.noise.grid("midpoint", (16, 16), hurst=0.5, seed=3)
    assert look(given, 16)[..., 0] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("midpoint(3)", "by name"),
        ("midpoint(hurst=0,5)", "decimal comma"),
        ("midpoint(feed=0.1)", "unknown option 'feed'"),
        ("reaction_diffusion(preset=spot)", "Did you mean 'spots'"),
        ("reaction_difusion", "Give an image"),
        ({"seed": 1}, "names no kind"),
        (3, "Give an image"),
    ],
)
def test_a_bad_generator_is_explained(materials, given, message):
    with pytest.raises(ProctexError, match=message):
        materials["data"].check({"table": given})
