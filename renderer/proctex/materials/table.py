"""A table texture: an image, an array or a generator's pattern, as the value of a parameter."""

import hashlib
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.errors import ProctexError, choose, warn
from proctex.generators.growth import generated
from proctex.generators.recipe import SETTINGS, Recipe, parse_call, recipe_of
from proctex.gl.texels import Texels
from proctex.materials.table_files import Samples, read_samples
from proctex.materials.table_levels import MOST_TEXELS, first_shape, mip_levels
from proctex.support.lookup import resolve

MOST_TABLES = 8  # in one material. OpenGL 3.3 promises 16 textures, and the engine needs the rest.

_MOST_GIVEN = 4 * MOST_TEXELS
_GENERATED_SIDE = 512
_ADVICE = (
    'Give an image, a .npy file or an array, or a generator such as "reaction_diffusion(seed=2)".'
)


@dataclass(frozen=True)
class Table(Texels):
    """As it was when read. Its repr says what it holds and no more, and serves in cache keys."""

    contents: str | Recipe  # a digest, or how to make them
    is_color: bool
    path: Path | None = field(default=None, repr=False)
    call: str = field(default="", repr=False, compare=False)  # the recipe, as it was given
    stored: Samples | None = field(default=None, repr=False, compare=False)

    @property
    def samples(self) -> Samples:
        """(rows, columns, channels), after the slices if it has any. The top row comes first."""
        if self.stored is None:
            assert isinstance(self.contents, Recipe)
            object.__setattr__(self, "stored", generated(self.contents)[..., None])
        assert self.stored is not None
        return self.stored

    @property
    def name(self) -> str:
        return str(self.path or self.call or f"an array of {self.samples.shape[:-1]}")

    def suits(self, dimensions: int, is_color: bool) -> bool:
        if isinstance(self.contents, Recipe):
            return dimensions == 2
        return self.is_color == is_color and self.samples.ndim == dimensions + 1

    def levels(self) -> Iterator[NDArray[np.floating[Any]]]:
        return mip_levels(self.samples, self.is_color)

    def __getstate__(self) -> dict[str, Any]:
        # Another driver would round otherwise, and grow another pattern.
        return vars(self) | {"stored": self.samples}


def table_files(values: Iterable[object]) -> list[Path]:
    """Those that the tables among some parameters' values were read from."""
    return [each.path for each in values if isinstance(each, Table) and each.path]


def table_of(given: object, dimensions: int, is_color: bool, folder: Path) -> Table:
    """`given` is a path from `folder`, an array, or a generator's options as text or a mapping."""
    if isinstance(given, Table):
        if given.suits(dimensions, is_color):
            return given
        given = given.call or given.path or given.samples
    if isinstance(given, str):
        given = given.strip()
        if len(given) > 1 and given[0] == given[-1] and given[0] in "\"'":
            given = given[1:-1]
        given = parse_call(given) or given
    if isinstance(given, Mapping):
        return _from_generator(given, dimensions)
    if given is None or isinstance(given, int | float) or (isinstance(given, str) and not given):
        raise ProctexError(f"it is {given!r}. {_ADVICE}")
    path = None
    if isinstance(given, str | os.PathLike):
        path = resolve(os.path.expanduser(given), folder)  # noqa: PTH111 (never raises)
        if not (path.suffix or os.path.lexists(path)):
            raise ProctexError(f"it is {given!r}. {_ADVICE}")
    samples = read_samples(path or given, _MOST_GIVEN)
    try:
        samples = _checked(_with_channels(samples, dimensions))
    except ProctexError as error:
        raise ProctexError(f"{path}: {error}" if path else str(error)) from None
    digest = hashlib.sha256(repr((samples.shape, samples.dtype.str)).encode())
    digest.update(samples.data)
    table = Table(digest.hexdigest(), is_color, path, stored=samples)
    if (kept := first_shape(samples.shape[:-1])) != samples.shape[:-1]:
        size = "×".join(map(str, kept[::-1]))
        warn(f"{table.name}: a table has at most {MOST_TEXELS:,} texels, so it is used at {size}.")
    return table


def _from_generator(given: Mapping[str, Any], dimensions: int) -> Table:
    options = dict(given)
    if "kind" not in options:
        raise ProctexError(f"it names no kind. Give kind = {' or '.join(map(repr, SETTINGS))}.")
    kind = choose("kind", str(options.pop("kind")).replace("-", "_"), SETTINGS)
    if dimensions != 2:
        raise ProctexError(f"{kind} makes a 2D table, and this one is 3D. Give a .npy file.")
    call = f"{kind}({', '.join(f'{name}={value}' for name, value in options.items())})"
    side = options.pop("size", _GENERATED_SIDE)
    return Table(recipe_of(kind, (side, side), options), False, call=call.removesuffix("()"))


def _with_channels(samples: Samples, dimensions: int) -> Samples:
    shape = samples.shape
    if samples.ndim == 1 and dimensions == 2:
        samples = samples[None]
    if samples.ndim == dimensions:
        samples = samples[..., None]
    if samples.ndim != dimensions + 1 or samples.shape[-1] > 4 or not samples.size:
        axes = "rows, columns" if dimensions == 2 else "slices, rows, columns"
        raise ProctexError(
            f"its shape is {shape}, and a sampler{dimensions}D takes ({axes}), or ({axes}, "
            "channels) with one to four channels."
        )
    return samples


def _checked(samples: Samples) -> Samples:
    """A copy, as unsigned integers of one or two bytes, or else as float32."""
    kind, size = samples.dtype.kind, samples.dtype.itemsize
    if kind == "u" and size <= 2:
        return np.array(samples, f"u{size}", order="C")
    with np.errstate(over="ignore", invalid="ignore"):
        values = np.array(samples, np.float32, order="C")
    if not (sound := np.abs(values) <= 1e30).all():
        place = [int(at) for at in np.unravel_index(np.argmin(sound), sound.shape)]
        raise ProctexError(
            f"it holds {samples[tuple(place)]} at {place[:-1]}. Give finite numbers of at most "
            "1e30; numpy.nan_to_num replaces NaN."
        )
    return values
