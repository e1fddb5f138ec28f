"""A scene's instances on the GPU: the prototypes in buffers, and the copies in textures."""

from functools import cached_property
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.gl.program import Program, bind_textures
from proctex.gl.quirks.texture_sizes import not_power_of_two
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import library
from proctex.gl.uniform_group import UniformGroup
from proctex.render.instancing.culling import Shown
from proctex.render.instancing.instance_set import InstanceSet
from proctex.render.instancing.prototype import ATTRIBUTES

_A_ROW = 512  # records in a row of a texture, as in placement.glsl
# The light and a material's maps have the units before it. Unit 15 must stay free: on a driver of
# sixteen, moderngl binds there any texture whose settings it changes.
_FIRST_UNIT = 11
_RECORD = 16  # bytes of a_copy


class InstanceBuffers(ResourceScope):
    def __init__(self, gl: moderngl.Context, instances: InstanceSet) -> None:
        super().__init__()
        self._gl, prototypes = gl, instances.prototypes
        pairs = zip(prototypes, instances.first_vertices.tolist(), strict=False)
        triangles = [each.triangles + first for each, first in pairs]
        firsts = np.cumsum([0, *map(len, triangles)])
        self._starts = [
            (it.starts + at).tolist() for it, at in zip(prototypes, firsts, strict=False)
        ]
        self._vertices = self.keep(gl.buffer(np.concatenate([it.vertices for it in prototypes])))
        self._indices = self.keep(gl.buffer(np.concatenate(triangles)))
        self._shown = self.keep(gl.buffer(reserve=_RECORD * len(instances), dynamic=True))
        self._uniforms = [
            [
                UniformGroup(
                    "level", {"u_outline": np.append(it.half, it.reach), "u_level_error": error}
                )
                for error in it.errors.tolist()
            ]
            for it in prototypes
        ]
        self._arrays: dict[Program, moderngl.VertexArray] = {}
        self._textures: dict[str, moderngl.Texture] = {}
        self.versions: dict[str, object] = {}  # of what each texture holds
        self.assign_reflection_rows(np.zeros(len(instances)))

    @cached_property
    def depth_only(self) -> Program:
        stages = map(library, ("passes/instancing/depth.vert", "passes/shadow/depth.frag"))
        return self.keep(Program(self._gl, next(stages), next(stages)))

    def store(self, name: str, records: NDArray[Any], version: object) -> None:
        """Puts records (n, texels, 4) in the texture that the shaders know by this name."""
        count, texels, _ = records.shape
        across, rows = min(count, _A_ROW), -(count // -_A_ROW)
        if name not in self._textures:
            size = not_power_of_two(across * texels, rows)
            self._textures[name] = self.keep(self._gl.texture(size, 4, dtype="f4"))
            self._textures[name].filter = moderngl.NEAREST, moderngl.NEAREST
        padded = np.zeros((rows * across, texels, 4), np.float32)
        padded[:count] = records
        self._textures[name].write(padded, (0, 0, across * texels, rows))
        self.versions[name] = version

    def assign_reflection_rows(self, rows: NDArray[Any]) -> None:
        """For each copy, its probe's row in the table of sources."""
        self.store("u_copy_reflection", np.repeat(rows, 4).reshape(-1, 1, 4), None)

    def select(self, shown: Shown) -> dict[str, int]:
        """Makes these the copies to draw, in this order, and gives the samplers' uniforms."""
        self._shown.write(np.column_stack([shown.detail, shown.copy.astype(np.float32)]))
        return bind_textures(self._textures, _FIRST_UNIT)

    def draw(self, program: Program, prototype: int, level: int, copies: range, mode: int) -> None:
        """`copies` counts among those that were selected."""
        if program not in self._arrays:
            used = [name for name in ATTRIBUTES if program.handle.get(name, None) is not None]
            layout = (f"{count}{'f' if it in used else 'x4'}" for it, count in ATTRIBUTES.items())
            content = [(self._vertices, " ".join(layout), *used), (self._shown, "4f/i", "a_copy")]
            self._arrays[program] = self._gl.vertex_array(program.handle, content, self._indices)
        array, (first, end) = self._arrays[program], self._starts[prototype][level : level + 2]
        program.apply(self._uniforms[prototype][level])
        # OpenGL 3.3 has no base instance.
        location, offset = program.handle["a_copy"].location, _RECORD * copies.start  # type: ignore[union-attr]
        array.bind(location, "f", self._shown, "4f", offset=offset, stride=_RECORD, divisor=1)
        array.render(mode, 3 * (end - first), 3 * first, len(copies))

    def forget_programs(self) -> None:
        """Call before releasing a program that was drawn with."""
        while self._arrays:
            self._arrays.popitem()[1].release()

    def release(self) -> None:
        self.forget_programs()
        super().release()
