"""Units of length and up axes, as model files have them."""

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, unknown
from proctex.support.checks import comma_hint

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "km": 1000.0, "in": 0.0254, "ft": 0.3048, "yd": 0.9144}
_SPELLED = {
    "metre": "m",
    "centimetre": "cm",
    "millimetre": "mm",
    "kilometre": "km",
    "inch": "in",
    "inche": "in",
    "foot": "ft",
    "feet": "ft",
    "yard": "yd",
}
# Rotations that bring each axis to +Y.
UP_AXES = {
    "y": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "z": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "x": ((0, -1, 0), (1, 0, 0), (0, 0, 1)),
    "-y": ((1, 0, 0), (0, -1, 0), (0, 0, -1)),
    "-z": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "-x": ((0, 1, 0), (-1, 0, 0), (0, 0, 1)),
}
# Sizes in metres that raise no doubt, for a file that declares its unit and one that does not.
_PLAUSIBLE = {True: (0.005, 5000.0), False: (0.045, 500.0)}


def metres_in(unit: str) -> float:
    written = unit.strip().casefold()
    spelled = written.replace("meter", "metre").removesuffix("s")
    if (short := _SPELLED.get(spelled, written)) not in METRES:
        raise ProctexError(unknown("unit", unit, METRES) + comma_hint(unit))
    return METRES[short]


def upright(axis: str) -> NDArray[np.float64]:
    return np.array(UP_AXES[axis], dtype=np.float64)


def is_plausible(metres: float, declared: bool) -> bool:
    """Whether a model is likely to be meant this large."""
    least, greatest = _PLAUSIBLE[declared]
    return least <= metres <= greatest


def likely_unit(across: float) -> str:
    """The unit of a model so many units across, supposing that it is a building or less."""
    if across < _PLAUSIBLE[False][0]:
        return "km"
    if across <= _PLAUSIBLE[False][1]:
        return "m"
    return "cm" if across < 5000 else "mm"
