"""`proctex.load_scene`: scene files, joined to the noise that their terrains are made of."""

import os
from typing import Any

from numpy.typing import NDArray

from proctex.scene.load import read_scene
from proctex.scene.scene import Scene


def load_scene(source: str | os.PathLike[str] = "courtyard") -> Scene:
    """Reads a built-in scene by its name, a scene file (.toml), or a model file."""
    return read_scene(source, _noise_grid)


def _noise_grid(kind: str, shape: tuple[int, int], **options: Any) -> NDArray[Any]:
    from proctex.noise import grid  # with OpenGL, which other scenes load without

    heights: NDArray[Any] = grid(kind, shape, **options)
    return heights
