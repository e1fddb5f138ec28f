"""`Renderer.play`, against the same moments drawn with many samples."""

import gc

import numpy as np
import pytest

import proctex
from proctex.errors import ProctexError
from tests.render.rig import SIZE, difference, paint, scene_of, thing

STUDIO = '[sky]\ncolor = "#ffffff"\n'
FRAMES = np.arange(24) / 30
BLINKING = """
void material(Point p, inout Surface s) {
    s.albedo = vec3(p.time < 0.51 ? 0.8 : 0.05);
}
"""
RIPPLES = """
void material(Point p, inout Surface s) {
    s.albedo = vec3(0.3 + 0.05 * sin(9.0 * p.uv.x) * sin(7.0 * p.uv.y));
}
"""


def legs(*ends):
    """A tour of straight legs of a second each, looking along -z from x to x."""
    text = ""
    for start, end in ends:
        xs = np.linspace(start, end, 4).tolist()
        eye, target = ([[x, 1, z] for x in xs] for z in (4, -6))
        text += f"[[tour.segment]]\nseconds = 1\neye = {eye}\ntarget = {target}\n"
    return text


def wall(material=None):
    return thing("box", (40, 20, 0.2), (0, 1, -6), material or paint("#d0d0d0"))


@pytest.fixture(scope="module")
def railings():
    """Bars under a pixel wide, before a patterned wall, with a cut after a second."""
    bars = (
        thing("box", (0.1, 9, 0.02), (0.93 * n, 1, -4), paint("#202020")) for n in range(-9, 11)
    )
    pattern = '{ use = "checker", scale = 2.5, rotate = 20 }'
    with pytest.warns(proctex.ProctexWarning, match="jumps"):
        return scene_of(STUDIO, wall(pattern), *bars, legs((0, 1.1), (1.2, 2)))


def error(picture, truth):
    return np.sqrt(np.mean(difference(picture, truth) ** 2))


def test_history_recovers_detail_that_a_stretched_frame_lacks(renderer, railings):
    *_, last = renderer.play(railings, FRAMES, scale=0.5)
    truth = renderer.render(railings, at=FRAMES[-1], samples=15)
    with proctex.Renderer((SIZE[0] // 2, SIZE[1] // 2)) as small:
        stretched = small.render(railings, at=FRAMES[-1]).repeat(2, axis=0).repeat(2, axis=1)
    assert last.shape == truth.shape and last.dtype == np.uint8
    assert error(last, truth) < 0.7 * error(stretched, truth)
    assert abs(last.mean() - truth.mean()) < 4


def test_with_every_pixel_shaded_it_is_anti_aliasing(renderer, railings):
    *_, last = renderer.play(railings, [0.5] * 24, scale=1)
    truth = renderer.render(railings, at=0.5, samples=15)
    assert error(last, truth) < 0.7 * error(renderer.render(railings, at=0.5), truth)


def test_railings_hold_still_under_a_still_camera(renderer, railings):
    frames = np.array(list(renderer.play(railings, [0.5] * 60))[20:], float)
    truth = renderer.render(railings, at=0.5, samples=15)
    assert np.abs(np.diff(frames, axis=0)).mean() < 0.05 * truth.std()
    assert error(frames[-1], truth) < 1.15 * error(frames[0], truth)  # and nothing builds up


@pytest.mark.parametrize("scale", [0.35, 0.5, 0.8])
def test_a_column_leaves_no_ghost(renderer, scale):
    column = thing("box", (0.25, 9, 0.25), (1, 1, 2), paint("#000000"))
    scene = scene_of(STUDIO, wall(), column, legs((0, 3)))
    frames = list(renderer.play(scene, FRAMES[:16], scale))
    for frame, time in zip(frames, FRAMES[:16], strict=True):
        truth = renderer.render(scene, at=time)
        (dark,) = np.nonzero(truth[SIZE[1] // 2, :, 1] < 100)
        clear = np.abs(np.arange(SIZE[0])[:, None] - dark).min(axis=1) > 4
        assert difference(frame, truth)[:, clear].max() < 12


@pytest.mark.slow
@pytest.mark.parametrize("scale", [0.25, 0.4])
def test_no_stripes_grow_at_any_steady_speed(renderer, scale):
    """Sliding past a slanted wall, each row of pixels keeps a speed of its own."""
    eye, target = ([[x, 0.7 * x, z] for x in (0, 8, 16, 24)] for z in (4, 0))
    tour = f"[[tour.segment]]\nseconds = 5\neye = {eye}\ntarget = {target}\n"
    slanted = thing("box", (90, 90, 0.1), (0, 0, -6), '"ripples.glsl"', rotation=(14, -10, 0))
    scene = scene_of(STUDIO, slanted, tour, ripples=RIPPLES)
    truth = renderer.render(scene, at=1)
    frames = np.array(list(renderer.play(scene, np.arange(150) / 30, scale)))
    assert np.ptp(truth) > 10 and np.ptp(frames) < 2 * np.ptp(truth)


def test_a_material_that_changes_leaves_no_trail(renderer):
    scene = scene_of(STUDIO, wall('"blinking.glsl"'), legs((0, 0.2)), blinking=BLINKING)
    frames = list(renderer.play(scene, FRAMES[:18]))
    before, after = (renderer.render(scene, at=time).mean() for time in FRAMES[[15, 17]])
    assert before > after + 80
    assert abs(frames[17].mean() - after) < 0.05 * (before - after)


def test_a_cut_or_a_jump_in_time_starts_afresh(railings, monkeypatch):
    monkeypatch.setenv("PROCTEX_STILL_DETAIL", "0")  # or only `render` would draw fine detail
    times = [0.9, 0.93, 0.97, 1.01, 1.04, 1.5]
    with proctex.Renderer(SIZE) as renderer:
        fresh = [
            np.array_equal(frame, renderer.render(railings, at=time))
            for frame, time in zip(renderer.play(railings, times), times, strict=True)
        ]
    assert fresh == [True, False, False, True, False, True]


def test_other_drawing_in_between_changes_nothing(renderer, railings, still):
    alone = list(renderer.play(railings, FRAMES[:5]))
    other = renderer.play(railings, 1.2 + FRAMES)
    for frame, expected in zip(renderer.play(railings, iter(FRAMES[:5])), alone, strict=True):
        assert np.array_equal(frame, expected)
        next(other)
        renderer.render(still, layer="depth")


def test_any_size_plays(railings):
    for size in (1, 1), (37, 5), (3, 41):
        with proctex.Renderer(size) as odd:
            *_, last = odd.play(railings, FRAMES[:4])
            assert last.shape == (size[1], size[0], 3) and last.min() > 0


def test_a_play_that_is_dropped_or_outlives_its_renderer(railings):
    with proctex.Renderer((16, 16)) as own:
        dropped, kept = own.play(railings, FRAMES), own.play(railings, FRAMES)
        first = next(dropped)
        del dropped
        gc.collect()
        assert np.array_equal(next(kept), first)
        assert list(own.play(railings, [])) == []
    with pytest.raises(ProctexError, match="closed"):
        next(kept)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"times": 3}, "times is 3"),
        ({"times": np.array(3)}, "times is array"),
        ({"times": "012"}, "times is '012'"),
        ({"times": [0, float("nan")]}, "a time is nan"),
        ({"scale": 0}, "scale is 0"),
        ({"scene": "courtyard"}, "scene is 'courtyard'"),
    ],
)
def test_a_bad_argument_is_named_at_once(renderer, still, arguments, named):
    with pytest.raises(ProctexError, match=named):
        renderer.play(**{"scene": still, "times": [0]} | arguments)
