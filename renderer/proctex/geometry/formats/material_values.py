"""A file's material values, brought into one range and meaning."""

import math
import unicodedata
from collections.abc import Sequence

from proctex.geometry.primitives import ModelMaterial
from proctex.support.srgb import decode_srgb


def material(
    name: str | None,
    color: Sequence[float] | None = None,
    opacity: float | None = None,
    roughness: float | None = None,
    metallic: float | None = None,
) -> ModelMaterial:
    """A material with a trimmed name, values from 0 to 1, and None for whatever is no number."""
    rgb = None
    if color is not None and len(color) >= 3 and all(map(math.isfinite, color[:3])):
        red, green, blue = (min(max(float(each), 0.0), 1.0) for each in color[:3])
        rgb = (red, green, blue)
    # JSON can spell half of a surrogate pair, which no terminal or file will take.
    name = unicodedata.normalize("NFC", (name or "").encode(errors="replace").decode()).strip()
    return ModelMaterial(name or None, rgb, *map(_fraction, (opacity, roughness, metallic)))


def linear(color: Sequence[float]) -> list[float]:
    """Linear light from the screen colours that the older formats hold."""
    return [decode_srgb(min(each, 1.0)) for each in color]


def phong_roughness(exponent: float | None) -> float | None:
    """The roughness whose highlight is as wide as a Blinn-Phong one. Zero means unset."""
    if exponent is None or not exponent > 0:
        return None
    return math.sqrt(math.sqrt(2 / (exponent + 2)))


def _fraction(value: float | None) -> float | None:
    if value is None or not math.isfinite(value):
        return None
    return min(max(float(value), 0.0), 1.0)


def visible(opacity: float | None) -> float | None:
    """Exporters disagree on which end of the scale is opaque, and none means a thing unseen."""
    return opacity if opacity is not None and opacity > 0 else None
