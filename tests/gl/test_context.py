"""Contexts beside a caller's own, across a fork, and where there is no driver."""

import gc
import json
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import moderngl
import numpy as np
import pytest

import proctex
from proctex.gl.context import Context
from proctex.gl.target import Target
from tests.support.desktop import x_server
from tests.support.scenes import BOX, write

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, EGL or X11")
FRONT = proctex.Camera((0, 0, 2), (0, 0, 0), 5)


def python(*arguments, **environment):
    """In a process with no display, unless one is given."""
    inherited = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, env=inherited | environment, capture_output=True, text=True, timeout=120
    )


@pytest.fixture
def box(tmp_path):
    return write(tmp_path / "box.toml", BOX)


@pytest.fixture
def no_egl(tmp_path):
    """The environment in which libglvnd finds no driver for EGL."""
    return {"__EGL_VENDOR_LIBRARY_FILENAMES": str(tmp_path / "absent.json")}


@linux_only
@pytest.mark.parametrize("backend", ["EGL", "X11"])
def test_a_callers_own_context_stays_current_through_a_renderers_life(box, backend):
    script = f"""
import gc, moderngl, proctex
egl = dict(backend="egl", libegl="libEGL.so.1")
how = egl if {backend == "EGL"} else dict(libx11="libX11.so.6")
own = moderngl.create_context(standalone=True, libgl="libGL.so.1", **how)
canvas = own.simple_framebuffer((1, 1))
canvas.use()

def draw(level):
    own.clear(level / 255)
    print(canvas.read()[0], moderngl.get_context() is own)

renderer, forgotten = proctex.Renderer((1, 1)), proctex.Renderer((1, 1))
draw(10)
print(renderer.render(proctex.load_scene({str(box)!r}), proctex.{FRONT!r}, layer="depth").round(2))
draw(20)
renderer.close()
draw(30)
del forgotten
gc.collect()
draw(40)
"""
    if backend == "EGL":
        done = python("-c", script)
    else:
        with x_server() as display:
            done = python("-c", script, DISPLAY=display)
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines() == ["10 True", "[[1.5]]", "20 True", "30 True", "40 True"]


def test_contexts_nest_and_come_back_after_an_error():
    outer, inner = Context(), Context()
    with outer.current() as gl, Target(gl, (1, 1)) as target:
        target.use()
        with pytest.raises(moderngl.Error), inner.current() as other:
            other.texture((1, 1), 9)
        del inner, other
        gc.collect()
        gl.clear(0, 1, 0, 1)
        assert np.array_equal(target.read(), [[[0, 255, 0, 255]]])
    outer.release()


def test_a_released_context_cannot_be_made_current():
    context = Context()
    context.release()
    context.release()
    with pytest.raises(proctex.ProctexError, match="closed"), context.current():
        pass


@linux_only
def test_a_forked_child_is_refused_and_the_parent_draws_on(box):
    script = f"""
import os, sys, proctex
scene, renderer = proctex.load_scene({str(box)!r}), proctex.Renderer((1, 1))

def draw():
    print(renderer.render(scene, proctex.{FRONT!r}, layer="depth").round(2), flush=True)

draw()
if not os.fork():
    for attempt in (draw, proctex.Renderer):
        try:
            attempt()
        except proctex.ProctexError as error:
            print("spawn" in str(error))
    del renderer
    sys.exit(0)
print(os.wait()[1])
draw()
"""
    done = python("-c", script)
    assert done.stdout.split() == ["[[1.5]]", "True", "True", "0", "[[1.5]]"], done.stderr


@linux_only
@pytest.mark.parametrize("command", ["render {box} -o {out}.png", "bake brick -o {out}"])
def test_no_driver_is_one_message_and_status_1(box, tmp_path, no_egl, command):
    words = [word.format(box=box, out=tmp_path / "out") for word in command.split()]
    done = python("-m", "proctex", *words, **no_egl)
    assert (done.returncode, done.stdout) == (1, "")
    (message,) = done.stderr.splitlines()
    assert all(part in message for part in ("no OpenGL 3.3", "apt install", "proctex doctor"))
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [box]


@linux_only
def test_doctor_says_what_was_tried_and_what_to_install(no_egl):
    done = python("-m", "proctex", "doctor", **no_egl)
    assert (done.returncode, done.stderr) == (1, "")
    for part in ("Tried EGL device 0: ", "Tried X11: DISPLAY is not set", "apt install libegl1"):
        assert part in done.stdout


@linux_only
def test_without_egl_a_display_will_do(box, tmp_path, no_egl):
    flags = ("--size", "1x1", "--layer", "depth", "--eye", "0,0,2", "--target", "0,0,0")
    with x_server() as display:
        output = tmp_path / "depth.npy"
        done = python(
            "-m", "proctex", "render", box, "-o", output, *flags, DISPLAY=display, **no_egl
        )
    assert done.returncode == 0, done.stderr
    assert np.load(output) == pytest.approx(1.5, abs=1e-3)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lists a process's threads")
@pytest.mark.parametrize("spare", [0, 1])
def test_driver_threads_get_a_processor_each_only_if_the_numbers_agree(spare):
    processors = os.sched_getaffinity(0)
    script = """
import json, os, pathlib
from proctex.gl.context import Context
context = Context()
tasks = pathlib.Path("/proc/self/task").iterdir()
threads = [int(task.name) for task in tasks if "llvmpipe-" in (task / "comm").read_text()]
print(json.dumps([sorted(os.sched_getaffinity(each)) for each in [0, *threads]]))
"""
    environment = os.environ | {"LP_NUM_THREADS": str(len(processors) + spare)}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment)
    own, *threads = json.loads(printed)
    if len(threads) != len(processors) + spare:
        pytest.skip("the driver is not llvmpipe with that many threads")
    assert set(own) == processors
    assert sorted(threads) == ([own] * len(threads) if spare else [[each] for each in own])


def test_contexts_are_made_and_destroyed_by_one_thread_that_outlives_their_callers(monkeypatch):
    """On Windows, a context's hidden window lasts only as long as the thread that made it."""
    threads = []

    def noting(function):
        return lambda *given, **named: (
            threads.append(threading.current_thread()),
            function(*given, **named),
        )[1]

    monkeypatch.setattr(moderngl, "create_context", noting(moderngl.create_context))
    monkeypatch.setattr(moderngl.Context, "release", noting(moderngl.Context.release))

    def on_a_passing_thread(job):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(job).result()

    def green(context):
        with context.current() as gl, Target(gl, (1, 1)) as target:
            target.clear((0, 1, 0, 1))
            return target.read().ravel().tolist()

    for _ in range(2):
        context = on_a_passing_thread(Context)
        assert green(context) == on_a_passing_thread(partial(green, context)) == [0, 255, 0, 255]
        on_a_passing_thread(context.release)
    assert len(threads) >= 4 and len(set(threads)) == 1 and threads[0].is_alive()
