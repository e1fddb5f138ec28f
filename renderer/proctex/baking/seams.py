"""Measures how well tiles join.

A bake runs a little past the tile's border. If the material tiles, what lies past one border is
what lies inside the opposite one, in every variant.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.baking.baker import APRON, Arrays
from proctex.baking.seam_causes import seam_advice
from proctex.baking.settings import BakeSettings
from proctex.errors import warn

# In levels of 255, as a root mean square along the joint. Rounding stays well below this.
VISIBLE = 1.0
_SIDES = ("left and right", "top and bottom")

# For each map and each of _SIDES: the two lines of texels astride either border.
Borders = dict[tuple[str, str], NDArray[np.float32]]


class Seam(NamedTuple):
    levels: float  # of 255
    map: str
    sides: str


def borders_of(padded: Arrays) -> Borders:
    """From a whole tile's maps with their apron."""
    astride = [APRON - 1, APRON, -APRON - 1, -APRON]
    inside = slice(APRON, -APRON)
    borders = {}
    for name, values in padded.items():
        strips = values[inside, astride].swapaxes(0, 1), values[astride, inside]
        for sides, strip in zip(_SIDES, strips, strict=True):
            borders[name, sides] = strip.astype(np.float32).reshape(2, 2, -1)
    return borders


def worst_seam(first: Borders, second: Borders, full_scale: dict[str, float]) -> Seam:
    """Where the two tiles, laid next to each other in any way, fit least well."""

    def levels(name: str, misfit: NDArray[Any]) -> float:
        rms = np.sqrt(np.square(misfit, dtype=float).mean(axis=-1)).max()
        return float(rms * 255 / (full_scale.get(name, 255) or 1))

    return max(
        Seam(levels(name, strips - second[name, sides][::-1]), name, sides)
        for (name, sides), strips in first.items()
    )


def worst_joint(variants: Sequence[Borders], full_scale: dict[str, float]) -> Seam:
    return max(worst_seam(variants[0], each, full_scale) for each in variants)


def warn_of_seams(
    settings: BakeSettings, variants: Sequence[Borders], full_scale: dict[str, float]
) -> float:
    """Warns if any joint shows. Returns the worst one's size, in levels of 255."""
    name = settings.instance.material.name
    own = worst_seam(variants[0], variants[0], full_scale)
    worst = worst_joint(variants, full_scale)
    if own.levels > VISIBLE:
        advice = seam_advice(settings.instance.material)
        warn(f"material {name} does not tile: {_described(own)}. {advice}")
    elif worst.levels > VISIBLE:
        warn(
            f"the variants of material {name} leave a seam: {_described(worst)}. Move a domain "
            "with `shifted` or `warped`, and give `warped` the longest offset as its reach."
        )
    return worst.levels


def _described(seam: Seam) -> str:
    return (
        f"the {seam.sides} edges of the {seam.map} map miss each other by "
        f"{seam.levels:.1f} levels of 255"
    )
