import pickle

import numpy as np
import pytest

from proctex import Camera, ProctexWarning, load_scene
from proctex.scene.sky import Sky
from tests.support.scenes import BOX, STRIPES, WALK, write, write_panels

pytestmark = pytest.mark.filterwarnings("error")

WHOLE = """version = 1
# Příliš žluťoučký dům
[[object]]
model = 'Modely ä\\dům.OBJ'
units = "CM"
up = "Z"

[[object]]
shape = "Plane"
size = [200, 100]
material = "GRASS"

[materials]
"wall-*" = "Plaster"
Roof = { use = "roof_tiles", mapping = "Box", scale = 1.2, rotate = 90, seed = 3 }
"Dveře" = { use = "pruhy é.GLSL", set = { paint = "#204080" } }

[sky]
hour = 15.5
clouds = 0.4
north = 20

[camera.door]
eye = [0, 1.7, 8]
target = [0, 1.5, 0]
fov = 50

[[tour.segment]]
seconds = 6
eye = [[0, 2, 20], [5, 2, 15], [5, 2, 10], [0, 1.7, 8]]
target = [[0, 2, 0], [0, 2, 0], [0, 1.5, 0], [0, 1.5, 0]]
"""


@pytest.fixture
def load(tmp_path):
    write_panels(tmp_path / "panel.obj", size=2)
    return lambda text: load_scene(write(tmp_path / "scene.toml", text))


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_the_whole_format_however_it_was_saved(tmp_path, encoding, newline):
    model = write_panels(tmp_path / "Modely ä" / "dům.OBJ", ["Wall-N", "ROOF", "dveře"], size=300)
    shader, path = tmp_path / "pruhy é.GLSL", tmp_path / "má scéna.TOML"
    shader.write_text(STRIPES, encoding=encoding, newline=newline)
    path.write_text(WHOLE, encoding=encoding, newline=newline)
    scene = load_scene(path)

    wall, roof, door, lawn = (each.instance for each in scene.materials)
    assert [each.name for each in scene.materials] == ["Wall-N", "ROOF", "dveře", None]
    assert (wall.material.name, lawn.material.name) == ("plaster", "grass")
    assert (roof.mapping, roof.scale, roof.rotate, roof.seed) == ("box", 1.2, 90, 3)
    assert door.values() == {"paint": "#204080", "pitch": 0.25}
    assert door.material.description == "Painted stripes, žluté."
    assert scene.parts[2].mesh.bounds() == pytest.approx(np.array([[6, 0, -3], [9, 0, 0]]))
    assert scene.bounds().tolist() == [[-100, 0, -50], [100, 0, 50]]
    assert scene.sky == Sky(15.5, 0.4, 20)
    assert scene.view() == Camera((0, 1.7, 8), (0, 1.5, 0), 50)
    assert scene.view(at=0) == Camera((0, 2, 20), (0, 2, 0))
    assert {path, model, shader} <= set(scene.files)


@pytest.mark.parametrize(
    ("keys", "corner"),
    [
        ("", (2, 2, 0)),
        ('units = "Inches"', (0.0508, 0.0508, 0)),
        ('units = "millimeters"', (0.002, 0.002, 0)),
        ("units = 0.5", (1, 1, 0)),
        ('up = "z"', (2, 0, -2)),
        ('up = "-y"', (2, -2, 0)),
        ('up = "x"', (-2, 2, 0)),
        ("scale = [-1, 2, 1]", (-2, 4, 0)),
        ("rotation = 90", (0, 2, -2)),
        ("rotation = [90, 90, 0]", (2, 0, -2)),
        ("rotation = [0, 0, 90]\nscale = [2, 1, 1]\nposition = [10, 0, 1]", (8, 4, 1)),
    ],
)
def test_placing_moves_the_far_corner(load, keys, corner):
    mesh = load(f'[[object]]\nmodel = "panel.obj"\n{keys}').parts[0].mesh
    assert np.linalg.norm(mesh.positions - corner, axis=1).min() < 1e-9
    assert (mesh.area_vectors() @ mesh.normals[0] > 0).all()


def test_a_placement_carries_position_and_rotation_but_not_scale(load):
    (part,) = load(BOX + "position = [1, 2, 3]\nrotation = 90\nscale = 5\ntwo_sided = false").parts
    assert part.placement @ (1, 0, 0, 1) == pytest.approx((1, 2, 2, 1))
    assert np.ptp(part.mesh.uvs) == 5
    assert not part.two_sided


def test_a_shape_gets_the_mapping_that_suits_it_unless_told(load):
    torus = '[[object]]\nshape = "torus"\nmaterial = '
    scene = load(f'{torus}"brick"\n{torus}{{ use = "brick", mapping = "box" }}\n{torus}"brick"')
    assert [each.instance.mapping for each in scene.materials] == ["uv", "box"]
    assert [part.material for part in scene.parts] == [0, 1, 0]


def test_the_ground_is_drawn_but_not_measured(load):
    scene = load('ground = "gravel"\n' + BOX)
    assert scene.parts[-1].backdrop
    assert scene.parts[-1].mesh.positions[:, 1] == pytest.approx(-0.501, abs=1e-6)  # just below
    assert scene.materials[scene.parts[-1].material].instance.material.name == "gravel"
    assert scene.bounds().tolist() == [[-0.5] * 3, [0.5] * 3]


def test_cameras_and_tour_stand_in_for_each_other(load):
    assert load(WALK).view().eye == (-1.5, 1, 3)
    scene = load(BOX + "[camera.a]\neye = [0, 1, 5]\ntarget = [0, 0, 0]\n[tour]\nseconds = 8")
    assert scene.view(at=0) == scene.view("A")
    assert scene.view(at=4).eye == pytest.approx((0, 1, -5))


def test_through_names_cameras_in_any_case(load):
    cameras = "".join(f"[camera.c{x}]\neye = [{x}, 1, 5]\ntarget = [0, 0, 0]\n" for x in (0, 4))
    scene = load(BOX + cameras + '[tour]\nthrough = ["C4", "c0"]\nseconds = 20')
    assert scene.view(at=5).eye == pytest.approx((3, 1, 5), abs=1e-4)


def test_a_segment_zooms_from_the_one_before(load):
    def pause(fov):
        points = f"eye = {[[0, 0, 5]] * 4}\ntarget = {[[0, 0, 0]] * 4}"
        return f"[[tour.segment]]\nseconds = 1\n{points}\n{fov}\n"

    tour = load(BOX + pause("fov = [60, 40]") + pause("") + pause("fov = 20")).tour
    assert [tour.camera(at).fov for at in (0, 1, 2, 2.5, 3)] == [60, 40, 40, 30, 20]


def test_a_gap_between_segments_is_a_cut_with_a_warning(load):
    with pytest.warns(ProctexWarning, match=r"tour.segment\[2\]: the camera jumps"):
        scene = load(WALK + WALK[WALK.index("[[tour") :])
    assert scene.view(at=2.5).eye == pytest.approx(scene.view(at=0.5).eye)


def test_a_scene_survives_pickling(load):
    scene = load(WALK)
    assert pickle.loads(pickle.dumps(scene)).view(at=1) == scene.view(at=1)
