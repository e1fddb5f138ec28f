"""What the solid, moving and transparent materials promise beyond their colours."""

import numpy as np
import pytest

from proctex import Camera, load_scene
from proctex.gl.context import Context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from tests.support.scenes import write

SIDE = 96
TEN_HOURS = 36_000.0
ABOVE, FRONT = (0, 1, 1e-3), (0, 0, 1)
PATCHES = """#include "pattern/field.glsl"
void material(Point p, inout Surface s) {
    Field f = plus(field(cells(p.surface, 0.1)), 0.5, fine_field(cells(p.surface, 0.043)));
    s.albedo = vec3(above(f, 0.3, 0.0), above(f, -0.2, 0.3), veins(f, 0.1, 0.0));
}
"""


@pytest.fixture(scope="module")
def look(tmp_path_factory):
    folder = tmp_path_factory.mktemp("organic")
    write(folder / "patches.glsl", PATCHES)

    def look(use, toward=ABOVE, span=1.0, values="", shape="box", size=1.0, **request):
        """`span` metres of the shape, from five times as far away."""
        material = f'{{ use = "{use}", set = {{ {values} }} }}'
        text = f'[[object]]\nshape = "{shape}"\nsize = {size}\nmaterial = {material}'
        eye = (5 * span + size / 2) * np.array(toward)
        camera = Camera(tuple(eye), (0, 0, 0), np.degrees(2 * np.arctan(0.1)))
        scene = load_scene(write(folder / "scene.toml", text))
        with context.current():
            target = pipeline.draw(
                scene, FrameRequest(camera, (SIDE, SIDE), **{"layer": "albedo"} | request)
            )
            return target.read(3).copy()

    context = Context()
    with context.current() as gl:
        pipeline = Pipeline(gl)
    yield look
    context.release()


def busyness(picture):
    """The mean change from pixel to pixel: down the columns, and along the rows."""
    return np.array([np.abs(np.diff(picture, axis=axis)).mean() for axis in (0, 1)])


def test_a_block_of_wood_has_rings_on_its_end_and_long_grain_on_its_side(look):
    end, side = (busyness(look("wood", face, 0.25, size=0.3)) for face in (ABOVE, FRONT))
    assert 0.6 < end[0] / end[1] < 1.6
    assert side[0] / side[1] < 0.35


@pytest.mark.parametrize("solid", ["wood", "marble", "clouds"])
def test_a_solid_shows_something_else_when_cut_deeper(look, solid):
    first, near, deep = (look(solid, FRONT, 0.6, size=size) for size in (1.0, 1.001, 1.7))
    assert np.abs(near - first).mean() < 0.3 * np.abs(deep - first).mean()


@pytest.mark.parametrize(
    ("use", "values", "layer"),
    [("water", "", "normal"), ("water", "current = 1", "normal"), ("lava", "", "emission")],
)
def test_it_flows_as_smoothly_after_ten_hours(look, use, values, layer):
    def measures(start):
        now, next_frame, later = (
            look(use, span=2.0, values=values, size=4, layer=layer, time=start + wait)
            for wait in (0, 1 / 32, 5)
        )
        step, change = (np.abs(each - now).mean() for each in (next_frame, later))
        assert 0 < step < 0.5 * change
        return busyness(now).sum(), step

    assert np.allclose(measures(TEN_HOURS), measures(0.0), rtol=0.5)


def test_water_moves_its_vertices_by_its_swell(look):
    def heave(values):
        requests = [
            look("water", span=0.4, values=values, shape="sphere", layer="depth", time=at)
            for at in (0, 1.5)
        ]
        return np.abs(requests[1] - requests[0]).max()

    assert heave("swell = 0") == 0
    assert 0.002 < heave("swell = 1") < 0.03


def test_the_room_behind_glass_is_seen_in_depth(look):
    def room(x, values="curtains = 0"):
        return look("glass", (x, 0, 1), 2.5, values, size=3, layer="emission")[30:66, 30:66]

    left, right = room(-0.2), room(0.2)
    assert np.abs(left - right).mean() > 0.1 * left.mean()
    assert room(0.2, "opacity = 0.2").max() == 0


def test_gaps_open_foliage_most_at_its_outline(look):
    def green(gaps):
        return look("foliage", FRONT, 4.4, f"gaps = {gaps}", "sphere", 4)[..., 1]

    whole, ragged = green(0), green(0.6)
    radii = np.hypot(*(np.indices(whole.shape) - (SIDE - 1) / 2))
    radii /= radii[whole > 0].max()
    assert whole[radii < 0.97].all()
    assert ragged[radii < 0.5].mean() > 0.9 * whole[radii < 0.5].mean()
    assert ragged[radii > 0.95].mean() < 0.65 * whole[radii > 0.95].mean()


@pytest.mark.parametrize("span", [4, 15, 60])
def test_patches_and_veins_keep_their_share_at_any_distance(look, span):
    sharp, filtered = (
        look("patches.glsl", span=span, size=100, filtered=each).mean(axis=(0, 1))
        for each in (False, True)
    )
    assert np.allclose(filtered, sharp, atol=0.025)
