"""A file's material values, brought into one range and meaning."""

import math
import unicodedata
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from proctex.geometry.model_material import Color, ModelMaterial
from proctex.geometry.primitives import Floats
from proctex.geometry.textures import IDENTITY, Transform
from proctex.support.srgb import decode_srgb

_BRIGHTEST = 60_000.0  # what a half float holds
_DEFAULT_GREYS = {
    "blender": (0.8, 0.64),
    "maya": (0.5, 0.4, 0.8),
    "assimp": (0.6, 0.8, 0.64),
    "gltf": (0.8, 0.64),  # any other writer of glTF
    # Any tool: Blender's and the FBX SDK's, assimp's, 3ds Max's two, and MeshLab's.
    "": (0.8, 0.64, 0.6, 0.588, 0.4704, 0.753),
}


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
    return ModelMaterial(
        clean_name(name), rgb, fraction(opacity), fraction(roughness), fraction(metallic)
    )


def clean_name(name: str | None) -> str | None:
    # JSON can spell half of a surrogate pair, which no terminal or file will take.
    return (
        unicodedata.normalize("NFC", (name or "").encode(errors="replace").decode()).strip() or None
    )


def is_default_grey(written: Sequence[float], tool: str = "") -> bool:
    """Whether a colour, as the file spells it, is a grey that the tool's materials start from."""
    known = (greys for name, greys in _DEFAULT_GREYS.items() if name in tool.lower())
    return len(written) >= 3 and any(
        all(abs(each - grey) < 0.0015 for each in written[:3]) for grey in next(known)
    )


def emission(color: Sequence[float]) -> Color | None:
    """Emitted light, or None for black and for whatever is no number."""
    if len(color) < 3 or not all(map(math.isfinite, color[:3])) or max(color[:3]) <= 0:
        return None
    red, green, blue = (min(max(float(each), 0.0), _BRIGHTEST) for each in color[:3])
    return red, green, blue


def uv_transform(matrix: ArrayLike) -> Transform:
    """The first two rows of a matrix, or no transform if they are damaged."""
    rows = np.array(matrix, np.float64)[:2]
    if not (np.abs(rows) < 1e12).all():
        return IDENTITY
    (a, b, c), (d, e, f) = rows.tolist()
    return (a, b, c), (d, e, f)


def finite(value: float | None, otherwise: float) -> float:
    return float(value) if value is not None and math.isfinite(value) else otherwise


def linear(color: Sequence[float]) -> list[float]:
    """Linear light from the screen colours that the older formats hold."""
    return [decode_srgb(min(each, 1.0)) for each in color]


def linear_light(color: Sequence[float]) -> list[float]:
    """`linear` for emission. Values beyond 1 can only be radiance, and stay as they are."""
    return list(color) if max(color, default=0) > 1 else linear(color)


def vertex_colors(screen: Floats) -> Floats:
    """Opaque linear colours, as (count, 4), from rows that start with sRGB from 0 to 1."""
    colors = np.ones((len(screen), 4), np.float32)
    rgb = screen[:, :3].astype(np.float32).clip(0, 1)
    colors[:, :3] = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    colors[:, :3][rgb == 1] = 1
    return colors


def phong_roughness(exponent: float | None) -> float | None:
    """The roughness whose highlight is as wide as a Blinn-Phong one. Zero means unset."""
    if exponent is None or not exponent > 0:
        return None
    return math.sqrt(math.sqrt(2 / (exponent + 2)))


def fraction(value: float | None) -> float | None:
    if value is None or not math.isfinite(value):
        return None
    return min(max(float(value), 0.0), 1.0)


def visible(opacity: float | None) -> float | None:
    """Exporters disagree on which end of the scale is opaque, and none means a thing unseen."""
    return opacity if opacity is not None and opacity > 0 else None
