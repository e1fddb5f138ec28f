"""A material's declared parameters, and the values they accept."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np

from proctex.errors import ProctexError, warn
from proctex.materials.color import color_from_levels, color_from_text
from proctex.materials.table import Table, table_of
from proctex.support.checks import comma_hint
from proctex.support.srgb import decode_srgb

Kind = Literal["float", "int", "bool", "color", "vec2", "vec3", "vec4", "sampler2D", "sampler3D"]
# A colour is kept as people write it: "#rrggbb", in sRGB.
Value = float | int | bool | str | tuple[float, ...] | Table

_COLOR_WORD = re.compile("colou?r|tint|paint|albedo", re.IGNORECASE)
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
    is_data: bool = False  # of a table whose whole numbers are not sRGB

    def check(self, given: object, folder: Path = Path()) -> Value:
        """`given`, which may be text from a command line, as a value of this parameter."""
        if self.kind.startswith("sampler"):
            return self.table(given, folder)
        value = parse_value(self.name, self.kind, given)
        if self.limits and not isinstance(value, str):
            low, high = self.limits
            if not all(low <= part <= high for part in _parts(value)):
                raise ProctexError(f"{self.name} is {given}. Give {low:g} to {high:g}.")
        return value

    def table(self, given: object, folder: Path = Path()) -> Table:
        """A path starts from `folder`."""
        try:
            return table_of(given, int(self.kind[-2]), not self.is_data, folder)
        except ProctexError as error:
            raise ProctexError(f"{self.name}: {error}") from None

    def warn_if_meant_as_color(self) -> None:
        """A vec3's default of bare numbers is a vector, even if they look like a colour's."""
        if self.kind != "vec3" or self.limits:
            return
        levels = _parts(self.default)
        if (
            max(levels) > 1
            and all(each in range(256) for each in levels)
            and _COLOR_WORD.search(f"{self.name} {self.description}")
        ):
            written = ", ".join(f"{each:g}" for each in levels)
            warn(f"{self.name} is the vector [{written}]. For a colour, write rgb({written}).")


def parse_value(name: str, kind: Kind, given: object) -> Value:
    text = str(given).strip()
    if kind == "color":
        try:
            if isinstance(given, str) and len(_numbers(given)) < 2:
                return color_from_text(text.strip("\"'"))
            return color_from_levels(_numbers(given))
        except ProctexError as error:
            raise ProctexError(f"{name} is {given!r}. {error}") from None
    if kind == "bool":
        if text.lower() not in _BOOLEANS:
            raise ProctexError(f"{name} is {given!r}. Give true or false.")
        return _BOOLEANS[text.lower()]
    count = int(kind[-1]) if kind.startswith("vec") else 1
    numbers = _numbers(given)
    largest = _LARGEST.get(kind, _LARGEST_FLOAT)
    if len(numbers) != count or not all(abs(number) <= largest for number in numbers):
        wanted = "a number" if count == 1 else f"{count} numbers"
        hint = comma_hint(given) if len(numbers) > count else ""
        raise ProctexError(f"{name} is {given!r}. Give {wanted}.{hint}")
    if kind == "int":
        if not numbers[0].is_integer():
            raise ProctexError(f"{name} is {given!r}. Give a whole number.")
        return int(numbers[0])
    return numbers[0] if count == 1 else numbers


def shader_value(value: Value) -> float | int | bool | tuple[float, ...] | Table:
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
