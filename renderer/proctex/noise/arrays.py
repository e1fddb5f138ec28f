"""Noise at given points and on grids."""

import math
from collections.abc import Sequence
from typing import Any, Literal, overload

from numpy.typing import ArrayLike

from proctex.errors import ProctexError
from proctex.generators.recipe import generator_named
from proctex.noise.checks import Floats, finite_span, is_sequence, real_array, whole
from proctex.noise.chunks import fill_from_grid, fill_from_points
from proctex.noise.field import grid_field, point_field
from proctex.noise.generated import generated_grid
from proctex.noise.result import Result


@overload
def sample(
    kind: str, points: ArrayLike, *, gradient: Literal[False] = False, **options: Any
) -> Floats: ...
@overload
def sample(
    kind: str, points: ArrayLike, *, gradient: Literal[True], **options: Any
) -> tuple[Floats, Floats]: ...
def sample(
    kind: str,
    points: ArrayLike,
    *,
    gradient: bool = False,
    curl: bool = False,
    components: int | None = None,
    **options: Any,
) -> Floats | tuple[Floats, Floats]:
    """Noise at `points` of shape (..., D), as float32 of shape (...).

    A cell is 1 / `frequency` units wide, and the noise repeats every `period` units. With
    `gradient`, the result is a pair whose second is (..., D); with `curl`, it is (..., D) alone;
    `components` adds an axis of unrelated noises. docs/noise.md lists the other options.
    """
    array = real_array("points", points)
    if array.shape == (0,):
        array = array.reshape(0, 2)
    if array.ndim == 0 or not 1 <= array.shape[-1] <= 4:
        raise ProctexError(
            f"points has the shape {array.shape}, whose last number must be the dimension, 1 to "
            "4. For points on a line, give points[..., None]."
        )
    field = point_field(kind, array.shape[-1], "points", options)
    result = Result(field, "points", array.shape[:-1], gradient, curl, components)
    rows = array.reshape(-1, field.dimensions)
    spans = [max(map(abs, finite_span("points", axis))) for axis in rows.T]
    field.check_reach(
        "points", [length or far for far, length in zip(spans, field.lengths, strict=True)]
    )
    if len(rows):
        fill_from_points(field, rows, result)
    return result.arrays()


@overload
def grid(
    kind: str, shape: int | Sequence[int], *, gradient: Literal[False] = False, **options: Any
) -> Floats: ...
@overload
def grid(
    kind: str, shape: int | Sequence[int], *, gradient: Literal[True], **options: Any
) -> tuple[Floats, Floats]: ...
def grid(
    kind: str,
    shape: int | Sequence[int],
    *,
    gradient: bool = False,
    curl: bool = False,
    components: int | None = None,
    **options: Any,
) -> Floats | tuple[Floats, Floats]:
    """Noise at the centres of a grid's texels, as float32 of `shape`: (W,), (H, W) or (D, H, W).

    `frequency`, 8 unless given, is the number of square cells across the width, or one number for
    each of x, y and z. `period` and `offset` count cells, and `tile` makes the whole grid a period.
    Gradients are per texel. The other options are those of `sample`.

    The kinds "reaction_diffusion" and "midpoint" are 2D, run from 0 to 1, and always tile.
    """
    given: Any = shape
    sides = tuple(whole("shape", side, 0) for side in (given if is_sequence(given) else [given]))
    if not 1 <= len(sides) <= 3:
        raise ProctexError(f"shape has {len(sides)} dimensions. Give (W,), (H, W) or (D, H, W).")
    if generator := generator_named(kind):
        vectors = {"gradient": gradient, "curl": curl, "components": components}
        return generated_grid(generator, sides, options | {k: v for k, v in vectors.items() if v})
    field = grid_field(kind, sides[::-1], options)
    result = Result(field, "shape (the size)", sides, gradient, curl, components)
    field.check_reach("frequency", [*sides[::-1], *[0] * (field.dimensions - len(sides))])
    if math.prod(sides):
        fill_from_grid(field, sides, result)
    return result.arrays()
