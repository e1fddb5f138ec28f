"""`proctex.load_scene`: scene files, joined to the noise that their terrains are made of."""

import os
from typing import Any

from numpy.typing import NDArray

from proctex.scene.load import read_scene
from proctex.scene.overrides import Overrides
from proctex.scene.scene import Scene


def load_scene(
    source: str | os.PathLike[str] = "courtyard",
    *,
    up: str | None = None,
    units: str | float | None = None,
    materials: str | None = None,
    exposure: float = 0.0,
) -> Scene:
    """Reads a built-in scene by its name, a scene file (.toml), or a model file.

    `up` is the model's axis that points up, such as "z". `units` is a name such as "mm", or the
    metres in one unit. `materials` is "auto", or "own" to choose no material by keyword.
    `exposure` is stops to add to that of each camera and of the tour.
    """
    return read_scene(source, _noise_grid, Overrides.of(up, units, materials, exposure))


def _noise_grid(kind: str, shape: tuple[int, int], **options: Any) -> NDArray[Any]:
    from proctex.noise import grid  # with OpenGL, which other scenes load without

    heights: NDArray[Any] = grid(kind, shape, **options)
    return heights
