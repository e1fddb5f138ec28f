"""Parallax and self-shadowing, against the geometry of a square ridge on a level floor."""

import numpy as np
import pytest

import proctex
from proctex.render.lighting.daylight import daylight_of
from tests.render.rig import on_floor, overhead, scene_of, thing

SIZE = (200, 120)
HEIGHT, HALF_WIDTH = 0.04, 0.05
# Ridges run along z, one a metre. They are white, and the floor is grey.
RIDGES = f"""#include "pattern/pulse.glsl"
void material(Point p, inout Surface s) {{
    float ridge = lines(axis_of(p.solid, 0), {2 * HALF_WIDTH});
    s.albedo = vec3(0.3 + 0.6 * ridge);
    s.height = {HEIGHT} * ridge;
    s.roughness = 1.0;
}}"""
MEAN = HEIGHT * 2 * HALF_WIDTH
STUDIO = '[sky]\ncolor = "#ffffff"\n'


@pytest.fixture(scope="module")
def renderer():
    with proctex.Renderer(SIZE) as renderer:
        yield renderer


def floor(sky, scale=1):
    material = f'{{ use = "ridges.glsl", scale = {scale} }}'
    return scene_of(thing("plane", 6, material=material), sky, ridges=RIDGES)


def ridge_on_the_plane(picture, camera):
    """The least and the greatest x of the plane's points behind which white is seen."""
    row = SIZE[1] // 2
    x = on_floor(camera, SIZE)[0][:, SIZE[0] // 2]
    column = picture[:, SIZE[0] // 2, 1]
    white = x[(column > 0.6 * column.max()) & (np.abs(x - x[row]) < 0.4)]
    return white.min(), white.max()


@pytest.mark.parametrize("scale", [1, 2])
def test_a_ridge_hides_the_floor_behind_it(renderer, scale):
    camera = proctex.Camera((scale * 0.9, scale * 0.4, 0), (0, 0, 0), 16)
    picture = renderer.render(floor(STUDIO, scale), camera, layer="radiance", samples=1)
    top = HEIGHT - MEAN
    # The ray over the far top edge meets the plane here, by similar triangles.
    beyond = -HALF_WIDTH - top * (0.9 + HALF_WIDTH) / (0.4 - top)
    far, _ = ridge_on_the_plane(picture, camera)
    assert far == pytest.approx(scale * beyond, abs=0.015 * scale)


def test_a_still_can_go_without(renderer):
    camera = proctex.Camera((0.9, 0.4, 0), (0, 0, 0), 16)
    picture = renderer.render(floor(STUDIO), camera, layer="radiance", detail=False)
    assert ridge_on_the_plane(picture, camera)[0] == pytest.approx(-0.05, abs=0.02)


def test_data_layers_stay_on_the_geometry(renderer):
    camera = proctex.Camera((0.9, 0.4, 0), (0, 0, 0), 16)
    picture = renderer.render(floor(STUDIO), camera, layer="albedo", samples=1)
    assert ridge_on_the_plane(picture, camera) == pytest.approx((-0.05, 0.05), abs=0.01)


def test_a_ridge_casts_a_shadow_as_long_as_the_sun_is_low(renderer):
    scene, camera = floor("[sky]\nhour = 17.5\nclouds = 0\n"), overhead(0, 0, 0.4)
    sun = daylight_of(scene.sky).sun_direction
    row = renderer.render(scene, camera, layer="radiance", samples=8)[SIZE[1] // 2, :, 0]
    x = on_floor(camera, SIZE)[0][SIZE[1] // 2] * -np.sign(sun[0])
    lit = np.median(row[x < -0.1])
    shaded = x[(row < 0.5 * (lit + row[x > 0.06].min())) & (x > 0.06)]
    assert row[x > 0.06].min() < 0.6 * lit
    assert shaded.max() - HALF_WIDTH == pytest.approx(HEIGHT * abs(sun[0]) / sun[1], rel=0.3)


@pytest.mark.parametrize(("only_stills", "hides"), [("1", False), ("0", True)])
def test_motion_has_parallax_where_the_driver_affords_it(monkeypatch, only_stills, hides):
    monkeypatch.setenv("PROCTEX_STILL_DETAIL", only_stills)
    camera = proctex.Camera((0.9, 0.4, 0), (0, 0, 0), 16)
    views = "".join(
        f"[camera.{it}]\neye = [0.9, 0.4, {z}]\ntarget = [0, 0, {z}]\nfov = 16\n"
        for it, z in (("a", 0), ("b", 0.01))
    )
    scene = floor(STUDIO + views + '[tour]\nthrough = ["a", "b"]\n')
    with proctex.Renderer(SIZE) as renderer:
        (frame,) = renderer.play(scene, [0.0], scale=1)
    far, _ = ridge_on_the_plane((frame / 255.0) ** 3, camera)
    assert (far < -0.11) == hides
