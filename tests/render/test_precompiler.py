"""The second process fills the driver's cache with what the first needs, and is never needed."""

import os
import subprocess
import sys

import numpy as np
import pytest

from proctex import Renderer
from proctex.gl.context import temporary_context
from proctex.render.resources import precompiler, program_cache
from tests.render.rig import SIZE, scene_of, still_life, thing
from tests.support.scenes import write

# Prints how many entries of a material's size the driver's cache has gained from each step.
STEPS = """
import os, pathlib, sys
import proctex
from proctex.gl.context import temporary_context
from proctex.render.resources.precompiler import Precompiler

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
    helper = Precompiler(gl)
    helper.measure([textured.materials[part.material].instance for part in textured.parts])
    helper.draw(range(len(textured.parts)))
    assert helper._child.wait() == 0
helped = entries()
draw(textured)
print(helped - before, entries() - helped)
"""


@pytest.fixture(autouse=True)
def on_a_machine_where_it_helps(monkeypatch, tmp_path):
    with temporary_context() as gl:
        if not precompiler.Precompiler(gl)._helps:
            pytest.skip("needs llvmpipe, its shader cache and two processors")
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(program_cache, "_WORTH_CACHING", 2)


@pytest.fixture
def children(monkeypatch):
    started, popen = [], subprocess.Popen

    def start(*arguments, **options):
        started.append(popen(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", start)
    return started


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
    by_the_helper, by_the_picture = map(int, run.stdout.split())
    assert by_the_helper >= 4 and by_the_picture == 0


def test_it_runs_only_for_a_new_scene_and_ends_with_the_renderer(children, still):
    for _ in range(2):
        with Renderer(SIZE) as renderer:
            renderer.render(still)
    assert len(children) == 1 and children[0].returncode is not None


def test_layers_that_need_few_materials_go_without_it(children, still):
    with Renderer(SIZE) as renderer:
        renderer.render(still, layer="depth")
    assert not children


@pytest.mark.parametrize("python", ["/no/such/python", "/bin/false"])
def test_the_picture_is_the_same_if_it_fails(monkeypatch, python):
    monkeypatch.setattr(sys, "executable", python)
    pictures = []
    for _ in ("new", "cached"):
        with Renderer(SIZE) as renderer:
            pictures.append(renderer.render(scene_of(still_life())))
    assert np.array_equal(*pictures)
