"""The context that noise keeps for itself."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from proctex.gl.context import Context
from proctex.gl.target import Target
from proctex.noise import grid, sample
from proctex.noise.evaluator import OutputLayout, evaluating
from proctex.noise.field import point_field
from tests.support.noise import scattered


def run_python(code):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


def test_a_bare_import_is_enough_and_loads_nothing_heavy():
    printed = run_python(
        "import proctex, sys\n"
        "assert not {'numpy', 'moderngl'} & set(sys.modules)\n"
        "print(proctex.noise.sample('simplex', [0.3, 0.6], seed=1))"
    )
    assert printed == str(sample("simplex", [0.3, 0.6], seed=1))


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_forked_child_is_told_what_to_do_and_does_not_hang():
    printed = run_python(
        "import os, proctex, warnings\n"
        "warnings.simplefilter('ignore')\n"
        "proctex.noise.grid('white', 4)\n"
        "if os.fork(): os.wait()\n"
        "else:\n"
        "    try: proctex.noise.grid('white', 4)\n"
        "    except proctex.ProctexError as error: print(error, flush=True)\n"
        "    os._exit(0)"
    )
    assert "spawn" in printed


def test_the_callers_context_is_undisturbed():
    expected = grid("simplex", (8, 8))
    context = Context()
    with context.current() as gl, Target(gl, (2, 2)) as target:
        target.clear((1, 0, 0, 1))
        assert (grid("simplex", (8, 8)) == expected).all()
        gl.clear(0, 1, 0, 1)
        assert (target.read() == (0, 255, 0, 255)).all()
    context.release()
    assert (grid("simplex", (8, 8)) == expected).all()


def test_threads_take_turns():
    points = scattered(5000, 2)
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda seed: sample("simplex", points, seed=seed), range(16)))
    for seed, result in enumerate(results):
        assert (result == sample("simplex", points, seed=seed)).all()


def test_changing_a_number_needs_no_new_program():
    fields = [
        point_field(
            "simplex", 2, "points", {"seed": n, "octaves": n, "gain": 1 / n, "frequency": n}
        )
        for n in (2, 5)
    ]
    with evaluating() as evaluator:
        first, second = (
            evaluator.program(field, OutputLayout(0, False, False)) for field in fields
        )
    assert first is second
