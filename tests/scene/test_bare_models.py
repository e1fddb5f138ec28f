"""Models as people bring them, with no scene file."""

import itertools
import warnings

import numpy as np
import pytest

from proctex import ProctexWarning, Renderer, load_scene
from tests.support.cli import succeed
from tests.support.model_files import Sample, glb, save
from tests.support.scenes import write, write_panels

pytestmark = pytest.mark.filterwarnings("error")

Z_UP = np.array([(1, 0, 0), (0, 0, 1), (0, -1, 0)])


def block(name, corner, size):
    points = np.array(Sample.points) / (1, 2, 3) * size + corner
    return [(name, points[list(face)]) for face in Sample.faces]


def cottage():
    """10 m long and 5 m high, with its windows toward +Z."""
    faces = block("a", (-5, 0, -3), (10, 3, 6))
    for side in (1, -1):
        faces.append(
            ("b", np.array([(-5, 3, 3), (5, 3, 3), (5, 5, 0), (-5, 5, 0)]) * (side, 1, side))
        )
    for x in range(-4, 4, 2):
        faces += block("c", (x, 1, 3), (1.5, 1.4, 0.1)) + block("b", (x, 0.5, 3), (1.5, 0.5, 0.4))
    return faces


@pytest.fixture
def export(tmp_path):
    def model(faces, move=lambda points: points):
        lines = []
        for name, points in faces:
            lines += ["v {} {} {}".format(*point) for point in move(points)]
            lines += [f"usemtl {name}", "f -4 -3 -2 -1"]
        return write(tmp_path / "house.obj", "\n".join(lines) + "\n")

    return model


@pytest.fixture(scope="module")
def draw():
    with Renderer(size=(128, 72)) as renderer:
        yield lambda path, **how: renderer.render(load_scene(path), **how).astype(float)


def test_a_house_on_its_side_is_stood_up(export, tmp_path):
    upright = load_scene(export(cottage())).bounds()
    model = export(cottage(), lambda points: points @ Z_UP)
    with pytest.warns(ProctexWarning, match="--up z"):
        assert load_scene(model).bounds() == pytest.approx(upright)
    succeed("init", model)
    assert load_scene(model.with_suffix(".toml")).bounds() == pytest.approx(upright)
    # A scene file is taken at its word.
    with pytest.warns(ProctexWarning, match='s.toml:2: .* up = "z"'):
        scene = load_scene(write(tmp_path / "s.toml", '[[object]]\nmodel = "house.obj"'))
    assert scene.bounds()[1, 2] == 5


@pytest.mark.parametrize(("cos", "sin"), [(1, 0), (0, 1), (-1, 0), (0, -1)])
def test_the_camera_and_the_sun_face_the_front(export, cos, sin):
    turn = np.array([(cos, 0, -sin), (0, 1, 0), (sin, 0, cos)])
    model = export(cottage(), lambda points: points @ turn)
    succeed("init", model)
    for scene in map(load_scene, (model, model.with_suffix(".toml"))):
        eye = np.array(scene.view().eye)
        assert eye @ turn[2] > 0.7 * np.linalg.norm(eye)
        assert scene.sky.sun_direction() @ turn[2] > 0.1


def test_a_wide_floor_does_not_shrink_what_stands_on_it(export, draw):
    floor = block("floor_1", (-200, -0.1, -200), (400, 0.1, 400))
    assert (draw(export(cottage() + floor), layer="material") < 3).mean() > 0.03


def test_a_house_in_centimetres_is_doubted_even_in_gltf(tmp_path):
    points = np.array(Sample.points) * 400
    load_scene(save(tmp_path / "hill.glb", glb(Sample(points, material="Rock"))))
    house = save(tmp_path / "house.glb", glb(Sample(points, material="Roof")))
    with pytest.warns(ProctexWarning, match="--units cm"):
        assert load_scene(house).bounds()[1, 2] == 1200
    succeed("init", house)
    assert load_scene(house.with_suffix(".toml")).bounds()[1, 2] == pytest.approx(12)


def test_a_town_keeps_its_bricks_true_to_scale(export):
    corners = itertools.product((0, 400), [0], (0, 400))
    town = [face for corner in corners for face in block("Brick", corner, (20, 15, 20))]
    assert load_scene(export(town)).materials[0].instance.scale == 1


def test_a_keyword_takes_the_files_colour_unless_it_is_an_exporters_grey(tmp_path):
    mtl = "newmtl Wall\nKd 0 0 1\nnewmtl Wall2\nKd .8 .8 .8\nnewmtl Brick\nKd 0 0 1\n"
    scene = load_scene(write_panels(tmp_path / "m.obj", ["Wall", "Wall2", "Brick"], mtl=mtl))
    overlays = [each.instance.overlay for each in scene.materials[:3]]
    assert [each and each.color for each in overlays] == [(0, 0, 1), None, (0, 0, 1)]


def test_faces_wound_the_wrong_way_are_lit_alike(export, draw):
    right = draw(export(cottage()))
    faces = [(name, points[:: (-1) ** index]) for index, (name, points) in enumerate(cottage())]
    assert np.abs(draw(export(faces)) - right).mean() < 1.5


def test_a_face_written_once_for_each_side(export, draw):
    walls = block("front", (0, 0, 0), (4, 3, 5))
    backs = [("back", points[::-1]) for _, points in walls]
    seen = draw(export(backs + walls), layer="material")
    # At the outline, the inside of a far wall meets the near one, and their depths can tie.
    assert (seen == 0).sum() <= 2 and (seen == 1).sum() > 200


def test_far_from_the_origin_patterns_are_as_fine_and_as_steady(export, draw):
    wall = block("Brick", (0, 0, 0), (3, 2, 1))
    near, far, farther = (
        draw(export(wall, lambda points, shift=shift: points + shift), layer="albedo")
        for shift in (1000, np.array([-598_123.4, 250, 1_160_456.7]), 4e7)
    )
    assert near[36, 54:74].std(axis=0).max() > 0.01
    assert max(np.abs(far - near).mean(), np.abs(farther - near).mean()) < 0.001


@pytest.mark.slow
@pytest.mark.parametrize("scale", [0.005, 200])
def test_from_five_centimetres_to_two_kilometres_the_picture_is_the_same(export, draw, scale):
    usual = export(cottage())
    on_model, picture = np.isin(draw(usual, layer="material"), (0, 1, 2)), draw(usual)
    with warnings.catch_warnings(action="ignore", category=ProctexWarning):
        scaled = draw(export(cottage(), lambda points: points * scale))
    assert np.abs(scaled - picture)[on_model].mean() < 12
