"""The terrain shape: its heights, from a picture or from noise, and its size."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.generators.recipe import generator_named
from proctex.geometry.erosion import Heights, eroded
from proctex.geometry.height_map import read_height_map
from proctex.geometry.mesh import Mesh
from proctex.geometry.terrain import terrain_mesh
from proctex.scene.schema import HeightTable, ObjectTable
from proctex.support.lookup import resolve

# As `proctex.noise.grid`. Noise needs OpenGL, which scenes do without, so the caller brings it.
NoiseGrid = Callable[..., NDArray[Any]]

_RELIEF = 0.15  # of the longer side, where the size gives no height


def make_terrain(
    table: ObjectTable, folder: Path, noise: NoiseGrid | None
) -> tuple[Mesh, tuple[Path, ...]]:
    """The mesh, and the files that it was read from."""
    sides, height = table.size or (1.0,), table.height
    width, depth = sides[0], sides[-1]
    size = width, sides[1] if len(sides) == 3 else _RELIEF * max(width, depth), depth
    files = () if height.map is None else (resolve(height.map, folder),)
    if files:
        heights = read_height_map(files[0], table.resolution + 1)
    else:
        assert noise
        cells = (
            max(round(table.resolution * side / max(width, depth)), 1) for side in (depth, width)
        )
        heights = _stretched(_noise(noise, height, tuple(count + 1 for count in cells)), 0, 1)
    low, high = heights.min(), heights.max()
    shaped = heights**height.gamma * _island(heights.shape, height.island)
    if height.erosion:
        shaped = eroded(shaped - shaped.min(), height.erosion)
    if height.gamma != 1 or height.island or height.erosion:
        heights = _stretched(shaped, 0 if height.island else low, high)
    return terrain_mesh(heights, size), files


def _noise(noise: NoiseGrid, height: HeightTable, shape: tuple[int, ...]) -> Heights:
    given = height.model_dump(exclude_unset=True, exclude={"kind", "gamma", "island", "erosion"})
    if generator_named(height.kind):
        # It wraps, so the far edges repeat the near ones, and copies of the terrain join.
        cells = noise(height.kind, [count - 1 for count in shape], **given)
        return np.pad(cells, (0, 1), "wrap").astype(np.float64)
    given.pop("ridged", None)
    options = height.model_dump(include={"seed", "frequency", "octaves", "gain", "warp"}) | given
    fractal = "ridged" if height.ridged else "sum"
    return noise(height.kind, shape, fractal=fractal, **options).astype(np.float64)


def _island(shape: tuple[int, ...], shore: float) -> Heights:
    """1 inland. Over the outer `shore` of the largest ellipse that fits, it falls to 0."""
    if not shore:
        return np.ones(shape)
    radius = np.hypot(*np.meshgrid(*(np.linspace(-1, 1, count) for count in reversed(shape))))
    inland = np.clip((1 - radius) / shore, 0, 1)
    return np.asarray(inland * inland * (3 - 2 * inland))


def _stretched(heights: Heights, low: float, high: float) -> Heights:
    return np.asarray(low + (heights - heights.min()) / (np.ptp(heights) or 1) * (high - low))
