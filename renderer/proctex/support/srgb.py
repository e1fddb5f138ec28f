"""Between linear light and sRGB. shaders/color/srgb.glsl has the same curve."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

LUMINANCE = np.array([0.2126, 0.7152, 0.0722])  # of linear red, green and blue


def decode_srgb(encoded: float) -> float:
    """Linear light, from one channel given as 0 to 1."""
    return encoded / 12.92 if encoded <= 0.04045 else ((encoded + 0.055) / 1.055) ** 2.4


def encode_srgb(linear: NDArray[np.floating[Any]]) -> NDArray[np.uint8]:
    light = np.clip(linear, 0.0, 1.0)
    encoded = np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
    return np.asarray(encoded * 255 + 0.5, dtype=np.uint8)
