"""The window's first frames draw mean colours, and its materials replace them as they compile."""

import os
import sys
from dataclasses import replace

import numpy as np
import pytest

from proctex import ProctexError
from proctex.gl.context import temporary_context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from tests.render.rig import SIZE, difference, on_floor, overhead, scene_of, thing
from tests.support.desktop import wait_for
from tests.support.scenes import STRIPES, write

CAMERA = overhead(1.5, 0, 3)
COLORS = ("#c02020", "#20c020", "#2020c0", "#c0c020")


def tiles(source=STRIPES):
    """Four in a row, each with a program of its own."""
    rules = (
        f'{{ use = "stripes.glsl", set = {{ paint = "{color}", pitch = {0.3 + 0.01 * x} }} }}'
        for x, color in enumerate(COLORS)
    )
    things = (thing("plane", 1, (x, 0, 0), rule) for x, rule in enumerate(rules))
    return scene_of(*things, stripes=source)


def on_tile(picture, index):
    x, z = on_floor(CAMERA)
    return picture[(abs(x - index) < 0.4) & (abs(z) < 0.4)].astype(float)


@pytest.fixture
def pipeline(monkeypatch, tmp_path):
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cache"))
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        yield pipeline


@pytest.fixture
def stuck(monkeypatch, tmp_path):
    """The second process starts, and does nothing until the file that this returns is deleted."""
    if sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:
        pytest.skip("needs Linux, and two processors")
    python = write(tmp_path / "python", '#!/bin/sh\nwhile [ -e "$0" ]; do sleep 0.05; done\n')
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.setenv("PROCTEX_SHADER_PREWARM", "1")
    monkeypatch.delenv("MESA_SHADER_CACHE_DISABLE", raising=False)
    return python


def draw(pipeline, scene, in_window=True):
    request = FrameRequest(CAMERA, SIZE, background_light=in_window)
    return pipeline.draw(scene, request).read(3)[::-1]


def settled(pipeline, scene):
    wait_for(lambda: draw(pipeline, scene).any() and not pipeline.progress)
    return draw(pipeline, scene)


def test_the_first_frame_has_mean_colours_and_a_screenshot_has_patterns(stuck, pipeline):
    scene = tiles()
    pipeline.resources.compiler.start(scene)
    first = draw(pipeline, scene)
    assert [on_tile(first, index).mean(axis=0).argmax() for index in range(3)] == [0, 1, 2]
    assert all(on_tile(first, index).std(axis=0).max() < 2 for index in range(4))
    screenshot = draw(pipeline, scene, in_window=False)
    assert all(on_tile(screenshot, index).std(axis=0).max() > 20 for index in range(4))
    assert on_tile(draw(pipeline, scene), 0).std(axis=0).max() < 2


def test_the_window_ends_at_the_true_picture_and_next_time_starts_with_it(pipeline):
    scene = tiles()
    pipeline.resources.compiler.start(scene)
    shown = settled(pipeline, scene)
    with temporary_context() as gl, Pipeline(gl) as fresh:
        assert np.array_equal(shown, draw(fresh, scene, in_window=False))
    pipeline.resources.compiler.start(scene)
    assert np.array_equal(draw(pipeline, scene), shown)


def test_an_edit_and_a_failing_second_process_leave_no_placeholder(stuck, pipeline):
    scene = tiles()
    pipeline.resources.compiler.start(scene)
    draw(pipeline, scene)
    edited = replace(scene.with_sky(10), materials=scene.materials[:1] * 4)
    assert on_tile(draw(pipeline, edited), 3).std(axis=0).max() < 2
    stuck.unlink()
    shown = settled(pipeline, edited)
    assert on_tile(shown, 3).std(axis=0).max() > 20
    assert difference(shown, draw(pipeline, edited, in_window=False)).max() == 0


def test_a_broken_material_is_reported_before_the_first_frame(stuck, pipeline):
    with pytest.raises(ProctexError, match=r"stripes\.glsl:7.*pich"):
        pipeline.resources.compiler.start(tiles(STRIPES.replace("/ pitch", "/ pich")))
    assert not pipeline.progress
