"""A Renderer as an object: its arguments, its life, and its neighbours."""

import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

import proctex
from proctex import ProctexError
from proctex.gl.context import Context, temporary_context
from proctex.gl.target import Target
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from tests.render.rig import SIZE, paint, scene_of, thing
from tests.support.machine import count_gl_objects

ABOVE = proctex.Camera((0, 1, 0.1), (0, 0, 0))


def sheet(color):
    return scene_of(thing("plane", 9, material=paint(color)))


def color_seen(renderer, scene):
    return tuple(renderer.render(scene, ABOVE, layer="albedo").mean(axis=(0, 1)).round(3))


@pytest.mark.parametrize(
    ("size", "words"),
    [
        ((0, 10), "is 0"),
        ((10, -1), "is -1"),
        ((10.5, 10), "is 10.5"),
        (("64", "64"), "is '64'"),
        (64, "a width and a height"),
        ((1, 2, 3), "a width and a height"),
        ((70_000, 1), "65,536"),
        ((60_000, 60_000), "The limit is"),
    ],
)
def test_a_bad_size_is_refused(size, words):
    with pytest.raises(ProctexError, match=re.escape(words)):
        proctex.Renderer(size)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"scene": "courtyard"}, "load_scene"),
        ({"camera": "frnt"}, "Did you mean 'front'"),
        ({"camera": (1, 2, 3)}, "camera is (1, 2, 3)"),
        ({"layer": "normals"}, "Did you mean 'normal'"),
        ({"layer": None}, "unknown layer"),
        ({"samples": 0}, "samples is 0"),
        ({"samples": 2.5}, "samples is 2.5"),
        ({"samples": 10**6}, "4,096"),
        ({"at": float("inf")}, "at is inf"),
        ({"at": "noon"}, "at is 'noon'"),
        ({"shutter": float("nan")}, "shutter is nan"),
    ],
)
def test_a_bad_argument_is_refused_by_name(renderer, still, arguments, words):
    with pytest.raises(ProctexError, match=re.escape(words)):
        renderer.render(**{"scene": still} | arguments)


def test_numpy_numbers_are_numbers(still):
    with proctex.Renderer(np.array([4, 2])) as renderer:
        depth = renderer.render(still, at=np.float32(1), layer="depth", samples=np.int64(2))
    assert depth.shape == (2, 4) and renderer.size == (4, 2)


@pytest.mark.parametrize("layer", ["albedo", "beauty"])
def test_it_carries_on_after_a_material_that_does_not_compile(renderer, still, layer):
    before = renderer.render(still)
    text = "void material(Point p, inout Surface s) { s.albedo = nothing; }"
    broken = scene_of(thing("box", 1, material='"broken.glsl"'), broken=text)
    for _ in range(2):
        with pytest.raises(ProctexError, match=r"broken\.glsl:1"):
            renderer.render(broken, layer=layer)
    assert np.array_equal(renderer.render(still), before)


def test_a_closed_renderer_says_so_and_its_pictures_live_on():
    with proctex.Renderer((4, 4)) as renderer:
        picture = renderer.render(sheet("#ff0000"), ABOVE, layer="albedo")
    renderer.close()
    with pytest.raises(ProctexError, match="closed"):
        renderer.render(sheet("#ff0000"))
    assert (picture == (1, 0, 0)).all()


def test_two_renderers_take_turns_and_one_outlives_the_other(renderer):
    red, blue = sheet("#ff0000"), sheet("#0000ff")
    with proctex.Renderer((4, 4)) as other:
        for _ in range(2):
            assert (color_seen(renderer, red), color_seen(other, blue)) == ((1, 0, 0), (0, 0, 1))
    assert color_seen(renderer, red) == (1, 0, 0)


def test_threads_may_share_a_renderer_or_have_their_own(renderer):
    scenes = [sheet("#ff0000"), sheet("#00ff00"), sheet("#0000ff")]

    def work(scene):
        with proctex.Renderer((4, 4)) as own:
            return {color_seen(each, scene) for _ in range(5) for each in (renderer, own)}

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(work, scenes)) == [{(1, 0, 0)}, {(0, 1, 0)}, {(0, 0, 1)}]


def living_objects(gl):
    return count_gl_objects(gl.mglo._context.load_opengl_function)


def test_gl_objects_do_not_pile_up_over_scenes():
    text = "void material(Point p, inout Surface s) { s.albedo = vec3(0.5); }"
    context, counts = Context(), []
    with context.current() as gl:
        with Pipeline(gl) as pipeline:
            pipeline.resources.programs.spare = 1
            for number in range(3):
                # New triangles, and a material from a new file.
                scene = scene_of(thing("box", 1 + number, material='"own.glsl"'), own=text)
                pipeline.draw(scene, FrameRequest(scene.view(), (8 + number, 8)))
                albedo = FrameRequest(scene.view(), SIZE, layer="albedo")
                pipeline.draw(replace(scene), albedo, Sample(0, 2))
                counts.append(living_objects(gl))
        assert gl.error == "GL_NO_ERROR"
        left = living_objects(gl)
    context.release()
    assert counts[1] == counts[2] and counts[2]["Texture"] > 0
    # The driver keeps the program in use until another takes its place.
    assert left.pop("Program") <= 1 and left.pop("Shader") <= 2
    assert left.pop("Framebuffer") == left.pop("Texture") == 1  # the context's spare pixel
    assert not any(left.values())


@pytest.mark.parametrize("size", [(1, 1), (5, 3), (64, 2)])
def test_a_picture_is_read_without_alpha_and_top_row_first(size):
    pixels = np.random.default_rng(1).integers(0, 256, (size[1], size[0], 4), np.uint8)
    with temporary_context() as gl, Target(gl, size) as target:
        target.texture.write(pixels)
        picture = target.read_picture()
    assert np.array_equal(picture, pixels[::-1, :, :3]) and picture.flags.c_contiguous
