"""How a material lays an image on a mesh."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.images import Image, Pixels

Wrap = Literal["repeat", "clamp", "mirror"]
Transform = tuple[tuple[float, float, float], tuple[float, float, float]]

IDENTITY: Transform = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
ALPHA = 3


@dataclass(frozen=True)
class Texture:
    """The image is sampled at `transform @ (u, v, 1)`, where (0, 0) is its bottom left corner.

    Base colour and emission are sRGB. Everything else is linear.
    """

    image: Image
    transform: Transform = IDENTITY
    wrap: tuple[Wrap, Wrap] = ("repeat", "repeat")  # along u and along v
    nearest: bool = False  # the filter for magnification, which is otherwise linear
    uv_set: int = 0  # 0 for a mesh's `uvs`, 1 for its `uvs2`
    # A scalar is mix(levels[0], levels[1], texel[channel]). A gloss map has falling levels.
    channel: int = 0
    levels: tuple[float, float] = (0.0, 1.0)

    def texels(self, uvs: NDArray[np.float32] | None = None) -> Pixels | None:
        """The thumbnail's texels at a mesh's UVs, or all of them, as (count, 4)."""
        pixels = self.image.thumbnail
        if pixels is None:
            return None
        if uvs is None:
            return pixels.reshape(-1, 4)
        matrix = np.array(self.transform)
        u, v = map(_wrapped, (uvs @ matrix[:, :2].T + matrix[:, 2]).T, self.wrap)
        height, width = pixels.shape[:2]
        rows = np.minimum((v * height).astype(np.intp), height - 1)
        return np.asarray(pixels[::-1][rows, np.minimum((u * width).astype(np.intp), width - 1)])

    def scalars(self, uvs: NDArray[np.float32] | None = None) -> NDArray[np.float64]:
        """The scalar in each of `texels`. An unreadable image counts as one everywhere."""
        texels, (low, high) = self.texels(uvs), self.levels
        if texels is None:
            return np.ones(1)
        return np.asarray(low + (high - low) * (texels[:, self.channel] / 255))


def _wrapped(along: NDArray[np.float64], wrap: Wrap) -> NDArray[np.float64]:
    if wrap == "clamp":
        return along.clip(0, 1)
    return along % 1 if wrap == "repeat" else 1 - np.abs(along % 2 - 1)
