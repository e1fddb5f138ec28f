"""Filters on a map, and colour ramps."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from proctex import ProctexError, noise
from tests.support.noise import shade

MAP = np.array([-1.5, -1e-9, 0.25, 0.5, 2.5], np.float32)


@pytest.mark.parametrize(
    ("apply", "settings", "expected"),
    [
        (noise.normalize, (), [0, 0.375, 0.4375, 0.5, 1]),
        (noise.brighten, (4,), [0.375, 0.75, 0.8125, 0.875, 1.375]),
        (noise.gamma, (2,), [-2.25, 0, 0.0625, 0.25, 6.25]),
        (noise.threshold, (0.5,), [0, 0, 0, 1, 1]),
        (noise.absolute, (), [1.5, 0, 0.25, 0.5, 2.5]),
        (noise.wrap, (), [0.5, 1, 0.25, 0.5, 0.5]),
        (noise.wrap, (3,), [0.5, 1, 0.75, 0.5, 0.5]),
    ],
)
def test_each_filter(apply, settings, expected):
    given = MAP.copy()
    result = apply(given, *settings)
    assert result.dtype == np.float32
    assert_allclose(result, expected, atol=1e-6)
    assert (given == MAP).all()
    assert apply(np.empty((0, 3)), *settings).shape == (0, 3)
    assert apply(0.25, *settings).shape == ()


def test_the_edges_of_the_filters():
    assert noise.wrap(MAP).max() < 1
    assert (noise.normalize([3, 3]) == 0.5).all()


def test_a_ramp_is_the_bezier_curve_of_its_colours():
    colours = noise.colorize([-1, 0, 0.25, 0.5, 1, 2], ["#f00", "#00ff00", "0000ff"])
    expected = [[255, 0, 0]] * 2 + [[143, 96, 16], [64, 128, 64]] + [[0, 0, 255]] * 2
    assert_allclose(colours, expected, atol=1)
    assert noise.colorize(0.5, ["#123456"]).tolist() == [0x12, 0x34, 0x56]


@pytest.mark.parametrize("count", [2, 7, 1500])
def test_a_ramp_never_leaves_the_hull_of_its_colours(count):
    random = np.random.default_rng(count)
    stops = random.integers(60, 200, (count, 3), dtype=np.uint8)
    ramp = noise.colorize(np.linspace(0, 1, 300), [f"#{stop.tobytes().hex()}" for stop in stops])
    assert (ramp[[0, -1]] == stops[[0, -1]]).all()
    directions = random.normal(size=(3, 50))
    rounding = 0.5 * np.abs(directions).sum(axis=0)
    assert ((ramp @ directions).max(axis=0) <= (stops @ directions).max(axis=0) + rounding).all()


def test_the_shaders_ramps():
    t = (np.arange(48) + 0.5) / 32 - 0.25
    stops = "vec3(0.2), vec3(1.0), vec3(0.0), vec3(0.8), vec3(0.4)"
    drawn = shade(
        ["color/ramp.glsl"],
        f"""float t = pixel.x / 32.0 - 0.25;
        result = vec4(ramp(t, {stops}).x, bezier_ramp(t, {stops}).x, bezier_share(t, 2, 5), 0);""",
        (48, 1),
    )[0]
    assert_allclose(
        drawn[:, 0], np.interp(t, np.linspace(0, 1, 5), [0.2, 1, 0, 0.8, 0.4]), atol=1e-5
    )
    ours = noise.colorize(t, ["#333", "#fff", "#000", "#ccc", "#666"])[:, 0] / 255
    assert_allclose(drawn[:, 1], ours, atol=0.003)
    assert_allclose(drawn[:, 2], 6 * (t.clip(0, 1) * (1 - t.clip(0, 1))) ** 2, atol=1e-5)


@pytest.mark.parametrize(
    ("named", "call"),
    [
        ("values holds NaN", lambda: noise.normalize([0, np.nan])),
        ("values", lambda: noise.absolute([1e300])),
        ("brighten", lambda: noise.brighten(MAP, 0)),
        ("gamma", lambda: noise.gamma(MAP, -1)),
        ("threshold", lambda: noise.threshold(MAP, np.nan)),
        ("palette 'fier'. Did you mean 'fire'", lambda: noise.colorize(MAP, "fier")),
        ("colour is 'redd'", lambda: noise.colorize(MAP, ["#000", "redd"])),
        ("colors", lambda: noise.colorize(MAP, [])),
    ],
)
def test_the_bad_argument_is_named(named, call):
    with pytest.raises(ProctexError, match=named):
        call()
