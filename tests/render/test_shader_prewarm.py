"""The second process fills the driver's cache with what the first needs, and is never needed."""

import os
import subprocess
import sys

import numpy as np
import pytest

from proctex import Renderer
from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import temporary_context
from tests.render.rig import SIZE, scene_of, still_life, thing
from tests.support.scenes import write

# Prints how many entries of a material's size the driver's cache has gained from each step.
STEPS = """
import os, pathlib, sys
import proctex
from proctex.gl.context import temporary_context
from proctex.gl.quirks.shader_prewarm import ShaderPrewarm
from proctex.render.resources.background_compiler import PrewarmJob

def entries():
    paths = pathlib.Path(os.environ["MESA_SHADER_CACHE_DIR"]).rglob("*")
    return sum(path.is_file() and path.stat().st_size > 4000 for path in paths)

def draw(scene):
    with proctex.Renderer((48, 32)) as renderer:
        renderer.render(scene, samples=2)

plain, textured = map(proctex.load_scene, sys.argv[1:])
draw(plain)
before = entries()
with temporary_context() as gl:
    prewarm = ShaderPrewarm(gl, "proctex.render.prewarm_process")
    prewarm.start(PrewarmJob(textured.part_instances(), {}, for_window=False))
    prewarm.send(range(len(textured.parts)))
    assert os.wait()[1] == 0
helped = entries()
draw(textured)
print(helped - before, entries() - helped)
"""


@pytest.fixture(autouse=True)
def on_a_machine_where_it_helps(monkeypatch, tmp_path):
    with temporary_context() as gl:
        wanted = capabilities_of(gl).quirks.shader_prewarm
    if not (wanted and sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1):
        pytest.skip("needs llvmpipe on Linux, and two processors")
    monkeypatch.delenv("MESA_SHADER_CACHE_DISABLE", raising=False)
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def children(monkeypatch):
    started, popen = [], subprocess.Popen

    def start(*arguments, **options):
        started.append(popen(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", start)
    return started


def dozen_materials():
    rules = (f'{{ use = "plain", set = {{ color = "#{20 * n:02x}8080" }} }}' for n in range(12))
    return scene_of(*(thing("plane", 1, (x, 0, 0), rule) for x, rule in enumerate(rules)))


def first_picture(layer="beauty"):
    with Renderer(SIZE) as renderer:
        return renderer.render(dozen_materials(), layer=layer)


@pytest.mark.slow
def test_it_leaves_the_picture_nothing_to_compile(tmp_path):
    wall = thing("box", 1, (0, 0.5, -1), '"brick"')
    grating = thing("box", 1, (0, 0.5, 2), '"steel_grating"')
    plain = write(tmp_path / "plain.toml", still_life())
    textured = write(tmp_path / "textured.toml", wall + grating + still_life())
    run = subprocess.run(
        [sys.executable, "-c", STEPS, plain, textured],
        env=os.environ | {"MESA_SHADER_CACHE_DIR": str(tmp_path / "mesa")},
        stdout=subprocess.PIPE,
        check=True,
    )
    by_the_second, by_the_first = map(int, run.stdout.split())
    assert by_the_second >= 4 and by_the_first == 0


def test_it_runs_only_for_a_new_scene_and_ends_with_the_renderer(children):
    for _ in range(2):
        first_picture()
    assert len(children) == 1 and children[0].returncode is not None


def test_layers_that_need_few_materials_go_without_it(children):
    first_picture("depth")
    assert not children


@pytest.mark.parametrize("python", [sys.executable, "/no/such/python", "/bin/false"])
def test_working_or_broken_it_gives_the_picture_drawn_without_it(
    monkeypatch, tmp_path, children, python
):
    with monkeypatch.context() as without:
        without.setenv("PROCTEX_SHADER_PREWARM", "0")
        without.setenv("PROCTEX_CACHE", str(tmp_path / "other"))
        alone = first_picture()
    assert not children and alone.std() > 10
    monkeypatch.setattr(sys, "executable", python)
    assert np.array_equal(first_picture(), alone)
    assert len(children) == os.path.exists(python)  # noqa: PTH110
