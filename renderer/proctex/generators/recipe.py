"""Which generator to run and how, checked."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from proctex.errors import ProctexError, choose
from proctex.support.checks import comma_hint, whole, within

REACTION_DIFFUSION, MIDPOINT = "reaction_diffusion", "midpoint"
LONGEST_SIDE = 8192


class Setting(NamedTuple):
    default: float  # an int for a whole number
    low: float
    high: float
    help: str


PRESETS: Mapping[str, Mapping[str, float]] = {
    "spots": {"feed": 0.030, "kill": 0.062},
    "stripes": {"feed": 0.032, "kill": 0.0595, "anisotropy": 0.2},
    "maze": {"feed": 0.029, "kill": 0.057},
    "coral": {"feed": 0.0545, "kill": 0.062},
}
USUAL_PRESET = "coral"
SETTINGS: Mapping[str, Mapping[str, Setting]] = {
    REACTION_DIFFUSION: {
        "frequency": Setting(16.0, 2, 128, "About how many spots or stripes lie across the width."),
        "feed": Setting(0.0545, 0, 0.12, "The rate at which the first chemical is fed in."),
        "kill": Setting(0.062, 0, 0.08, "The rate at which the second is taken away."),
        "anisotropy": Setting(0.0, 0, 0.5, "Lines the pattern up from top to bottom."),
        "steps": Setting(4000, 0, 100_000, "How long the pattern grows."),
    },
    MIDPOINT: {
        "frequency": Setting(2, 1, 1024, "Cells across the width, before the first is halved."),
        "hurst": Setting(0.8, 0, 1.5, "The roughness exponent H. Lower is rougher."),
    },
}
SUMMARIES = {
    REACTION_DIFFUSION: "Two chemicals that react and spread, by the Gray-Scott model.",
    MIDPOINT: "Midpoint displacement, by the diamond-square algorithm.",
}

_CALL = re.compile(r"([\w-]+)\s*(?:\((.*)\))?", re.DOTALL)
_MOST_SEED = 2**64 - 1


@dataclass(frozen=True)
class Recipe:
    kind: str
    shape: tuple[int, int]  # rows and columns
    seed: int
    settings: tuple[tuple[str, float], ...]  # all of the kind's

    def __getitem__(self, name: str) -> float:
        return dict(self.settings)[name]


def generator_named(name: object) -> str | None:
    kind = str(name).strip().casefold().replace("-", "_")
    return kind if kind in SETTINGS else None


def option_names(kind: str) -> list[str]:
    return ["seed", *["preset"] * (kind == REACTION_DIFFUSION), *SETTINGS[kind]]


def recipe_of(kind: str, shape: tuple[int, int], options: Mapping[str, Any]) -> Recipe:
    try:
        given = {choose("option", name, option_names(kind)): it for name, it in options.items()}
    except ProctexError as error:
        raise ProctexError(f"{kind}: {error}") from None
    rows, columns = (whole("size", side, 1, LONGEST_SIDE) for side in shape)
    seed = whole("seed", given.pop("seed", 0), -_MOST_SEED, _MOST_SEED)
    if kind == REACTION_DIFFUSION:
        given = {**PRESETS[choose("preset", given.pop("preset", USUAL_PRESET), PRESETS)], **given}
    settings = tuple(
        (name, _checked(name, given.get(name, each.default), each))
        for name, each in SETTINGS[kind].items()
    )
    recipe = Recipe(kind, (rows, columns), seed, settings)
    most = SETTINGS[kind]["frequency"].high
    if (down := recipe["frequency"] * rows / columns) > 4 * most:
        raise ProctexError(
            f"frequency gives {down:.0f} cells down so tall a grid, and the limit is {4 * most:g}. "
            "Lower it, or give a wider size."
        )
    return recipe


def parse_call(text: str) -> dict[str, Any] | None:
    """`midpoint(hurst=0.5)` as {"kind": "midpoint", "hurst": 0.5}. None if it names no kind."""
    call = _CALL.fullmatch(text.strip())
    if not (call and generator_named(call[1])):
        return None
    options: dict[str, Any] = {"kind": call[1]}
    for argument in filter(str.strip, (call[2] or "").split(",")):
        name, equals, value = (part.strip() for part in argument.partition("="))
        if not equals or name in options:
            raise ProctexError(
                f"give each option of {call[1]} once, by name, as in {call[1]}(seed=2, "
                f"frequency=8).{comma_hint(call[2])}"
            )
        options[name] = _number_or_word(value.strip("\"'"))
    return options


def _number_or_word(text: str) -> int | float | str:
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text


def _checked(name: str, given: Any, setting: Setting) -> float:
    if isinstance(setting.default, float):
        return within(name, given, setting.low, setting.high)
    is_whole = isinstance(given, float) and given.is_integer()
    return whole(name, int(given) if is_whole else given, int(setting.low), int(setting.high))
