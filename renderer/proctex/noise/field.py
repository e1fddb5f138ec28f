"""A noise with all its arguments checked: what the shader is given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from proctex.errors import ProctexError, choose
from proctex.generators.recipe import SETTINGS
from proctex.noise.checks import Axes, by_axis, flag, is_sequence, whole
from proctex.noise.kinds import KINDS
from proctex.noise.settings import Setting, check_options, seed_bits

# From here on, float32 tells only two places apart within a cell.
MOST_CELLS = 2**22
# Finer octaves may lose their detail, but their cells must still be counted in 32 bits.
MOST_FINEST_CELLS = 2**28

_FREQUENCIES = (1e-12, 1e12)
_FARTHEST = 1e18
_LONG_DISTANCES: Mapping[Setting, float] = {
    **{"f1": 1.0, "f2": 1.3, "gap": 1.1, "border": 0.55},
    **{"euclidean": 1.0, "manhattan": 1.4, "chebyshev": 0.9},
}


@dataclass(frozen=True)
class Field:
    """A point lies at `point * frequency + offset`, in cells."""

    kind: str
    frequency: Axes
    offset: Axes
    period: Axes  # whole cells; 0 for none
    seed: int
    variant: int
    options: Mapping[str, Setting]

    @property
    def dimensions(self) -> int:
        return len(self.frequency)

    @property
    def lengths(self) -> Axes:
        """The period in the points' units."""
        return tuple(cells / by for cells, by in zip(self.period, self.frequency, strict=True))

    @property
    def is_distance(self) -> bool:
        return self.options.get("feature", "id") != "id"

    @property
    def span(self) -> tuple[float, float]:
        """The values that are black and white in a picture. Distances rarely pass theirs."""
        if self.options["fractal"] != "sum":
            return 0.0, 1.0
        if not self.is_distance:
            return -1.0, 1.0
        feature, metric = (_LONG_DISTANCES[self.options[name]] for name in ("feature", "metric"))
        return 0.0, feature * metric

    @property
    def finest(self) -> float:
        """The last octave's frequency over the first's."""
        return float(float(self.options["lacunarity"]) ** (int(self.options["octaves"]) - 1))

    def check_reach(self, name: str, farthest: Sequence[float]) -> None:
        """Refuses points, `farthest` from zero along each axis, that the shader cannot place."""
        axes = zip(farthest, self.frequency, self.offset, strict=True)
        cells = max(far * by + abs(offset) for far, by, offset in axes)
        if cells > MOST_CELLS:
            raise ProctexError(
                f"{name} and offset reach {cells:.3g} cells from the origin, and float32 holds "
                f"{MOST_CELLS:,}. Stay nearer, lower the frequency, or give a period."
            )
        finest = (cells + float(self.options["warp"]) + 1) * self.finest
        if finest > MOST_FINEST_CELLS or max(self.period) * self.finest > MOST_CELLS:
            raise ProctexError(
                f"octaves is {self.options['octaves']}: the last is too fine for float32 over so "
                "many cells. Give fewer octaves, or a lower lacunarity or frequency."
            )


def point_field(kind: str, dimensions: int, source: str, options: Mapping[str, Any]) -> Field:
    """The period is in the points' units. `source` is the argument that gave `dimensions`."""
    kind = check_kind(kind, dimensions, source)
    others = dict(options)
    rates = by_axis("frequency", others.pop("frequency", 1.0), dimensions, *_FREQUENCIES)
    lengths = _periods(others.pop("period", None), dimensions)
    cells = tuple(_whole_cells(length * by) for length, by in zip(lengths, rates, strict=True))
    rates = tuple(n / size if n else by for n, size, by in zip(cells, lengths, rates, strict=True))
    return _field(kind, rates, cells, others)


def grid_field(kind: str, size: Sequence[int], options: Mapping[str, Any]) -> Field:
    """Points count texels. `size` goes x, y, z; a longer offset picks a slice."""
    others = dict(options)
    frequency, period = others.pop("frequency", 8.0), others.pop("period", None)
    offset = others.get("offset", 0.0)
    extra = max(len(offset) - len(size), 0) if is_sequence(offset) else 0
    kind = check_kind(kind, len(size) + extra, "offset" if extra else "shape")
    size = [max(side, 1) for side in size]
    across = by_axis("frequency", frequency, len(size), *_FREQUENCIES)
    if not is_sequence(frequency):
        across = tuple(across[0] * side / size[0] for side in size)
    cells = tuple(map(_whole_cells, _periods(period, len(size) + extra)))
    if flag("tile", others.pop("tile", False)):
        if period is not None:
            raise ProctexError("tile sets the period to the whole grid. Give only one of the two.")
        across = tuple(map(_whole_cells, across))
        cells = across + (0.0,) * extra
    rates = tuple(count / side for count, side in zip(across, size, strict=True))
    return _field(kind, rates + rates[:1] * extra, cells, others)


def _field(kind: str, frequency: Axes, period: Axes, others: dict[str, Any]) -> Field:
    if max(period) > MOST_CELLS:
        raise ProctexError(
            f"period and frequency give {max(period):.3g} cells. Give at most {MOST_CELLS:,}."
        )
    variant = whole("variant", others.pop("variant", 0), 0, 2**31)
    if variant and not any(period):
        raise ProctexError("variant changes the inside of a tile. Give tile or a period too.")
    if variant and (kind == "spectral" or len(period) not in (2, 3)):
        raise ProctexError("variant needs 2D or 3D noise, of any kind but spectral.")
    offsets = by_axis("offset", others.pop("offset", 0.0), len(period), -_FARTHEST, _FARTHEST)
    offsets = tuple(at % cells if cells else at for at, cells in zip(offsets, period, strict=True))
    seed = seed_bits(others.pop("seed", 0))
    checked = check_options(kind, others)
    if "time" in checked:
        checked["time"] = float(checked["time"]) % 1
    return Field(kind, frequency, offsets, period, seed, variant, checked)


def check_kind(kind: str, dimensions: int, source: str) -> str:
    kind = choose("kind", str(kind).replace("-", "_"), [*KINDS, *SETTINGS])
    if kind in SETTINGS:
        raise ProctexError(
            f"{kind} makes a whole 2D grid at once, so it has no GLSL and no value at a single "
            "point. Make a grid of it, or give it to a material as a table."
        )
    known = KINDS[kind].dimensions
    if dimensions not in known:
        span = f"{known[0]} to {known[-1]}" if len(known) > 1 else str(known[0])
        raise ProctexError(f"{kind} noise has {span} dimensions, not the {dimensions} of {source}.")
    return kind


def _periods(period: Any, dimensions: int) -> Axes:
    if is_sequence(period):
        period = [0 if each is None else each for each in period]
    return by_axis("period", 0 if period is None else period, dimensions, 0, _FARTHEST)


def _whole_cells(count: float) -> float:
    return max((count + 0.5) // 1, 1.0) if count else 0.0
