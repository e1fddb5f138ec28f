"""The code paths that GPUs take, a bare OpenGL 3.3 and a newer Mesa draw the usual pictures.

These compile every material four times, so they run only with `make test-drivers`.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tests.drivers.draw import SWATCHED

pytestmark = pytest.mark.drivers

ROOT = Path(__file__).parents[2]
NEWER_MESA = os.environ.get("PROCTEX_TEST_MESA")  # a conda environment that holds mesalib 26

# The environment of each, and words that prove that it took effect.
DRIVERS = {
    "usual": ({}, ()),
    "gpu": (
        {"force_gl_renderer": "Generic GPU", "PROCTEX_ONE_CALL": "0"},
        ("Generic GPU", "quirks: []"),
    ),
    "bare": (
        {
            "MESA_GL_VERSION_OVERRIDE": "3.3",
            "MESA_GLSL_VERSION_OVERRIDE": "330",
            "MESA_EXTENSION_OVERRIDE": "-GL_ARB_ES2_compatibility",
        },
        ("3.3 (Core Profile)", "depth only: False"),
    ),
    "mesa26": (
        {
            "LD_LIBRARY_PATH": f"{NEWER_MESA}/lib",
            "__EGL_VENDOR_LIBRARY_DIRS": f"{NEWER_MESA}/share/glvnd/egl_vendor.d",
            # Two versions that run at once truncate each other's mapped index, and crash.
            "MESA_SHADER_CACHE_DIR": f"{NEWER_MESA}/shader-cache",
        },
        ("Mesa 26.",),
    ),
}
# The mean difference in levels of 255, and the share of pixels that are over 8 levels off. Without
# the guard band, vertices round otherwise; without quad sharing, shadow edges are finer.
MOST_MEAN, MOST_SHARE = 1.0, 0.02


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    folder = tmp_path_factory.mktemp("drivers")

    def draw(name):
        environment = os.environ | DRIVERS[name][0] | {"PROCTEX_CACHE": str(folder / name)}
        # The two workarounds that change the picture.
        environment |= {"PROCTEX_STILL_MIRRORS": "0", "PROCTEX_STILL_DETAIL": "0"}
        command = [sys.executable, "-m", "tests.drivers.draw", folder / f"{name}.npz"]
        subprocess.run(command, cwd=ROOT, env=environment, check=True)
        return dict(np.load(folder / f"{name}.npz"))

    # "bare" waits for a turn, and so finds the machine code of "usual" in Mesa's cache.
    names = ["usual", "gpu", *["mesa26"] * bool(NEWER_MESA), "bare"]
    with ThreadPoolExecutor(len(names) - 1) as pool:
        yield {name: pool.submit(draw, name) for name in names}


@pytest.mark.parametrize("name", ["gpu", "bare", "mesa26"])
def test_it_draws_the_usual_pictures(drawn, tmp_path, name):
    if name not in drawn:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PROCTEX_TEST_MESA is not set")
    usual, other = drawn["usual"].result(), drawn[name].result()
    assert all(words in str(other["driver"]) for words in DRIVERS[name][1]), other["driver"]
    assert other["driver"] != usual["driver"] and set(SWATCHED) < set(other) == set(usual)
    faults = []
    for title in set(usual) - {"driver"}:
        error = abs(usual[title].astype(int) - other[title]).max(axis=2)
        print(f"{title}: {error.mean():.2f}, {(error > 8).mean():.2%}")
        assert usual[title].std() > 2, title
        if error.mean() > MOST_MEAN or (error > 8).mean() > MOST_SHARE:
            faults.append(tmp_path / f"{title}.png")
            Image.fromarray(np.hstack([usual[title], other[title]])).save(faults[-1])
    assert not faults
