"""What a frame can hold, and how each kind is shown as a picture."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.support.srgb import encode_srgb

LAYERS = ("beauty", "radiance", "albedo", "normal", "depth", "material")
# The rest of a material's values, which only the lab shows.
CHANNELS = ("height", "roughness", "metallic", "occlusion", "opacity", "emission")
# An average of these means nothing, so they take one sample whatever is asked for.
UNAVERAGED = ("depth", "material")
MEASURED = ("depth", "normal", "material")  # these get finer levels of detail
LIT = ("beauty", "radiance")


def shader_output(layer: str) -> str:
    """What the surface shader writes for a layer. Beauty is radiance until the tone map."""
    return "radiance" if layer in LIT else layer


def sample_format(layer: str) -> str:
    """Half floats are finer than beauty's eight bits need, and take half the memory."""
    return "4f2" if layer == "beauty" else "4f4"


def background(layer: str) -> float:
    """The value where there is no surface."""
    return {"depth": np.inf, "material": -1.0}.get(layer, 0.0)


def picture_of(layer: str, array: NDArray[Any]) -> NDArray[np.uint8]:
    if layer in ("albedo", "radiance"):
        return encode_srgb(array)
    if layer == "normal":
        return _bytes(0.5 + 0.5 * array)
    if layer == "depth":
        return _bytes(_nearness(array))
    if layer == "material":
        hue = array[..., None] * 0.618034 + np.array([0, 1 / 3, 2 / 3])
        return _bytes((0.55 + 0.4 * np.cos(2 * np.pi * hue)) * (array[..., None] >= 0))
    return array


def _nearness(depth: NDArray[np.float32]) -> NDArray[Any]:
    """White at the nearest point, dark grey at the farthest and black for the sky."""
    seen = np.isfinite(depth)
    if not seen.any():
        return np.zeros_like(depth)
    # By rank, or a ground that runs to the horizon would leave the subject one flat tone.
    ranked = np.sort(depth[seen])
    ranks = np.searchsorted(ranked, depth) / max(np.searchsorted(ranked, ranked[-1]), 1)
    scale = np.log(np.where(seen, depth, ranked[0]))
    # Where all is at one distance, rank would show only rounding.
    return np.asarray(seen * (1.0 - 0.9 * ranks * min(np.ptp(scale) / 0.01, 1.0)))


def _bytes(unit: NDArray[Any]) -> NDArray[np.uint8]:
    return np.asarray(np.clip(unit, 0, 1) * 255 + 0.5, dtype=np.uint8)
