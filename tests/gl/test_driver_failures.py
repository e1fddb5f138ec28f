"""A context that is lost or refuses a command is an error, stores nothing, and is replaced."""

import os
import subprocess
import sys

import pytest

from tests.render.rig import still_life
from tests.support.scenes import write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sabotages the context by EGL")

# Progress is reported in the middle of the work, while the context is current.
SCRIPT = """
import ctypes, itertools, os, pathlib, sys
import numpy as np, proctex
from proctex.support.progress import reporting

egl, gl = ctypes.CDLL("libEGL.so.1"), ctypes.CDLL("libGL.so.1")
egl.eglGetCurrentDisplay.restype = egl.eglGetCurrentContext.restype = ctypes.c_void_p

def lose():
    display = ctypes.c_void_p(egl.eglGetCurrentDisplay())
    context = ctypes.c_void_p(egl.eglGetCurrentContext())
    assert context and egl.eglMakeCurrent(display, None, None, None)
    assert egl.eglDestroyContext(display, context)

def refuse():
    gl.glEnable(0xDEAD)

def attempt(work, report):
    reports = itertools.count(1)
    try:
        with reporting(lambda *_: next(reports) == report and globals()[sys.argv[1]]()):
            work()
    except proctex.ProctexError as error:
        print(error)

points = np.linspace(0, 9, 60).reshape(-1, 2)
usual = proctex.noise.sample("perlin", points)
attempt(lambda: proctex.noise.sample("perlin", points), 1)
print(np.array_equal(proctex.noise.sample("perlin", points), usual))

scene, cache = proctex.load_scene(sys.argv[2]), pathlib.Path(os.environ["PROCTEX_CACHE"])
with proctex.Renderer((16, 16)) as renderer:
    attempt(lambda: renderer.render(scene), 12)  # while the lightmap is baked
    after = renderer.render(scene)
os.environ["PROCTEX_CACHE"] = str(cache.with_name("clean"))
with proctex.Renderer((16, 16)) as renderer:
    print(np.array_equal(renderer.render(scene), after) and after.std() > 10)
"""


@pytest.mark.slow
@pytest.mark.parametrize(("fault", "words"), [("lose", "was lost"), ("refuse", "GL_INVALID_ENUM")])
def test_noise_and_a_picture_fail_once_and_then_work(tmp_path, fault, words):
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT, fault, write(tmp_path / "scene.toml", still_life())],
        env=os.environ | {"PROCTEX_CACHE": str(tmp_path / "cache")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    noise, noise_again, picture, picture_again = done.stdout.splitlines()
    assert words in noise and words in picture
    assert noise_again == picture_again == "True"
