"""Gray-Scott reaction-diffusion on a grid that wraps, stepped on the GPU."""

import moderngl
import numpy as np

from proctex.generators.recipe import Recipe
from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.support.resampling import Grid

_WAVELENGTH = 12  # cells from stripe to stripe, roughly, at the shader's rates of diffusion
_DROP_SPACING, _DROP_RADIUS = 28, 4.0  # cells


def first_state(recipe: Recipe) -> Grid:
    """(rows, columns, 2): all of the first chemical, but for ragged drops of the second."""
    across = recipe["frequency"] * _WAVELENGTH
    columns = 2 * round(across / 2)
    rows = max(round(across * (recipe.shape[0] / recipe.shape[1])), _WAVELENGTH)
    random = np.random.default_rng(recipe.seed % 2**64)
    # Stratified, or a slow pattern would not have filled the widest gaps when it stops.
    counts = np.maximum(np.rint(np.divide((rows, columns), _DROP_SPACING)), 1).astype(int)
    strata = np.argwhere(np.ones(counts))
    centres = ((strata + random.random(strata.shape)) / counts * (rows, columns)).astype(int)
    reach = int(_DROP_RADIUS)
    disc = np.argwhere(np.hypot(*np.ogrid[-reach : reach + 1, -reach : reach + 1]) <= _DROP_RADIUS)
    wet = ((centres[:, None] + disc) % (rows, columns)).reshape(-1, 2)
    state = np.zeros((rows, columns, 2), np.float32)
    state[..., 0] = 1
    state[wet[:, 0], wet[:, 1]] = random.uniform((0.3, 0.05), (0.7, 0.45), wet.shape)
    return state


class GrayScott(ResourceScope):
    """Stepping draws, so it changes the framebuffer in use."""

    def __init__(self, gl: moderngl.Context, state: Grid) -> None:
        """`state` is (rows, columns, 2), with an even number of columns: a texel holds two."""
        super().__init__()
        self._gl, self._shape = gl, state.shape
        self._step = self.keep(FullscreenPass(gl, "passes/generators/gray_scott.frag"))
        size = state.shape[1] // 2, state.shape[0]
        self._now, self._next = (self.keep(Target(gl, size, ("4f4",))) for _ in range(2))
        self._now.texture.write(np.ascontiguousarray(state, np.float32))

    def advance(self, steps: int, feed: float, kill: float, anisotropy: float = 0.0) -> None:
        self._gl.enable_only(moderngl.NOTHING)
        self._step.set({"u_rates": (feed, kill, anisotropy), "u_size": self._now.size})
        for _ in range(steps):
            self._next.use()
            self._step.draw(u_state=self._now.texture)
            self._now, self._next = self._next, self._now

    def state(self) -> Grid:
        return self._now.read().reshape(self._shape)
