"""The meshes' holes, and what the parameters of the ruled materials and the metals do."""

import math

import numpy as np
import pytest

import proctex
from benchmarks.planes import overhead
from proctex.baking.baker import Baker, TexelRect
from proctex.baking.settings import bake_settings
from proctex.gl.context import Context
from proctex.materials.material import load_material
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from tests.support.scenes import write

# From the default pitch and bar, in millimetres.
OPEN_SHARES = {
    "steel_grating": (1 - 7.5 / 40) ** 2,
    "expanded_metal": (1 - 8 / (40 * math.cos(math.atan(0.5)))) ** 2,
    "drain_grate": (19 * (170.6 - 19) + math.pi * 9.5**2) / (40 * 200),
}
OTHERS = ("bench_wood", "blinds", "checker", "copper", "iron", "laminate", "roof_tiles")


@pytest.fixture(scope="module")
def draw(tmp_path_factory):
    """Draws a layer of the objects, each given as the lines of its table."""
    folder, context = tmp_path_factory.mktemp("scenes"), Context()
    with context.current() as gl:
        pipeline = Pipeline(gl)

    def layer_of(objects, camera, layer, sky=""):
        text = "".join(f"[[object]]\nshape = 'plane'\n{each}\n" for each in objects)
        scene = proctex.load_scene(write(folder / "scene.toml", f"{text}[sky]\n{sky}"))
        with context.current():
            return pipeline.draw(scene, FrameRequest(camera, (200, 200), layer=layer)).read(3)

    yield layer_of
    context.release()


def sheet(name, depth=0):
    return f"size = 400\nmaterial = {{ use = '{name}', set = {{ depth = {depth} }} }}"


@pytest.mark.parametrize("name", OPEN_SHARES)
def test_holes_are_real_up_close_and_fade_to_their_share(draw, name):
    near, middle, far = (
        draw([sheet(name)], overhead(span), "opacity")[..., 0] for span in (0.3, 3, 200)
    )
    assert (near.min(), near.max()) == pytest.approx((0, 1), abs=1e-3)
    assert ((near < 0.01) | (near > 0.99)).mean() > 0.7
    assert 1 - middle.mean() == pytest.approx(OPEN_SHARES[name], abs=0.005)
    assert 1 - far.mean() == pytest.approx(OPEN_SHARES[name], abs=0.005)
    assert far.std() < 0.01


def test_deep_bars_close_their_holes_to_a_slanting_eye(draw):
    """At 45° across the bearing bars, each hides as much again as it is deep."""
    camera = proctex.Camera((30, 30, 0), (0, 0, 0), 2)
    opacity = draw([sheet("steel_grating", 0.02)], camera, "opacity")[..., 0]
    assert 1 - opacity.mean() == pytest.approx((40 - 7.5 - 20) * (40 - 7.5) / 40**2, abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("name", OPEN_SHARES)
def test_holes_let_their_share_of_sunlight_through(draw, name):
    """A small roof hangs so high that its shadow falls where it hides next to none of the sky."""
    floor = "size = 40\nmaterial = { use = 'plain', set = { color = '#808080', roughness = 1 } }"
    roof = "size = 4\nposition = [0, 12, 0]\nmaterial = '{}'"
    # Turned, so that the pixels do not fall in step with the bars.
    camera = proctex.Camera((0.006, 10, -5), (0, 0, -5.01), 75)
    solid, meshed = (
        draw([floor, roof.format(material)], camera, "radiance", "hour = 12\nclouds = 0")[..., 1]
        for material in ("plain", name)
    )
    sunlit = np.median(solid)
    shade = solid < solid.min() + 0.1 * (sunlit - solid.min())
    assert shade.sum() > 100
    share = (meshed - solid)[shade].mean() / (sunlit - solid[shade].mean())
    assert share == pytest.approx(OPEN_SHARES[name], abs=0.04)


@pytest.fixture(scope="module")
def bake():
    with Baker() as baker:

        def maps_of(name, **parameters):
            settings = bake_settings(name, 96, extent=1.5, parameters=parameters)
            maps = baker.maps(settings, TexelRect(0, 0, 96, 96))
            return maps | {"linear": baker.section(settings, 0)}

        yield maps_of


def extremes(parameter):
    if parameter.kind == "color":
        return "#000000", "#ffffff"
    if parameter.kind == "bool":
        return False, True
    return [(limit, limit) if parameter.kind == "vec2" else limit for limit in parameter.limits]


@pytest.mark.slow
@pytest.mark.parametrize("name", [*OPEN_SHARES, *OTHERS])
def test_every_parameter_has_an_effect_and_works_at_its_limits(bake, name):
    aged = {"copper": {"patina": 0.3}}.get(name, {})
    for parameter in load_material(name).parameters:
        given = {**aged, "patina": 0.8} if parameter.name == "patina_color" else aged
        if parameter.name == "depth":  # a bake is seen head-on
            continue
        low, high = (bake(name, **given | {parameter.name: end}) for end in extremes(parameter))
        assert np.isfinite([low["linear"], high["linear"]]).all(), parameter.name
        assert any(not np.array_equal(low[key], high[key]) for key in low), parameter.name


def test_slats_without_a_gap_are_one_board(bake):
    one, other = (bake("bench_wood", gap=0, pitch=pitch) for pitch in (0.05, 0.3))
    assert all(np.array_equal(one[key], other[key]) for key in one)


def test_copper_ages_from_bright_metal_through_brown_to_green(bake):
    new, brown, green = (bake("copper", patina=age) for age in (0, 0.4, 1))
    reds, greens, _ = np.transpose([each["albedo"].mean((0, 1)) for each in (new, brown, green)])
    assert new["metallic"].mean() > 200 and green["metallic"].mean() < 10
    assert greens[1] < reds[1] < 0.5 * reds[0]
    assert greens[2] > 1.2 * reds[2]
