"""A tile's counts of cells do not depend on a driver's last bits."""

from fractions import Fraction
from math import floor

import numpy as np
import pytest

from proctex.baking.baker import TexelRect
from proctex.baking.settings import bake_settings
from tests.support.noise import shade
from tests.support.sweeps import each_material


def moved(value, ulps):
    return float((np.float32(value).view(np.int32) + np.int32(ulps)).view(np.float32))


@pytest.mark.parametrize("multiple", [1, 2])
def test_counts_are_those_of_exact_arithmetic_with_halves_rounded_up(multiple):
    """For each size in millimetres up to 1 m, and each tile in quarters of a metre up to 10 m."""
    count = f"""
        float size = 0.001 * ceil(pixel.x), period = 0.25 * ceil(pixel.y);
        float frequency = intBitsToFloat(floatBitsToInt(1.0 / size) + ulps);
        result = vec4(period * snap_frequency(frequency, period, {multiple}.0));
    """
    exact = [
        [
            multiple * max(floor(Fraction(250 * quarters, mm * multiple) + Fraction(1, 2)), 1)
            for mm in range(1, 1001)
        ]
        for quarters in range(1, 41)
    ]
    draws = [{"ulps": ulps} for ulps in (-8, 0, 8)]
    for counts in shade(["domain/domain1.glsl"], count, (1000, 40), "uniform int ulps;", draws):
        assert np.array_equal(np.rint(counts[..., 0]), exact)


def test_a_huge_whole_count_stays_as_it_is():
    count = "result = vec4(snap_frequency(1.0, exp2(ceil(pixel.x)), 1.0));"
    assert shade(["domain/domain1.glsl"], count, (22, 1)) == pytest.approx(1, abs=2e-7)


@each_material
def test_an_extent_a_few_ulps_off_gives_the_same_tile(baker, name):
    for extent in (0.5, 1, 1.5, 2, 6):
        # A prime size keeps the texels' centres off the patterns' own edges.
        less, more = (
            baker.maps(bake_settings(name, 37, extent=moved(extent, ulps)), TexelRect(0, 0, 37, 37))
            for ulps in (-4, 4)
        )
        for key in ("albedo", "normal", "roughness"):
            assert (abs(less[key].astype(int) - more[key]) > 1).mean() < 0.01, (extent, key)
