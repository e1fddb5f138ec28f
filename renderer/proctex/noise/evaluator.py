"""Runs fields on a context of its own, which lives as long as the process."""

import ctypes
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import moderngl
import numpy as np
from numpy.lib.stride_tricks import as_strided

from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import Context
from proctex.gl.error_check import DriverError, check_context
from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.loader import gl_function
from proctex.gl.source import library
from proctex.gl.target import Size, Target
from proctex.noise.checks import Floats
from proctex.noise.field import Field
from proctex.noise.source import field_source, specialised, uniforms_of

# Every OpenGL 3.3 driver takes a texture of this size.
CHUNK: Size = (1024, 128)
# Texels more in a target's row. Rows a power of two apart compete for the same places in a
# processor's cache, which costs a software driver an eighth of a cheap grid's time.
_PADDING = 20

_Viewport = tuple[int, int, int, int]

_GL_PACK_ROW_LENGTH = 0x0D02
_MOST_PROGRAMS = 64
# At these values a uniform is made a constant, so that the compiler drops the work it governs.
_IDLE = {"noise_octaves": 1, "noise_warp": 0, "noise_variant": 0, "noise_period": 0}


@dataclass(frozen=True)
class OutputLayout:
    """What a program reads and writes: constants in passes/noise/evaluate.frag."""

    grid_axes: int
    wants_curl: bool
    wants_gradient: bool
    columns_at_once: int = 1
    rows_at_once: int = 1
    fold_width: int = 0
    shares_lookup: bool = False  # see passes/noise/simplex_block.glsl


class Evaluator:
    def __init__(self) -> None:
        self.context = Context()
        self._programs: dict[object, FullscreenPass] = {}  # the most recently used last
        self._targets: dict[tuple[str, ...], Target] = {}
        self._points: dict[int, moderngl.Texture] = {}
        self._row_length = 0
        with self.context.current() as gl:
            self._pixel_store = gl_function(gl, "glPixelStorei", ctypes.c_uint, ctypes.c_int)

    def program(self, field: Field, layout: OutputLayout) -> FullscreenPass:
        """With the field's uniforms set."""
        uniforms = uniforms_of(field)
        constants = {name: value for name, value in uniforms.items() if _is_fixed(name, value)}
        constants |= vars(layout)
        key = (field.kind, *constants.items())
        program = self._programs.pop(key, None) or self._compile(field, constants)
        self._programs[key] = program
        if len(self._programs) > _MOST_PROGRAMS:
            self._programs.pop(next(iter(self._programs))).release()
        program.set(uniforms)
        return program

    def draw(
        self, program: FullscreenPass, outputs: Sequence[Floats], columns_at_once: int = 1
    ) -> None:
        """Fills one (rows, columns, width) array from each of the program's outputs.

        The first is the largest.
        """
        counts = [output.shape[2] * columns_at_once for output in outputs]
        # Three floats are not a format that every driver can draw into.
        formats = tuple(f"{4 if count == 3 else count}f4" for count in counts)
        if formats not in self._targets:
            gl = self.context.gl
            width = min(CHUNK[0] + _PADDING, capabilities_of(gl).largest_side)
            self._targets[formats] = Target(gl, (width, CHUNK[1]), formats)
        framebuffer = self._targets[formats].framebuffer
        rows, columns, _ = outputs[0].shape
        fragments = -(-columns // columns_at_once)
        framebuffer.viewport = (0, 0, fragments, rows)
        framebuffer.use()
        program.draw()
        # Each copy empties the processor's caches, so Python is slow between them, and does little.
        places = [self._place(output, columns_at_once) for output in outputs]
        try:
            for attachment, (place, row_length, viewport) in enumerate(places):
                self._set_row_length(row_length)
                framebuffer.read_into(place, viewport, counts[attachment], attachment, dtype="f4")
        finally:
            self._set_row_length(0)
        for output, (place, _, _) in zip(outputs, places, strict=True):
            if place.ndim > 1:
                output[...] = place[:, :columns]

    def upload(self, points: Floats) -> None:
        """Puts (rows, columns, D) points where the programs read them."""
        rows, columns, dimensions = points.shape
        if dimensions not in self._points:
            self._points[dimensions] = self.context.gl.texture(CHUNK, dimensions, dtype="f4")
        self._points[dimensions].write(points, (0, 0, columns, rows))
        self._points[dimensions].use(0)

    def _place(self, output: Floats, columns_at_once: int) -> tuple[Floats, int, _Viewport]:
        """Where to read an output into, the texels from row to row there, and the viewport.

        It is the output's own memory, as a flat array, if OpenGL can skip from row to row in that.
        """
        rows, columns, width = output.shape
        fragments, texel = -(-columns // columns_at_once), width * columns_at_once
        viewport = (0, 0, fragments, rows)
        if columns % columns_at_once == 0:
            if output.flags.c_contiguous:
                return output.ravel(), 0, viewport
            row_length, rest = divmod(output.strides[0], texel * output.itemsize)
            if self._pixel_store and not rest and output[0].flags.c_contiguous:
                span = ((rows - 1) * row_length + fragments) * texel
                return as_strided(output, (span,), (output.itemsize,)), row_length, viewport
        return np.empty((rows, fragments * columns_at_once, width), np.float32), 0, viewport

    def _set_row_length(self, texels: int) -> None:
        if self._pixel_store and texels != self._row_length:
            self._pixel_store(_GL_PACK_ROW_LENGTH, texels)
            self._row_length = texels

    def _compile(self, field: Field, constants: Mapping[str, Any]) -> FullscreenPass:
        shares = constants["shares_lookup"]
        basis = "passes/noise/simplex_block.glsl" if shares else ""
        source = field_source(field.kind, frozenset({"noise_at", "noise_curl"}), basis)
        lines = (*source, *library("passes/noise/evaluate.frag"))
        fixed = specialised(lines, field.dimensions, constants)
        return FullscreenPass(self.context.gl, fixed, {"PROCTEX_SHARED_LOOKUP": int(shares)})


def _is_fixed(name: str, value: Any) -> bool:
    if name in _IDLE:
        return all(each == _IDLE[name] for each in (value if isinstance(value, tuple) else [value]))
    return isinstance(value, str | bool) or name == "noise_dimensions"


_shared: Evaluator | None = None
_making = threading.Lock()


@contextmanager
def evaluating() -> Iterator[Evaluator]:
    """The process's evaluator, for this thread alone. The caller's context is set aside."""
    global _shared
    with _making:
        if not _shared or _shared.context.released:
            _shared = Evaluator()
        evaluator = _shared
    try:
        with evaluator.context.current() as gl:
            yield evaluator
            check_context(gl)
    except DriverError:
        evaluator.context.release()  # the next call starts afresh
        raise
