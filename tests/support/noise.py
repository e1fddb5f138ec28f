"""Cases for the tests of noise, and a way to run a line of GLSL."""

from functools import cache

import numpy as np
import pytest

from proctex.gl.context import Context
from proctex.gl.program import FullscreenPass
from proctex.gl.source import generated, join, library
from proctex.gl.target import Target
from proctex.noise import KINDS


def cases(*more, without=()):
    """Runs a test for each kind in each of its dimensions, and for `more`."""
    plain = [(k, d, {}) for k in KINDS for d in KINDS[k].dimensions if k not in without]
    every = [*plain, *more]
    names = ["-".join(map(str, (k, d, *options.values()))) for k, d, options in every]
    return pytest.mark.parametrize(("kind", "dimensions", "options"), every, ids=names)


def scattered(count, dimensions, reach=20.0):
    """Points on a raster of 1/1024, which float32 holds exactly."""
    points = np.random.default_rng(count + dimensions).uniform(-reach, reach, (count, dimensions))
    return np.rint(points * 1024) / 1024


def correlation(first, second):
    return abs(np.corrcoef(np.ravel(first), np.ravel(second))[0, 1])


@cache
def _context():
    return Context()


def shade(includes, statements, size, source="", draws=({},)):
    """Runs `statements`, which set vec4 `result` from vec2 `pixel`, for each of `draws`."""
    main = f"out vec4 result; void main() {{ vec2 pixel = gl_FragCoord.xy; {statements} }}"
    lines = join(*map(library, includes), generated("test", [*source.splitlines(), main]))
    pictures = []
    with (
        _context().current() as gl,
        FullscreenPass(gl, lines) as screen,
        Target(gl, size, ["4f4"]) as target,
    ):
        target.use()
        for uniforms in draws:
            screen.draw(uniforms)
            pictures.append(target.read())
    return pictures if len(pictures) > 1 else pictures[0]
