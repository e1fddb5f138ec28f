"""Runs fields on a context of its own, which lives as long as the process."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from typing import Any

import moderngl
import numpy as np

from proctex.gl.context import Context
from proctex.gl.error_check import DriverError, check_context
from proctex.gl.program import FullscreenPass
from proctex.gl.source import library
from proctex.gl.target import Size, Target
from proctex.noise.checks import Floats
from proctex.noise.field import Field
from proctex.noise.source import field_source, specialised, uniforms_of

# Every OpenGL 3.3 driver takes a texture of this size.
CHUNK: Size = (1024, 128)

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
    bands_at_once: int = 1


class Evaluator:
    def __init__(self) -> None:
        self.context = Context()
        self._programs: dict[object, FullscreenPass] = {}  # the most recently used last
        self._targets: dict[tuple[str, ...], Target] = {}
        self._points: dict[int, moderngl.Texture] = {}

    def program(self, field: Field, layout: OutputLayout) -> FullscreenPass:
        """With the field's uniforms set."""
        uniforms = uniforms_of(field)
        constants = {name: value for name, value in uniforms.items() if _is_fixed(name, value)}
        constants |= asdict(layout)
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
            self._targets[formats] = Target(self.context.gl, CHUNK, formats)
        framebuffer = self._targets[formats].framebuffer
        rows, columns, _ = outputs[0].shape
        fragments = -(-columns // columns_at_once)
        framebuffer.viewport = (0, 0, fragments, rows)
        framebuffer.use()
        program.draw()
        for attachment, (output, count) in enumerate(zip(outputs, counts, strict=True)):
            shape = (len(output), fragments * columns_at_once, output.shape[2])
            in_place = output.flags.c_contiguous and output.shape == shape
            read = output if in_place else np.empty(shape, np.float32)
            framebuffer.read_into(read, (0, 0, fragments, len(read)), count, attachment, dtype="f4")
            if not in_place:
                output[...] = read[:, :columns]

    def upload(self, points: Floats) -> None:
        """Puts (rows, columns, D) points where the programs read them."""
        rows, columns, dimensions = points.shape
        if dimensions not in self._points:
            self._points[dimensions] = self.context.gl.texture(CHUNK, dimensions, dtype="f4")
        self._points[dimensions].write(points, (0, 0, columns, rows))
        self._points[dimensions].use(0)

    def _compile(self, field: Field, constants: Mapping[str, Any]) -> FullscreenPass:
        source = field_source(field.kind, frozenset({"noise_at", "noise_curl"}))
        lines = (*source, *library("passes/noise/evaluate.frag"))
        return FullscreenPass(self.context.gl, specialised(lines, field.dimensions, constants))


def _is_fixed(name: str, value: Any) -> bool:
    if name in _IDLE:
        return not np.any(np.subtract(value, _IDLE[name]))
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
