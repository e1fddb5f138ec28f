"""Runs a recipe, all at once or a stage at a time."""

import hashlib
from collections import deque
from collections.abc import Generator
from pathlib import Path

import numpy as np

from proctex.errors import warn
from proctex.generators.midpoint import refinements
from proctex.generators.recipe import MIDPOINT, Recipe
from proctex.output.array_cache import cached
from proctex.support.paths import SHADERS
from proctex.support.progress import tracked
from proctex.support.resampling import Grid, resized

_UPDATES_A_STAGE = 4_000_000  # of one cell; on a processor, about a twentieth of a second
_MOST_STEPS_A_STAGE = 50
_EVEN_WITHIN = 1e-3


def generated(recipe: Recipe) -> Grid:
    """Of the recipe's shape, from 0 to 1."""
    if recipe.kind == MIDPOINT:
        return finished(deque(refinements(recipe), maxlen=1)[0], recipe.shape)
    grown = cached(_key(recipe), lambda: {"grid": _grown(recipe)})["grid"]
    if is_even(grown):
        warn(
            f"no pattern grows with a feed of {recipe['feed']:g} and a kill of {recipe['kill']:g}: "
            "the result is even. Start from a preset, and change its kill by 0.001 at a time."
        )
    return finished(grown, recipe.shape)


def stages(recipe: Recipe) -> Generator[tuple[float, Grid]]:
    """The share of the work that is done, and the grid so far, for `finished`."""
    if recipe.kind == MIDPOINT:
        grids = list(refinements(recipe))
        yield from ((number / len(grids), grid) for number, grid in enumerate(grids, 1))
    else:
        yield from _reacting(recipe)


def finished(grid: Grid, shape: tuple[int, int]) -> Grid:
    if is_even(grid):
        return np.zeros(shape, np.float32)
    values = resized(grid, shape)
    return np.asarray((values - values.min()) / (np.ptp(values) or np.float32(1)))


def is_even(grid: Grid) -> bool:
    return bool(np.ptp(grid) < _EVEN_WITHIN)


def _key(recipe: Recipe) -> str:
    """Growth magnifies rounding, so the driver counts. The size does not, but for its shape."""
    from proctex.gl.capabilities import capabilities_of  # a scene loads without OpenGL
    from proctex.gl.context import temporary_context

    with temporary_context() as gl:
        driver = capabilities_of(gl).description, capabilities_of(gl).version
    code = Path(__file__).with_name("gray_scott.py"), SHADERS / "passes/generators/gray_scott.frag"
    inputs = recipe.shape[0] / recipe.shape[1], recipe.seed, recipe.settings
    described = repr((inputs, driver, [path.read_bytes() for path in code]))
    return hashlib.sha256(described.encode()).hexdigest()[:32]


def _grown(recipe: Recipe) -> Grid:
    running = _reacting(recipe)
    done, grid = next(running)
    for percent in tracked("Growing the pattern", range(1, 101)):
        while done < percent / 100:
            done, grid = next(running)
    running.close()
    return grid


def _reacting(recipe: Recipe) -> Generator[tuple[float, Grid]]:
    """The second chemical. It has a context of its own, so the caller may be drawing."""
    from proctex.generators.gray_scott import GrayScott, first_state
    from proctex.gl.context import Context

    state, steps = first_state(recipe), int(recipe["steps"])
    yield float(steps == 0), state[..., 1]
    stride = min(max(_UPDATES_A_STAGE // state[..., 0].size, 1), _MOST_STEPS_A_STAGE)
    with Context() as context:
        with context.current() as gl:
            reactor = GrayScott(gl, state)
        for done in range(0, steps, stride):
            count = min(stride, steps - done)
            with context.current():
                reactor.advance(count, recipe["feed"], recipe["kill"], recipe["anisotropy"])
                state = reactor.state()
            yield (done + count) / steps, state[..., 1]
