"""Fills a result a chunk at a time, so that neither the driver's limits nor memory matter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.noise.checks import Axes, Floats
from proctex.noise.evaluator import CHUNK, OutputLayout, evaluating
from proctex.noise.field import Field
from proctex.noise.result import Result
from proctex.support.progress import tracked

# The kinds that cost little more than a fragment does.
_CHEAP = ("white", "value", "perlin", "value_gradient", "simplex", "flow")
# Four rows at once save a fifth of the time, and take twice as long to compile.
_LEAST_FOR_BLOCKS = 2**21
_LONGEST_SHARED_STEP = 1 / 200  # of a cell, from texel to texel: see simplex_block.glsl


def fill_from_points(field: Field, rows: NDArray[Any], result: Result) -> None:
    with evaluating() as evaluator:
        program = evaluator.program(field, OutputLayout(0, result.curl, result.gradient))
        for start, width, height in tracked("noise", list(_runs(len(rows)))):
            run = slice(start, start + width * height)
            evaluator.upload(_wrapped(rows[run], field.lengths).reshape(height, width, -1))
            for component in range(result.components):
                program.set({"component": component})
                arrays = result.of_component(component)
                evaluator.draw(program, [each[run].reshape(height, width, -1) for each in arrays])


def fill_from_grid(field: Field, sides: Sequence[int], result: Result) -> None:
    depth, height, width = (1, 1, *sides)[-3:]
    rows = depth * height
    layout = _grid_layout(field, len(sides), rows, width, result)
    if rows == 1:
        _fill_row(field, replace(layout, fold_width=CHUNK[0]), width, result)
        return
    block = layout.rows_at_once
    across, down = layout.columns_at_once * CHUNK[0], block * CHUNK[1]
    with evaluating() as evaluator:
        program = evaluator.program(field, layout)
        program.set({"grid_height": height})
        for top in tracked("noise", range(0, rows, down)):
            for left, component in product(range(0, width, across), range(result.components)):
                start = (left, top % height, top // height)
                program.set({"grid_start": start, "component": component})
                outputs = [
                    each.reshape(rows, width, -1)[row : top + down : block, left : left + across]
                    for each in result.of_component(component)
                    for row in range(top, min(top + block, rows))
                ]
                evaluator.draw(program, outputs, layout.columns_at_once)


def _fill_row(field: Field, layout: OutputLayout, width: int, result: Result) -> None:
    """It is folded into rectangles, as a driver shades blocks of fragments several rows high."""
    with evaluating() as evaluator:
        program = evaluator.program(field, layout)
        program.set({"grid_height": 1})
        for start, across, rows in tracked("noise", list(_runs(width))):
            for component in range(result.components):
                program.set({"grid_start": (start, 0, 0), "component": component})
                runs = (it[start : start + across * rows] for it in result.of_component(component))
                outputs = [run.reshape(rows, across, -1) for run in runs]
                evaluator.draw(program, outputs, layout.columns_at_once)


def _grid_layout(field: Field, axes: int, rows: int, width: int, result: Result) -> OutputLayout:
    cheap = field.kind in _CHEAP and field.options["octaves"] == 1 and not field.options["warp"]
    if result.curl or result.gradient or not cheap:
        return OutputLayout(axes, result.curl, result.gradient)
    large = rows * width >= _LEAST_FOR_BLOCKS and rows >= 4 * CHUNK[1]
    is_fine = max(map(abs, field.frequency)) <= _LONGEST_SHARED_STEP
    shares = large and is_fine and (field.kind, field.dimensions) == ("simplex", 2)
    return OutputLayout(axes, False, False, 4, 4 if large else 1, shares_lookup=shares)


def _runs(count: int) -> Iterator[tuple[int, int, int]]:
    """The start, width and height of rectangles that hold `count` points between them."""
    start = 0
    while start < count:
        width = min(count - start, CHUNK[0])
        height = min((count - start) // width, CHUNK[1])
        yield start, width, height
        start += width * height


def _wrapped(rows: NDArray[Any], lengths: Axes) -> Floats:
    """Whole periods are taken off in float64, so that they are exact at any distance."""
    if any(lengths):
        rows = rows.astype(np.float64)
        for axis, length in zip(rows.T, lengths, strict=True):
            if length:
                axis -= length * np.floor(axis / length)
                np.clip(axis, 0, length, out=axis)
    return np.ascontiguousarray(rows, np.float32)
