"""Every shipped material tiles, and its variants join, whatever the seed and the parameters."""

import itertools
import random

import numpy as np
import pytest

from proctex.baking.baker import APRON, TexelRect
from proctex.baking.settings import bake_settings
from proctex.baking.tiles import baked_tiles
from proctex.baking.volume import baked_volume
from proctex.materials.material import load_material
from tests.support.sweeps import each_material

SIZES = (128, 128), (200, 120), (96, 160)
CASES, WITH_DEFAULTS = 8, 3

pytestmark = pytest.mark.filterwarnings("ignore:the variants .* are alike")


def settings_for(name, case, **more):
    material, draw = load_material(name), random.Random(f"{name} {case}")
    parameters = {each.name: any_value(each, draw) for each in material.parameters}
    extent = round(draw.uniform(0.3, 6), 2)
    if case < WITH_DEFAULTS:
        parameters, extent = {}, 2.0 + case
    time = round(draw.uniform(0, 20), 1)
    size = SIZES[case % len(SIZES)]
    return bake_settings(
        material, size, extent=extent, seed=case, parameters=parameters, time=time, **more
    )


def any_value(parameter, draw):
    if parameter.kind == "bool":
        return draw.random() < 0.5
    if parameter.limits is None or parameter.kind == "color":
        return parameter.default
    low, high = parameter.limits
    if parameter.kind == "int":
        return draw.randint(int(low), int(high))
    # Sizes span decades, so the low end is drawn more often.
    count = len(np.atleast_1d(parameter.default))
    values = [
        min(max(round(low + (high - low) * draw.random() ** 2, 4), low), high) for _ in "xyzw"
    ]
    return values[0] if count == 1 else values[:count]


def described(settings):
    instance = settings.instance
    values = "".join(
        f" --set {name}={str(value).strip('()').replace(' ', '')}"
        for name, value in instance.settings
        if not isinstance(value, str)
    )
    return (
        f"proctex bake {instance.material.name} --size {settings.size[0]}x{settings.size[1]} "
        f"--extent {settings.extent} --seed {instance.seed} --time {settings.time}{values}"
    )


def in_levels(values):
    """255 is full scale."""
    return values * (255 / np.iinfo(values.dtype).max)


@each_material
def test_a_bake_shifted_by_half_a_tile_is_the_rolled_bake(baker, name):
    for settings in (settings_for(name, case) for case in range(CASES)):
        width, height = settings.size
        plain, shifted = (
            baker.maps(settings, TexelRect(left, top, width, height))
            for left, top in ((0, 0), (width // 2, height // 2))
        )
        inside = np.s_[APRON:-APRON, APRON:-APRON]
        scales = {"height": max(np.ptp(plain["height"]), settings.texel), "emission": 4}
        for map_name, values in plain.items():
            rolled = np.roll(values[inside].astype(float), (-height // 2, -width // 2), (0, 1))
            error = abs(rolled - shifted[map_name][inside]) * 255 / scales.get(map_name, 255)
            # Coordinates round differently a tile away, which can tip a texel over an edge.
            assert (error > 2).mean() < 0.001, f"{map_name}: {described(settings)}"


@each_material
def test_each_variant_continues_every_other(baker, name):
    for settings in (settings_for(name, case, variants=3) for case in range(CASES)):
        assert next(baked_tiles(baker, settings)).seam < 1, f"{described(settings)} --variants 3"


def excess_step(tiles, axis):
    """By how much the step across any joint exceeds the largest between two lines in a tile."""
    lines = [tile.swapaxes(0, axis).reshape(tile.shape[axis], -1) for tile in tiles]
    inside = max(abs(np.diff(each, axis=0)).mean(axis=1).max() for each in lines)
    return max(abs(a[0] - b[-1]).mean() for a, b in itertools.product(lines, repeat=2)) - inside


@each_material
def test_no_joint_steps_more_than_the_inside_of_a_tile(baker, name):
    # Other parameters may leave a tile one stone, whose only groove then lies on the border.
    cases = (settings_for(name, case, variants=3) for case in range(WITH_DEFAULTS))
    bakes = [list(baked_tiles(baker, settings)) for settings in cases]
    for map_name, axis in itertools.product(set.intersection(*(set(b[0]) for b in bakes)), (0, 1)):
        excesses = [excess_step([in_levels(t[map_name]) for t in tiles], axis) for tiles in bakes]
        # A joint is a line like any other, so for one seed it may be the busiest by chance.
        assert np.mean(excesses) <= 0.5, f"{map_name}, axis {axis}: {np.round(excesses, 1)}"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["clouds", "marble", "wood"])
def test_a_volume_tiles_along_all_three_axes(baker, name):
    cubes = [
        baked_volume(baker, bake_settings(name, 48, extent=0.6, seed=seed)) for seed in range(3)
    ]
    for axis in range(3):
        assert np.mean([excess_step([cube], axis) for cube in cubes]) < 0
