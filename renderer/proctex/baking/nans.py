"""Reports the fields of a Surface that a material leaves NaN."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from proctex.baking.settings import BakeSettings
from proctex.errors import warn

REMEDY = (
    "Look for a division by zero, a normalized zero vector, or the root, power or logarithm of a "
    "negative number."
)
# By the bit that passes/bake/maps.frag sets.
_FIELDS = ("albedo", "roughness", "metallic", "occlusion", "opacity", "emission", "faded_slope")


def fields_in(flags: NDArray[np.uint8]) -> set[str]:
    bits = int(np.bitwise_or.reduce(flags, axis=None))
    return {name for bit, name in enumerate(_FIELDS) if bits >> bit & 1}


def warn_of_nans(settings: BakeSettings, fields: Collection[str]) -> None:
    named = " and ".join(f"s.{name}" for name in _FIELDS if name in fields)
    warn(
        f"{settings.instance.material.path}: {named} {'are' if len(fields) > 1 else 'is'} NaN "
        f"(not a number) in places, in the tile or just past its border. {REMEDY}"
    )
