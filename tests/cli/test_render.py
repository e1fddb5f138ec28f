"""Each flag of `proctex render`, by its effect."""

import numpy as np
import pytest
from PIL import Image

from tests.support.cli import refuse, succeed
from tests.support.scenes import BOX, STRIPES, WALK, write, write_panels

CAMERAS = """
[camera.front]
eye = [0, 0, 4]
target = [0, 0, 0]

[camera.side]
eye = [6, 0, 0]
target = [0, 0, 0]
"""
MIDDLE = (24, 32)


@pytest.fixture
def scene(tmp_path):
    return write(tmp_path / "box.toml", WALK + CAMERAS)


@pytest.fixture
def render(scene, tmp_path):
    def array(flags=""):
        succeed("render", scene, "-o", tmp_path / "a.npy", "--size", "65x49", *flags.split())
        values = np.load(tmp_path / "a.npy")
        assert values.dtype == np.float32
        return values

    return array


@pytest.mark.parametrize(
    ("flags", "depth"),
    [
        ("", 3.5),
        ("--camera SIDE", 5.5),
        ("--eye -9,0,0 --target 0,0,0", 8.5),
        ("--at 1", 10**0.5 * 2.5 / 3),
    ],
)
def test_each_way_of_choosing_a_camera(render, flags, depth):
    assert render(f"--layer depth {flags}")[MIDDLE] == pytest.approx(depth, rel=0.002)


def test_fov_is_vertical(render):
    covered = (render("--layer Material --fov 30") == 0).any(axis=1).mean()
    assert covered == pytest.approx(0.5 / 3.5 / np.tan(np.radians(15)), abs=0.03)


def test_layers_hold_values_and_not_pictures(render):
    assert render("--layer albedo")[MIDDLE] == pytest.approx((0.527, 0.030, 0.014), abs=0.002)
    assert render("--layer normal")[MIDDLE] == pytest.approx((0, 0, 1), abs=0.01)
    assert set(np.unique(render("--layer material"))) == {-1, 0}


def test_samples_smooth_the_edges(render):
    shades = [len(np.unique(render(f"--layer albedo --samples {n}")[..., 0])) for n in (1, 8)]
    assert shades[0] == 2 < shades[1]


def test_hour_and_clouds_change_the_sky(render):
    noon, night, overcast = (
        render(f"--samples 1 {flags}")[:8].mean(axis=(0, 1))
        for flags in ("--hour 12 --clouds 0", "--hour 0 --clouds 0", "--hour 12 --clouds 1")
    )
    assert night.mean() < noon.mean() / 2
    assert overcast[2] - overcast[0] < (noon[2] - noon[0]) / 2


def test_a_bare_model_to_a_picture_in_a_new_folder(tmp_path):
    model = write_panels(tmp_path / "m.obj", ["x"], mtl="newmtl x\nKd 0 0 1\n")
    output = tmp_path / "new" / "Picture.JPG"
    assert succeed("render", model, "-o", output, "--size", "65x49").out == f"{output}\n"
    with Image.open(output) as picture:
        assert (picture.format, picture.size) == ("JPEG", (65, 49))
        red, green, blue = picture.getpixel(MIDDLE[::-1])
    assert blue > 1.5 * max(red, green)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--size 0x100", "--size"),
        ("--size 900000x900000", "900000"),
        ("--samples 0", "samples"),
        ("--camera frnt", "Did you mean 'front'"),
        ("--layer albdo", "Did you mean 'albedo'"),
        ("--eye 1,2,3 --target 1,2,3", "eye and target"),
        ("--eye nan,2,3 --target 1,2,3", "finite"),
        ("--fov 0", "fov"),
        ("--at nan", "seconds"),
        ("--hour 25", "0 to 24"),
        ("--clouds nan", "0 to 1"),
    ],
)
def test_bad_input_leaves_the_earlier_picture(scene, tmp_path, flags, words):
    output = write(tmp_path / "out" / "a.png", "earlier")
    assert words in refuse("render", scene, "-o", output, *flags.split())
    assert [each.read_text() for each in output.parent.iterdir()] == ["earlier"]


def test_the_output_is_checked_before_the_scene_is_read(scene):
    assert "cannot write" in refuse("render", "absent.obj", "-o", scene / "a.png")
    assert "file type" in refuse("render", "absent.obj", "-o", scene)


def with_shader(folder, source: bytes):
    (folder / "Můj materiál").mkdir()
    (folder / "Můj materiál" / "Pruhy.GLSL").write_bytes(source)
    return write(folder / "s.toml", BOX + "material = 'můj materiál\\pruhy.glsl'")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_a_shader_as_windows_saves_it(tmp_path, encoding):
    write(tmp_path / "lib" / "grey.glsl", "const float grey = 0.25;  // šedá")
    source = '#include "..\\Lib\\grey.glsl"\n' + STRIPES.replace("0.8", "grey")
    scene = with_shader(tmp_path, source.replace("\n", "\r\n").encode(encoding))
    succeed("render", scene, "-o", tmp_path / "a.npy", "--size", 32, "--layer", "albedo")
    assert np.unique(np.load(tmp_path / "a.npy")[..., 0]) == pytest.approx([0, 0.25, 0.434], 0.01)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('#include "gone.glsl"', "gone.glsl"),
        ('#include "Pruhy.GLSL"', "circular"),
        ("float a = undeclared;", "undeclared"),
    ],
)
def test_a_faulty_shader_is_named_with_its_line(tmp_path, line, words):
    scene = with_shader(tmp_path, f"\n{line}\n{STRIPES}".encode())
    message = refuse("render", scene, "-o", tmp_path / "a.png", "--size", 32)
    assert "Pruhy.GLSL:2" in message and words in message
    assert not (tmp_path / "a.png").exists()


def test_names_never_reach_the_shader(tmp_path):
    model = write_panels(tmp_path / "#error.obj", ["*/ #error brick \\", "}; [red]x[/red]"])
    succeed("render", model, "-o", tmp_path / "a.npy", "--size", 32, "--layer", "material")
    assert set(np.unique(np.load(tmp_path / "a.npy"))) >= {0, 1}


@pytest.mark.parametrize("view", ["--camera front", "--at 1", "--eye 0,0,4 --target 0,0,0"])
def test_exposure_brightens_and_darkens_any_view(render, view):
    dark, usual, bright = (render(f"{view} --samples 1 --exposure {n}").mean() for n in (-1, 0, 1))
    assert dark + 10 < usual < bright - 10


def test_exposure_adds_to_the_cameras_own(render, scene):
    usual = render("--camera side --samples 1")
    write(scene, WALK + CAMERAS + "exposure = 2")
    assert np.array_equal(render("--camera side --samples 1 --exposure -2"), usual)
