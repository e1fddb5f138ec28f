"""The options that shape a noise, and the values that they accept."""

import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from proctex.errors import ProctexError, choose, unknown
from proctex.generators.recipe import SETTINGS, option_names
from proctex.noise.checks import flag, number, whole
from proctex.noise.kinds import KINDS

Setting = bool | int | float | str


@dataclass(frozen=True)
class Option:
    default: Setting
    help: str
    low: float = 0
    high: float = 1
    choices: tuple[str, ...] = ()

    def check(self, name: str, given: Any) -> Setting:
        if self.choices:
            return choose(name, str(given).replace("-", "_"), self.choices)
        if isinstance(self.default, bool):
            return flag(name, given)
        read = whole if isinstance(self.default, int) else number
        return read(name, given, self.low, self.high)


_INTERPOLATIONS = ("linear", "cubic", "quintic", "cosine", "catmull_rom", "b_spline")

# A driver may end a shader's loops after 65,535 turns in all. The limits of `octaves` and `density`
# keep a warped 3D curl of spectral noise, the longest, below that.
OPTIONS: Mapping[str, Option] = {
    "octaves": Option(1, "Layers of ever finer noise.", 1, 16),
    "lacunarity": Option(2.0, "How much finer each octave is than the last.", 1, 16),
    "gain": Option(0.5, "How much of the last octave's weight each has.", 0, 4),
    "fractal": Option("sum", "What is summed.", choices=("sum", "turbulence", "ridged")),
    "warp": Option(0.0, "Cells by which more of the same noise moves each point.", 0, 100),
    "interpolation": Option("cubic", "The blend between nodes.", choices=_INTERPOLATIONS),
    "classic": Option(False, "Unit slopes and a cubic blend, as in 1985."),
    "blend": Option(0.5, "From levels alone, 0, to slopes alone, 1."),
    "time": Option(0.0, "Turns that the slopes have made.", -1e15, 1e15),
    "feature": Option("f1", "What is measured.", choices=("f1", "f2", "gap", "border", "id")),
    "metric": Option("euclidean", "How.", choices=("euclidean", "manhattan", "chebyshev")),
    "jitter": Option(1.0, "From points at the cells' centres, 0, to anywhere in them, 1."),
    "density": Option(4, "Impulses in a cell; for spectral noise, waves in 32s.", 1, 16),
    "spot": Option("ellipse", "The spot's shape.", choices=("ellipse", "box", "ring")),
    "aspect": Option(3.0, "The spot's length over its width.", 1, 32),
    "angle": Option(45.0, "The direction, in degrees from x toward y.", -360, 360),
    "spread": Option(0.0, "Degrees that the direction strays either way.", 0, 180),
    "waves": Option(2.0, "Waves in a cell.", 0.01, 32),
    "band": Option(1.0, "The width of the band, in octaves.", 0, 8),
}
SHARED_OPTIONS = ("octaves", "lacunarity", "gain", "fractal", "warp")
_OTHER_ARGUMENTS = ("seed", "frequency", "period", "offset", "variant")


def check_options(kind: str, given: Mapping[str, Any]) -> dict[str, Setting]:
    """Every option of the kind: as given, or else its default."""
    names = (*SHARED_OPTIONS, *KINDS[kind].options)
    for name in given:
        for generator in (each for each in SETTINGS if name in option_names(each)):
            raise ProctexError(f"{kind} noise takes no {name}. That is for {generator}.")
        if name not in OPTIONS:
            raise ProctexError(unknown("option", name, (*_OTHER_ARGUMENTS, *names)))
        if name not in names:
            takers = ", ".join(each for each in KINDS if name in KINDS[each].options)
            raise ProctexError(f"{kind} noise takes no {name}. That is for {takers}.")
    return {
        name: OPTIONS[name].check(name, given.get(name, OPTIONS[name].default)) for name in names
    }


def seed_bits(given: Any) -> int:
    """Any whole number as 32 bits."""
    seed = int(given) if isinstance(given, int | np.integer) else whole("seed", given)
    return seed if 0 <= seed < 2**32 else zlib.crc32(hex(seed).encode())
