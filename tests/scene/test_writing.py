import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proctex import Camera, load_scene
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material
from proctex.scene.writing import camera_as_toml, instance_as_toml
from tests.support.scenes import BOX, STRIPES, write


@settings(derandomize=True, deadline=None, database=None)
@given(st.text())
def test_any_name_survives_and_prints_safely(name):
    line = instance_as_toml(MaterialInstance(load_material("plain")), name)
    assert tomllib.loads(line) == {name: "plain"}
    assert line.isprintable()


@pytest.mark.parametrize("size", [1e-4, 1, 1e4])
def test_a_camera_can_be_pasted_into_a_scene(tmp_path, size):
    camera = Camera((1e6 + size / 3, size, 0), (1e6, 0, size / 7), 42.5)
    pasted = load_scene(write(tmp_path / "s.toml", BOX + camera_as_toml(camera, "a b"))).view("a b")
    assert pasted.eye + pasted.target == pytest.approx(camera.eye + camera.target, abs=size / 1000)
    assert pasted.fov == 42.5


def test_a_finish_can_be_pasted_into_a_scene(tmp_path):
    material = load_material(write(tmp_path / "looks" / "stripes.glsl", STRIPES))
    instance = MaterialInstance(material, "box", 1.5, 90, 3, (("paint", "#102030"), ("pitch", 0.5)))
    line = instance_as_toml(instance, folder=tmp_path)
    assert '"looks/stripes.glsl"' in line
    assert load_scene(write(tmp_path / "s.toml", BOX + line)).materials[0].instance == instance
