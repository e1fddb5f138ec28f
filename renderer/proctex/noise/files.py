"""A grid of noise, filtered and written as a picture or an array."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, warn
from proctex.generators.recipe import generator_named
from proctex.noise import filters
from proctex.noise.arrays import grid
from proctex.noise.checks import Floats
from proctex.noise.field import grid_field
from proctex.noise.plot import plot
from proctex.noise.ramps import colorize, ramp_table
from proctex.output.images import check_image_path, is_array_file, write_image

_DEEP_FORMATS = (".png", ".tif", ".tiff")


@dataclass(frozen=True)
class Filters:
    """In the order of their work. All but the first see the map as 0 to 1."""

    absolute: bool = False
    normalize: bool = False
    wrap: float | None = None
    brighten: float | None = None
    gamma: float | None = None
    threshold: float | None = None

    @property
    def need_levels(self) -> bool:
        return any(each is not None and each is not False for each in astuple(self)[1:])

    def levels(self, values: Floats, span: tuple[float, float]) -> Floats:
        """The filtered map. Unless it is normalized, `span` is what becomes 0 to 1."""
        low, high = span
        if self.absolute:
            values, low = filters.absolute(values), 0.0
        levels = filters.normalize(values) if self.normalize else (values - low) / (high - low)
        for apply, setting in (
            (filters.wrap, self.wrap),
            (filters.brighten, self.brighten),
            (filters.gamma, self.gamma),
            (filters.threshold, self.threshold),
        ):
            if setting is not None:
                levels = apply(levels, setting)
        return levels


@dataclass(frozen=True)
class Output:
    path: Path
    size: tuple[int, ...]  # x, y and perhaps z
    curve: bool = False
    filters: Filters = Filters()
    bits: int = 8
    ramp: str | Sequence[str] | None = None
    components: int | None = None
    gradient: bool = False
    curl: bool = False


def write_noise(kind: str, output: Output, options: Mapping[str, Any]) -> None:
    size = output.size[:1] if output.curve else output.size
    field = None if generator_named(kind) else grid_field(kind, size, options)
    _check(output)
    if output.filters.normalize and field and field.variant:
        warn("--normalize stretches each variant by its own amount, so they will not join.")
    wanted: dict[str, Any] = {
        name: getattr(output, name) for name in ("components", "gradient", "curl")
    }
    values, span = grid(kind, size[::-1], **wanted, **options), field.span if field else (0.0, 1.0)
    if output.gradient or output.curl:
        values = values[1] if output.gradient else values
        steepest = float(np.abs(values).max()) or 1.0
        span = -steepest, steepest

    if is_array_file(output.path) and not output.filters.need_levels:
        write_image(output.path, np.abs(values) if output.filters.absolute else values)
        return
    levels = output.filters.levels(values, span)
    if is_array_file(output.path):
        write_image(output.path, levels)
    elif field and output.curve:
        cells = field.frequency[0] * size[0]
        write_image(output.path, plot(levels, output.size[1], cells, field.offset[0]))
    else:
        write_image(output.path, _pixels(levels, output))


def _check(output: Output) -> None:
    """Refuses what the file cannot hold, before the work."""
    output.filters.levels(np.zeros(1, np.float32), (0, 1))
    if output.ramp is not None:
        ramp_table(output.ramp)
    if output.bits not in (8, 16):
        raise ProctexError(f"--bits is {output.bits}. Give 8 or 16.")
    array = is_array_file(output.path)
    vectors = output.gradient or output.curl or (output.components or 1) > 1
    if output.ramp is not None and (array or output.curve or vectors):
        raise ProctexError("--ramp colours a picture of one value: no curve, vectors or .npy.")
    if output.bits == 16 and (
        output.path.suffix.lower() not in _DEEP_FORMATS or output.ramp or output.curve or vectors
    ):
        raise ProctexError("--bits 16 is for a grey .png or .tif: no ramp, curve or vectors.")
    if not array and len(output.size) == 3:
        raise ProctexError(f"{output.path}: a volume does not fit a picture. Write a .npy file.")
    if not array and output.gradient and output.components is not None:
        raise ProctexError(f"{output.path}: gradients of components need a .npy file.")
    check_image_path(output.path, output.size, output.components or 1)


def _pixels(levels: Floats, output: Output) -> NDArray[Any]:
    """Vectors become red, green, blue and alpha."""
    if levels.shape[2:] == (1,):
        levels = levels[..., 0]
    elif levels.shape[2:] == (2,):
        levels = np.dstack([levels, np.full(levels.shape[:2], 0.5, np.float32)])
    if output.ramp is not None:
        return colorize(levels, output.ramp)
    np.clip(levels, 0, 1, out=levels)
    levels *= 2**output.bits - 1
    return np.asarray(np.rint(levels, out=levels), f"uint{output.bits}")
