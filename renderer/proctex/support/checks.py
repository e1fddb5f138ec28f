"""Reads the numbers that a caller gives. Each error names the argument."""

import math
import operator
from contextlib import suppress
from typing import Any

from proctex.errors import ProctexError


def whole(name: str, value: Any, least: int, most: int) -> int:
    with suppress(TypeError):
        if least <= operator.index(value) <= most:
            return int(value)
    raise ProctexError(f"{name} is {value!r}. Give a whole number from {least:,} to {most:,}.")


def is_finite(value: Any) -> bool:
    """False too for what is no number at all."""
    try:
        return math.isfinite(value)
    except (TypeError, OverflowError):
        return False


def within(name: str, value: Any, least: float, most: float, unit: str = "") -> float:
    if not (is_finite(value) and least <= value <= most):
        wanted = f"{least:.10g} to {most:.10g} {unit}".rstrip()
        raise ProctexError(f"{name} is {value!r}. Give {wanted}.")
    return float(value)


def in_seconds(name: str, value: Any) -> float:
    if not is_finite(value):
        raise ProctexError(f"{name} is {value!r}. Give a number of seconds.")
    return float(value)
