"""What the parameters of the grounds, rocks, roofs and plants do, as seen in their bakes."""

import numpy as np
import pytest

from proctex.baking.baker import APRON, Baker, TexelRect
from proctex.baking.settings import bake_settings
from proctex.materials.material import load_material
from tests.support.noise import shade
from tests.support.scenes import write

SIDE = 96


@pytest.fixture(scope="module")
def bake():
    with Baker() as baker:

        def bake(material, extent, **parameters):
            """Of a floor."""
            settings = bake_settings(material, SIDE, extent=extent, slope=0, parameters=parameters)
            maps = baker.maps(settings, TexelRect(0, 0, SIDE, SIDE))
            inside = np.s_[APRON:-APRON, APRON:-APRON]
            return {name: values[inside].astype(float) for name, values in maps.items()}

        yield bake


def lightness(maps):
    return maps["albedo"][..., :3].mean()


def warmth(maps):
    red, green = maps["albedo"].mean(axis=(0, 1))[:2]
    return red / green


def saturation(maps):
    red, _, blue = maps["albedo"].mean(axis=(0, 1))[:3]
    return red / blue


def contrast(maps):
    return maps["albedo"][..., 1].std()


def darkest(maps):
    return np.percentile(maps["albedo"][..., 1], 0.2)


def lightest(maps):
    return np.percentile(maps["albedo"][..., 1], 99.8)


def relief(maps):
    return maps["normal"][..., :2].std(axis=(0, 1)).sum()


def roughness(maps):
    return maps["roughness"].mean()


@pytest.mark.parametrize(
    ("name", "extent", "parameter", "less", "more", "measure"),
    [
        ("asphalt", 1, "wear", 0, 1, lightness),
        ("asphalt", 3, "cracks", 1, 0, darkest),
        ("dirt", 1, "damp", 1, 0, lightness),
        ("dirt", 0.25, "stones", 0, 1, relief),
        ("granite", 0.2, "mica", 1, 0, lightness),
        ("granite", 0.2, "polish", 1, 0, roughness),
        ("grass", 3.2, "stripes", 0, 1, contrast),
        ("moss", 1, "dryness", 0, 1, warmth),
        ("rock", 2, "lichen", 0, 1, lightness),
        ("rust", 1, "flaking", 0, 1, saturation),
        ("sand", 1, "ripples", 0.3, 1, relief),
        ("sandstone", 2, "banding", 0, 1, contrast),
        ("sandstone", 2, "erosion", 0, 1, relief),
        ("slate", 2, "variety", 0, 1, contrast),
        ("snow", 2, "wind", 0, 1, relief),
        ("snow", 4, "sparkle", 1, 0, roughness),
        ("soil", 1, "damp", 1, 0, lightness),
        ("soil", 0.5, "litter", 0, 1, lightest),
        ("terrain", 8, "scrub", 1, 0, lightness),
        ("thatch", 2, "weathering", 1, 0, saturation),
    ],
)
def test_a_parameter_does_what_it_says(bake, name, extent, parameter, less, more, measure):
    low, high = (measure(bake(name, extent, **{parameter: value})) for value in (less, more))
    assert high > 1.05 * low


@pytest.mark.parametrize("size", [0.1, 0.2])
def test_the_ripples_of_sand_are_as_far_apart_as_asked(bake, size):
    slopes = bake("sand", 20 * size, size=size, ripples=1)["normal"][..., 1]
    power = abs(np.fft.fft2(slopes - slopes.mean())) ** 2
    waves_a_metre = np.hypot(*np.meshgrid(*2 * [np.fft.fftfreq(SIDE, 20 * size / SIDE)]))
    assert np.average(waves_a_metre, weights=power**2) == pytest.approx(1 / size, rel=0.15)


def test_stones_show_through_shallow_water_only(bake):
    def stones(depth):
        return contrast(bake("water", 1, swell=0, depth=depth)) - contrast(
            bake("water", 1, swell=0, depth=depth, shingle=0)
        )

    assert stones(0.2) > 5
    assert abs(stones(8)) < 0.5


@pytest.mark.parametrize("name", ["foliage", "grass", "gravel", "water"])
def test_fine_detail_keeps_the_mean_colour_and_the_large_features(bake, tmp_path, name):
    source = load_material(name).path.read_text(encoding="utf-8")
    plain = source.replace(
        "#include", "#undef PROCTEX_DETAIL\n#define PROCTEX_DETAIL 0\n#include", 1
    )
    still, moving = (
        bake(each, 8)["albedo"][..., :3].reshape(8, 12, 8, 12, 3).mean(axis=(1, 3))
        for each in (name, load_material(write(tmp_path / "plain.glsl", plain)))
    )
    assert not np.array_equal(still, moving)
    assert np.allclose(still.mean(axis=(0, 1)), moving.mean(axis=(0, 1)), rtol=0.02)
    assert abs(still / moving - 1).mean() < 0.03


@pytest.mark.parametrize("breadth", [0.015, 0.05, 0.09])
def test_blades_fade_to_the_means_that_they_have_up_close(breadth):
    statement = f"""
        vec2 place = mat2(1.2345, 0.3719, -0.3719, 1.2345) * pixel;
        Domain2 d = Domain2(place, vec2(0), vec2(width, 0), vec2(0, width), lattice(7u, vec2(0)));
        Blades b = blades(d, 0, vec2(0.0), {breadth});
        result = vec4(b.cover, b.tone.x, b.rise, b.rare);
    """
    draws = [{"width": 1e-3}, {"width": 50.0}]
    near, far = shade(["pattern/blades.glsl"], statement, (256, 256), "uniform float width;", draws)
    far = far.mean(axis=(0, 1))
    assert near.mean(axis=(0, 1)) == pytest.approx(far, abs=0.03 * float(far[0]))
