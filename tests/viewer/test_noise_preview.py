"""The mathematics of the lab's noise page."""

from dataclasses import replace

import numpy as np
import pytest

import proctex.noise
from proctex.viewer.lab.noise_preview import PRESETS, NoisePreview, square
from proctex.viewer.lab.statistics import measure

POINTS, SPACING = square(96), 1 / 96


def test_it_shows_the_noise_that_the_library_gives():
    preview = NoisePreview("value", 5.0, seed=3).with_options(
        octaves=3, gain=0.7, interpolation="linear"
    )
    expected = proctex.noise.grid(
        "value", (96, 96), frequency=5, seed=3, octaves=3, gain=0.7, interpolation="linear"
    )
    assert preview.noise(POINTS, SPACING) == pytest.approx(expected, abs=1e-4)
    assert replace(preview, absolute=True).levels(POINTS, SPACING) == pytest.approx(
        np.abs(expected), abs=1e-4
    )


def test_the_octaves_add_up_to_the_sum_and_grow_finer_and_fainter():
    octaves = NoisePreview().octaves(POINTS, SPACING)
    assert sum(octaves) == pytest.approx(NoisePreview().noise(POINTS, SPACING), abs=1e-5)
    crossings = [np.count_nonzero(np.diff(each > 0)) for each in octaves]
    assert np.divide(crossings[1:], crossings[:-1]) == pytest.approx(2, abs=0.5)
    assert octaves[3].std() / octaves[2].std() == pytest.approx(0.5, abs=0.1)


def test_octaves_finer_than_the_pixels_fade_to_their_mean():
    preview = NoisePreview().with_options(octaves=6, gain=0.9, fractal="turbulence")
    truth = preview.noise(square(384), 1 / 384).reshape(32, 12, 32, 12).mean(axis=(1, 3))
    faded, aliased = (preview.noise(square(32), spacing) for spacing in (1 / 32, 1e-6))
    assert (faded - truth).std() < 0.7 * (aliased - truth).std()
    assert faded.mean() == pytest.approx(truth.mean(), rel=0.05)


@pytest.mark.parametrize("preset", ["fractal sum", "stripes to marble"])
def test_tiling_repeats(preset):
    preview = replace(PRESETS[preset], tiling=True, frequency=3.4)
    here, beside = (preview.levels(POINTS + step, SPACING) for step in (0, 1))
    assert here == pytest.approx(beside, abs=0.01)


def test_turbulence_bends_stripes_into_marble():
    straight, bent = (
        PRESETS[name].levels(POINTS, SPACING) for name in ("stripes", "stripes to marble")
    )
    assert np.ptp(straight, axis=0).max() == 0
    assert np.ptp(bent, axis=0).min() > 0.2


def test_the_spectrum_peaks_at_a_known_wave():
    statistics = measure(NoisePreview("gabor", 8.0, (("waves", 3.0), ("angle", 0.0))))
    assert statistics.waves[statistics.power.argmax()] == pytest.approx(24, rel=0.1)
    row, column = np.argwhere(statistics.power_map == 1)[0] - len(statistics.power_map) // 2
    assert abs(row) < abs(column) / 5


def test_the_histogram_of_turbulence_leans_to_the_dark():
    plain, turbulent = (
        measure(NoisePreview().with_options(fractal=name)).histogram
        for name in ("sum", "turbulence")
    )
    middle = (np.arange(len(plain)) + 0.5) / len(plain)
    assert np.average(middle, weights=plain) == pytest.approx(0.5, abs=0.03)
    assert np.average(middle, weights=turbulent) < 0.35
