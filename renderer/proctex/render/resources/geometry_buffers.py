"""A scene's triangles in GPU buffers."""

from operator import sub
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import TRIANGLES, Indices
from proctex.gl.program import Program
from proctex.gl.quirks.early_flush import early_flush
from proctex.gl.resource_scope import ResourceScope
from proctex.render.instancing.instance_buffers import InstanceBuffers
from proctex.render.reflections.glossy_surfaces import GlossySurfaces, find_glossy_surfaces
from proctex.render.resources.packed_geometry import ATTRIBUTES, PackedGeometry

_FLUSH_AFTER = 400  # meshlets


class DrawRange(NamedTuple):
    """Consecutive meshlets of one part in the index buffer."""

    part: int
    first: int
    meshlets: int


class GeometryBuffers(ResourceScope):
    def __init__(self, gl: moderngl.Context, geometry: PackedGeometry) -> None:
        super().__init__()
        self.gl = gl
        self.geometry = geometry
        self._vertices = self.keep(gl.buffer(geometry.vertices))
        self._indices = self.keep(gl.buffer(reserve=geometry.meshlets.indices.nbytes, dynamic=True))
        self._flush, self._unflushed = early_flush(gl), 0
        self._arrays: dict[Program, moderngl.VertexArray] = {}
        self._reflections = self.keep(gl.buffer(reserve=4 * len(geometry.vertices)))  # a_reflection
        self._morphs = self.keep(gl.buffer(geometry.levels.morphs if geometry.levels else bytes(8)))
        self._is_glossy: NDArray[np.bool_] | None = None
        self._glossy: GlossySurfaces | None = None
        self.assign_reflection_rows(None)
        self.instanced = (
            self.keep(InstanceBuffers(gl, geometry.instances)) if geometry.instances else None
        )

    def glossy_surfaces(self, is_glossy: NDArray[np.bool_]) -> GlossySurfaces | None:
        """Those of these parts. They are the same object for as long as the parts are the same."""
        if self._is_glossy is None or (self._is_glossy != is_glossy).any():
            self._glossy, self._is_glossy = (
                find_glossy_surfaces(self.geometry.proxy, is_glossy),
                is_glossy.copy(),
            )
            self.assign_reflection_rows(None)
        return self._glossy

    def assign_reflection_rows(self, rows: Indices | None) -> None:
        """For each glossy patch, its front's and its back's rows in the table of sources."""
        values = np.zeros((len(self.geometry.vertices), 4), np.uint8)
        if glossy := self._glossy:
            values[glossy.vertices, 2] = glossy.on_vertices(glossy.plane + 1)
            values[glossy.vertices, :2] = 0 if rows is None else glossy.on_vertices(rows)
            if levels := self.geometry.levels:
                values = values.take(levels.proxy_vertex, axis=0)
        self._reflections.write(values)

    def select(self, meshlets: Indices, kinds: Indices | None = None) -> list[DrawRange]:
        """Puts these meshlets in the index buffer, in this order, in place of any before. Those
        of different `kinds` share no range."""
        if not len(meshlets):
            return []
        self._indices.write(self.geometry.meshlets.indices.take(meshlets, axis=0))
        part = self.geometry.meshlets.part[meshlets]
        changes = part[1:] != part[:-1]
        if kinds is not None:
            changes |= kinds[1:] != kinds[:-1]
        starts = [0, *(changes.nonzero()[0] + 1).tolist()]
        counts = map(sub, [*starts[1:], len(part)], starts)
        return list(map(DrawRange, part[starts].tolist(), starts, counts))

    def draw(self, program: Program, draw_range: DrawRange, mode: int = moderngl.TRIANGLES) -> None:
        if program not in self._arrays:
            self._arrays[program] = self._bind(program)
        corners = 3 * TRIANGLES
        self._arrays[program].render(
            mode, draw_range.meshlets * corners, draw_range.first * corners
        )
        self._unflushed += draw_range.meshlets
        if self._unflushed > _FLUSH_AFTER:
            self._unflushed = 0
            self._flush()

    def forget_programs(self) -> None:
        """Call before releasing a program that was drawn with."""
        if self.instanced:
            self.instanced.forget_programs()
        while self._arrays:
            self._arrays.popitem()[1].release()

    def release(self) -> None:
        self.forget_programs()
        super().release()

    def _bind(self, program: Program) -> moderngl.VertexArray:
        attributes = ATTRIBUTES | dict.fromkeys(self.geometry.optional, 4)
        used = [name for name in attributes if program.handle.get(name, None) is not None]
        layout = " ".join(
            f"{floats}f" if name in used else f"{floats}x4" for name, floats in attributes.items()
        )
        content = [(self._vertices, layout, *used)]
        if program.handle.get("a_reflection", None) is not None:
            content.append((self._reflections, "4u1", "a_reflection"))
        if program.handle.get("a_morph", None) is not None:
            content.append((self._morphs, "4f2" if self.geometry.levels else "4f2/r", "a_morph"))
        return self.gl.vertex_array(program.handle, content, self._indices)
