"""What the parameters of plaster, the pavings and the other masonry do."""

import numpy as np
import pytest

import proctex
from proctex.baking.baker import Baker, TexelRect
from proctex.baking.settings import bake_settings
from proctex.materials.material import load_material
from tests.support.scenes import write

JOINTED = ("brick", "fountain_stone", "paving_cobbles", "paving_setts", "stone_wall")


@pytest.fixture(scope="module")
def baker():
    with Baker() as opened:
        yield opened


def baked(baker, name, **parameters):
    """Albedo in linear light, and height."""
    settings = bake_settings(name, 160, extent=2.0, seed=1, parameters=parameters)
    return baker.section(settings, 0), baker.maps(settings, TexelRect(0, 0, 160, 160))["height"]


@pytest.mark.slow
@pytest.mark.parametrize("name", [*JOINTED, "concrete", "gravel", "plaster"])
def test_each_number_changes_the_material_and_is_sound_at_its_limits(baker, name):
    usual = baked(baker, name)
    for parameter in load_material(name).parameters:
        if parameter.kind == "color" or parameter.name == "damp":
            continue
        for limit in parameter.limits:
            value = np.full(np.shape(parameter.default), limit)
            maps = baked(baker, name, **{parameter.name: value})
            assert all(np.isfinite(each).all() for each in maps), parameter.name
            assert maps[0][..., :3].min() > 0, parameter.name
            same = all(map(np.array_equal, maps, usual))
            assert same == (limit == parameter.default), parameter.name


@pytest.mark.parametrize("name", JOINTED)
def test_joints_are_recessed(baker, name):
    filling = {each.name for each in load_material(name).parameters} & {"mortar", "sand"}
    albedo, height = baked(baker, name, color="#ffffff", **dict.fromkeys(filling, "#000000"))
    inset = (len(height) - len(albedo)) // 2
    height = height[inset : inset + len(albedo), inset : inset + len(albedo)]
    darkest = albedo[..., 0] <= np.percentile(albedo[..., 0], 0.5)
    assert height[darkest].mean() < height.mean() - 0.0005


def test_fountain_stone_without_joints_has_no_blocks(baker):
    large, small = (baked(baker, "fountain_stone", joint=0, size=(side, side)) for side in (1, 0.2))
    assert all(map(np.array_equal, large, small))


def test_damp_darkens_the_foot_of_a_wall_and_leaves_tiles_alone(baker, tmp_path):
    def wall(damp):
        text = '[[object]]\nshape = "box"\nsize = 6\n'
        text += f'material = {{ use = "plaster", set = {{ damp = {damp} }} }}\n'
        scene = proctex.load_scene(write(tmp_path / "wall.toml", text))
        return renderer.render(scene, proctex.Camera((0, 0, 6), (0, 0, 0), 90), layer="albedo")

    with proctex.Renderer((60, 60)) as renderer:
        rows = (wall(1) / wall(0)).mean(axis=(1, 2))[::-1][30:]  # 10 cm each, from the origin up
    assert rows[0] < 0.8 < rows[7] < 0.97
    assert rows[17:] == pytest.approx(1)
    assert all(map(np.array_equal, baked(baker, "plaster", damp=1), baked(baker, "plaster")))
