"""Reads the numbers that a caller gives. Each error names the argument."""

import math
import operator
import os
import re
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


def comma_hint(given: object) -> str:
    """A sentence to add to a refusal, if text or a list may have been given a decimal comma."""
    if isinstance(given, list | tuple):
        given = ",".join(str(each) if isinstance(each, int | float) else "" for each in given)
    found = isinstance(given, str) and re.search(r"(?<![\d.])\d+,\d+(?![\d.])", given)
    return " If a comma is a decimal comma, write a point: 1.5, not 1,5." if found else ""


def switch(variable: str, usual: bool) -> bool:
    """An environment variable of 0 or 1."""
    value = os.environ.get(variable, "").strip()
    if value not in ("", "0", "1"):
        raise ProctexError(f"the environment variable {variable} is {value!r}. Give 0 or 1.")
    return value == "1" if value else usual


def factor(variable: str, low: float, high: float) -> float:
    """An environment variable that is 1 unless it is set."""
    text = os.environ.get(variable, "").strip() or "1"
    with suppress(ValueError):
        if low <= float(text) <= high:
            return float(text)
    raise ProctexError(
        f"the environment variable {variable} is {text!r}. Give a number from {low:g} to {high:g}."
    )


def in_seconds(name: str, value: Any) -> float:
    if not is_finite(value):
        raise ProctexError(f"{name} is {value!r}. Give a number of seconds.")
    return float(value)
