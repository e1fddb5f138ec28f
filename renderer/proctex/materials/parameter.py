"""A material's declared parameters, and the values they accept."""

import re
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from proctex.errors import ProctexError
from proctex.support.srgb import decode_srgb

Kind = Literal["float", "int", "bool", "color", "vec2", "vec3", "vec4"]
# A colour is kept as people write it: "#rrggbb", in sRGB.
Value = float | int | bool | str | tuple[float, ...]

_HEX = re.compile(r"#?([0-9a-f]{6}|[0-9a-f]{3})", re.IGNORECASE)
_BOOLEANS = {"true": True, "false": False, "1": True, "0": False}
_LARGEST = {"int": 2**31 - 1}
_LARGEST_FLOAT = 1e30


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    default: Value
    limits: tuple[float, float] | None
    description: str

    def check(self, given: object) -> Value:
        """`given`, which may be text from a command line, as a value of this parameter."""
        value = parse_value(self.name, self.kind, given)
        if self.limits and not isinstance(value, str):
            low, high = self.limits
            if not all(low <= part <= high for part in _parts(value)):
                raise ProctexError(f"{self.name} is {given}. Give {low:g} to {high:g}.")
        return value


def parse_value(name: str, kind: Kind, given: object) -> Value:
    text = str(given).strip()
    if kind == "color":
        if not isinstance(given, str) or not (match := _HEX.fullmatch(text)):
            raise ProctexError(f'{name} is {given!r}. Give a colour such as "#b03020".')
        digits = match[1].lower()
        return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))
    if kind == "bool":
        if text.lower() not in _BOOLEANS:
            raise ProctexError(f"{name} is {given!r}. Give true or false.")
        return _BOOLEANS[text.lower()]
    count = int(kind[-1]) if kind.startswith("vec") else 1
    numbers = _numbers(given)
    largest = _LARGEST.get(kind, _LARGEST_FLOAT)
    if len(numbers) != count or not all(abs(number) <= largest for number in numbers):
        wanted = "a number" if count == 1 else f"{count} numbers"
        raise ProctexError(f"{name} is {given!r}. Give {wanted}.")
    if kind == "int":
        if not numbers[0].is_integer():
            raise ProctexError(f"{name} is {given!r}. Give a whole number.")
        return int(numbers[0])
    return numbers[0] if count == 1 else numbers


def shader_value(value: Value) -> float | int | bool | tuple[float, ...]:
    """The value as a shader wants it: colours in linear light."""
    if not isinstance(value, str):
        return value
    return tuple(decode_srgb(level / 255) for level in bytes.fromhex(value[1:]))


def _numbers(given: object) -> tuple[float, ...]:
    if isinstance(given, str):
        given = given.strip().strip("()[]").split(",")
    try:
        return tuple(float(str(part)) for part in _parts(given))
    except ValueError:
        return ()


def _parts(value: object) -> tuple[Any, ...]:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    return tuple(value) if isinstance(value, list | tuple) else (value,)
