"""The arrays of `proctex.bake`, against the formulas that the material is made of."""

import re
import subprocess
import sys

import numpy as np
import pytest

import proctex
from proctex import ProctexError, ProctexWarning
from proctex.baking.baker import cut
from proctex.baking.settings import bake_settings
from proctex.baking.tiles import baked_tiles

pytestmark = pytest.mark.filterwarnings("error")


def waves_over(width, height, time=0.0):
    u = (np.arange(width) + 0.5) / width
    v = 1 - (np.arange(height) + 0.5) / height
    return np.meshgrid(np.sin(2 * np.pi * (u + time)), np.sin(2 * np.pi * (2 * v + time)))


def linear(srgb):
    c = np.asarray(srgb) / 255
    return np.where(c <= 0.04045, c / 12.92, ((c + 0.055) / 1.055) ** 2.4)


def metres(maps):
    low, high = maps.height_range
    return low + maps["height"] / 65535 * (high - low)


def test_each_map_holds_what_the_material_sets(waves):
    maps = proctex.bake(waves, (75, 50), extent=3, parameters={"glow": 4, "cover": 0.2})
    x, y = waves_over(75, 50)
    assert maps.extent == (3, 2)
    paint = linear([0xB0, 0x30, 0x20])
    assert linear(maps["albedo"]) == pytest.approx(paint * (0.75 + 0.25 * y[..., None]), abs=0.004)
    assert metres(maps) == pytest.approx(0.05 * (x + 0.5 * y), abs=2e-5)
    assert (maps["height"].dtype, maps["height"].min(), maps["height"].max()) == ("u2", 0, 65535)
    greys = {
        "roughness": 0.5 + 0.4 * x,
        "metallic": 0.3 + 0.2 * y,
        "occlusion": 0.8 - 0.1 * x,
        "opacity": 0.6 - 0.4 * x,
    }
    for name, expected in greys.items():
        assert maps[name] / 255 == pytest.approx(expected, abs=0.0025), name
    light = linear(maps["emission"]) * maps.emission_strength
    assert light == pytest.approx((2 + 2 * y[..., None]) * (1, 0.5, 0), abs=0.025)


def test_opacity_and_emission_are_left_out_where_there_is_none(waves):
    maps = proctex.bake(waves, 8)
    assert list(maps) == ["albedo", "normal", "height", "roughness", "metallic", "occlusion"]


def test_a_flat_material_has_a_flat_normal_map(waves):
    maps = proctex.bake(waves, 1, parameters={"depth": 0})
    assert maps["normal"].tolist() == [[[128, 128, 255]]]
    assert (maps["height"].tolist(), maps.height_range) == ([[0]], (0, 0))


@pytest.mark.parametrize("name", ["brick", "bark", "paving_cobbles"])
def test_the_normal_is_that_of_the_height_map(baker, name):
    (maps,) = baked_tiles(baker, bake_settings(name, (150, 100), extent=0.6))
    height, texel = metres(maps), 0.6 / 150
    rise_right = (np.roll(height, -1, 1) - np.roll(height, 1, 1)) / (2 * texel)
    rise_up = (np.roll(height, 1, 0) - np.roll(height, -1, 0)) / (2 * texel)
    expected = np.dstack([-rise_right, -rise_up, np.ones_like(height)])
    expected /= np.linalg.norm(expected, axis=2, keepdims=True)
    assert expected[..., :2].std() > 0.05
    assert np.percentile(abs(maps["normal"] / 127.5 - 1 - expected), 99.9) < 0.005


@pytest.mark.parametrize("name", ["brick", "marble"])
def test_a_bake_in_regions_equals_one_in_one_region(baker, name):
    settings = bake_settings(name, (101, 67), variants=2)
    regions = cut(settings.size, 30)
    assert len(regions) == 12
    for whole, tiled in zip(
        *(baked_tiles(baker, settings, p) for p in (None, regions)), strict=True
    ):
        assert whole.height_range == tiled.height_range
        for map_name in whole:
            assert np.array_equal(whole[map_name], tiled[map_name]), map_name


def test_the_longest_side_bakes(waves):
    maps = proctex.bake(waves, (16384, 2), parameters={"depth": 0})
    assert maps["roughness"] / 255 == pytest.approx(0.5 + 0.4 * waves_over(16384, 2)[0], abs=0.0025)


def test_frames_move_on_and_share_one_scale_of_height(waves):
    frames = proctex.bake(waves, 32, frames=3, fps=5, time=0.1)
    assert [each.frame for each in frames] == [0, 1, 2]
    assert len({each.height_range for each in frames}) == 1
    for maps, time in zip(frames, (0.1, 0.3, 0.5), strict=True):
        x, y = waves_over(32, 32, time)
        assert metres(maps) == pytest.approx(0.05 * (x + 0.5 * y + time), abs=2e-5)


def test_the_seed_alone_decides_the_pattern(baker):
    first, again, other = (
        next(baked_tiles(baker, bake_settings("brick", 64, seed=seed)))["albedo"]
        for seed in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert (first != other).mean() > 0.5


def test_slope_tilts_the_normal_that_the_material_sees(material_of):
    material = material_of("s.metallic = p.normal.y;")
    assert proctex.bake(material, 1, slope=40)["metallic"] == round(255 * np.cos(np.radians(40)))


STRIPES = "s.albedo = vec3(step(0.5, fract(p.uv.{} / 0.25)));"


@pytest.mark.parametrize(("axis", "sides"), [("x", "left and right"), ("y", "top and bottom")])
def test_a_material_that_does_not_tile_is_measured_and_gets_a_warning(material_of, axis, sides):
    stripes = material_of(STRIPES.format(axis))
    assert proctex.bake(stripes, 64, extent=2).seam == 0
    with pytest.warns(ProctexWarning, match=f"does not tile: the {sides} edges of the albedo map"):
        assert proctex.bake(stripes, 64, extent=2.1).seam == 255


def test_a_seam_in_the_height_alone_is_noticed(material_of):
    with pytest.warns(ProctexWarning, match="edges of the height map"):
        proctex.bake(material_of("s.height = 0.01 * p.uv.x;"), 64)


@pytest.mark.parametrize(
    "fields", [("albedo", "metallic", "opacity"), ("roughness", "occlusion", "emission")]
)
def test_a_nan_is_named_by_its_field_and_is_not_called_a_seam(material_of, fields):
    body = "".join(f"s.{field} += sqrt(p.uv.x - 1.0);" for field in fields)
    with pytest.warns(ProctexWarning) as caught:
        proctex.bake(material_of(body), 8)
    (message,) = (str(each.message) for each in caught)
    assert re.findall(r"\bs\.(\w+)", message) == list(fields) and "NaN" in message


def test_a_nan_in_a_volume_is_named_and_not_returned(material_of):
    with pytest.warns(ProctexWarning, match=r"s\.albedo is NaN"):
        volume = proctex.bake_volume(material_of("s.albedo.g = sqrt(p.position.z - 1.0);"), 4)
    assert np.isfinite(volume).all()


def test_a_height_that_is_not_a_number_is_refused(material_of):
    with pytest.raises(ProctexError, match="height is not a number"):
        proctex.bake(material_of("s.height = 1.0 / p.position.z;"), 8)


def test_a_volume_is_indexed_by_depth_row_and_column(material_of):
    with pytest.warns(ProctexWarning, match="does not tile along x"):
        volume = proctex.bake_volume(material_of("s.albedo = p.position / 4.0;"), 5, extent=3)
    centres = (np.arange(5) + 0.5) * 3 / 5 / 4
    z, y, x = np.meshgrid(centres, centres[::-1], centres, indexing="ij")
    assert volume.dtype == np.float32
    assert volume == pytest.approx(np.stack([x, y, z], axis=-1), abs=1e-6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"size": 16385}, "from 1 to 16,384"),
        ({"size": 2.5}, "whole number"),
        ({"size": (1, 2, 3)}, "whole number"),
        ({"extent": float("nan")}, "extent is nan"),
        ({"extent": "2"}, "extent is '2'"),
        ({"seed": 0.5}, "seed is 0.5"),
        ({"size": 16384, "variants": 256, "material": "water", "frames": 99}, "GB of memory"),
        ({"variants": 0}, "variants is 0"),
        ({"parameters": ["joint"]}, "Give a dict"),
        ({"material": None}, "Give a name"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ProctexError, match=message):
        proctex.bake(**{"material": "brick"} | arguments)


def test_bake_stays_a_function_whatever_is_imported():
    code = "import proctex.cli.app, proctex.baking.export; assert callable(proctex.bake)"
    subprocess.run([sys.executable, "-c", code], check=True)
