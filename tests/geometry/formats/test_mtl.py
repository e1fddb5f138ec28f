"""The maps and colours of MTL files."""

import numpy as np
import pytest

from proctex.geometry.model import read_model
from tests.support.model_files import save
from tests.support.textured_files import encoded, obj_square

pytestmark = pytest.mark.filterwarnings("error")

BLENDER, MAYA = "# Blender 4.2 MTL File\n", "# This file was written by Maya\n"
IMAGES = {
    "grey 2.png": encoded([[51]]),
    "heights.png": encoded([[(0, 0, 0), (200, 200, 200)]]),
    "normals.png": encoded([[(100, 128, 250), (156, 128, 250)]]),
    "leaf.png": encoded([[(0, 255, 0, 255), (255, 0, 0, 0)]]),
    "solid.png": encoded([[(0, 0, 0, 255), (255, 255, 255, 255)]]),
    "gloss.tga": encoded([[(9, 9, 9, 80)]], "TGA"),
}


@pytest.fixture
def read(tmp_path):
    def read(statements, head=""):
        for name, data in IMAGES.items():
            save(tmp_path / name, data)
        unused = "newmtl Unused\nmap_Kd gone.png\n"
        save(tmp_path / "m.mtl", f"{head}{unused}newmtl Wall\n{statements}\n".encode())
        return read_model(save(tmp_path / "m.obj", obj_square())).pieces[0][0]

    return read


@pytest.mark.parametrize(
    "statement",
    [
        "-s 2 3 1 -o 0.5 -0.25 0 -clamp on grey 2.png",
        "-blendu on -CLAMP on -o 0,5 -0,25 -mm 0 1 -s 2 3\tgrey 2.png",
        "grey 2.png -s 2 3 -o .5 -.25 -clamp on",
    ],
)
def test_options(read, statement):
    texture = read(f"map_Kd {statement}").color_texture
    assert (texture.transform, texture.wrap) == (((2, 0, 0.5), (0, 3, -0.25)), ("clamp", "clamp"))


@pytest.mark.parametrize(
    ("head", "color", "factor"),
    [
        ("", "0 0 0", (1, 1, 1)),
        ("", "0.588 0.588 0.588", (1, 1, 1)),
        ("", "1 0 0", (1, 0, 0)),
        ("# Exported from SketchUp\n", "1 0 0", (1, 1, 1)),
    ],
)
def test_the_colour_beside_an_image(read, head, color, factor):
    assert read(f"Kd {color}\nmap_Kd grey 2.png", head).color == factor


@pytest.mark.parametrize(
    ("head", "grey", "is_default"),
    [
        *(("", grey, True) for grey in ("", 0.8, 0.64, 0.6, 0.5882)),
        *(("", grey, False) for grey in (0, 1, 0.5, 0.9, "0.8 0.8 0.7")),
        (MAYA, 0.5, True),
        (BLENDER, 0.6, False),
    ],
)
def test_an_exporters_default_grey(read, head, grey, is_default):
    assert read(f"Kd {grey}", head).color_is_default == is_default


@pytest.mark.parametrize(
    ("statements", "mode", "alpha"),
    [
        ("map_Kd leaf.png", "mask", [1, 0]),
        ("map_Kd leaf.png\nmap_d leaf.png", "mask", [1, 0]),
        ("map_Kd leaf.png\nd 0.5", "blend", [1, 0]),
        ("map_d leaf.png", "mask", [1, 0]),
        ("map_d solid.png", "mask", [0, 1]),
        ("map_d grey 2.png", "blend", [0.2]),
        ("map_Kd solid.png", "opaque", [1, 1]),
        ("map_Kd heights.png\nmap_d heights.png", "opaque", None),
        ("map_Kd gloss.tga", "opaque", None),
    ],
)
def test_alpha(read, statements, mode, alpha):
    own = read(statements)
    assert own.alpha_mode == mode
    assert (own.opacity_texture and own.opacity_texture.scalars().tolist()) == alpha


def test_what_is_cut_out_adds_nothing_to_the_mean(read):
    assert read("map_Kd leaf.png").mean_color() == (0, 1, 0)


@pytest.mark.parametrize(
    ("statement", "is_normal_map"),
    [
        ("map_Bump -bm 0.5 normals.png", True),
        ("bump heights.png -bm 0.5", False),
        ("norm -bm 0.5 heights.png\nbump grey 2.png", True),
    ],
)
def test_normal_maps_are_told_from_height_maps(read, statement, is_normal_map):
    own = read(statement)
    assert (bool(own.normal_texture), bool(own.height_texture)) == (
        is_normal_map,
        not is_normal_map,
    )
    assert own.bump_scale == 0.5


@pytest.mark.parametrize(
    ("head", "statements", "field", "mean"),
    [
        ("", "Pr 0\nmap_Pr grey 2.png", "roughness", 0.2),
        ("", "Ks 1 1 1\nNs 30\nmap_Ns grey 2.png", "roughness", 0.9),
        (BLENDER, "map_Ns grey 2.png", "roughness", 0.2),
        ("", "map_Pm -imfchan g leaf.png", "metallic", 0.5),
        (BLENDER, "map_refl grey 2.png", "metallic", 0.2),
        ("", "Ke 1 0.5 0", "emission", (1, 0.214, 0)),
        ("", "Ke 17 12 4", "emission", (17, 12, 4)),
        ("", "Ke 0 0 0\nmap_Ke solid.png", "emission", (0.5, 0.5, 0.5)),
    ],
)
def test_means(read, head, statements, field, mean):
    assert np.allclose(getattr(read(statements, head).untextured(), field), mean, atol=1e-3)
