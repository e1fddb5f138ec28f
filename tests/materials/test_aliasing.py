"""Every shipped material at one sample a pixel: a small version of benchmarks/aliasing.py."""

from functools import cache

import pytest

from benchmarks.aliasing import MOST_DRIFT, Gauge, Viewpoint, geometric_mean, random_views
from benchmarks.planes import plane_scene
from proctex.materials.material import material_names
from tests.support.scenes import STRIPES, write
from tests.support.sweeps import each_material

VIEWS = (
    Viewpoint(0.3, 45),
    Viewpoint(0.8, 90),
    Viewpoint(4, 0),
    Viewpoint(2, 225),
    *random_views(2, seed=7),
)


@pytest.fixture(scope="module")
def measure(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planes")
    with Gauge((64, 36)) as gauge:

        @cache
        def readings_and_drift(material):
            scene = plane_scene(material, folder)
            return [gauge.read(scene, view) for view in VIEWS], gauge.drift(scene)

        yield readings_and_drift


@each_material
def test_one_filtered_sample_beats_the_baseline_in_every_view(measure, name):
    for reading in measure(name)[0]:
        assert reading.error <= reading.allowed(name), reading.view


@each_material
def test_the_mean_colour_is_the_same_far_away(measure, name):
    assert abs(measure(name)[1]) <= MOST_DRIFT


@pytest.mark.slow
def test_the_library_beats_four_samples_in_every_view(measure):
    for readings in zip(*(measure(name)[0] for name in material_names()), strict=True):
        assert geometric_mean(readings, 4) <= 1, readings[0].view


def test_the_measure_catches_shimmer(measure, tmp_path):
    readings, _ = measure(str(write(tmp_path / "stripes.glsl", STRIPES)))
    for reading in readings:
        assert reading.error > reading.allowed("stripes")
        assert reading.baselines[1] > reading.baselines[4] > reading.baselines[16]


def test_the_measure_catches_blur_and_drift(measure, tmp_path):
    source = """#include "pattern/pulse.glsl"
        void material(Point p, inout Surface s) {
            Domain1 across = cells(axis_u(p.surface), 0.25);
            float stripe = pulse(blurred(across, 6.0 * footprint(across)), 0.5);
            s.albedo = vec3(stripe * stripe);
        }"""
    readings, drift = measure(str(write(tmp_path / "blurred.glsl", source)))
    assert all(reading.error > reading.allowed("blurred") for reading in readings)
    assert drift == pytest.approx(-0.5, abs=0.03)
