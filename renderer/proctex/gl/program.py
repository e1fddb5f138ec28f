"""Compiles assembled GLSL, and sets its uniforms."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import moderngl
import numpy as np

from proctex.errors import ProctexError
from proctex.gl.capabilities import capabilities_of
from proctex.gl.diagnosis import explain
from proctex.gl.interrupts import uninterrupted
from proctex.gl.quirks.uniforms_as_varyings import Shader, as_varyings
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import Defines, Line, header, library, without_comments
from proctex.gl.texel_cache import bind_texels
from proctex.gl.texels import Texels
from proctex.gl.uniform_group import UniformGroup, bytes_of


class Program(ResourceScope):
    def __init__(
        self,
        gl: moderngl.Context,
        vertex: Sequence[Line],
        fragment: Sequence[Line],
        defines: Defines | None = None,
    ) -> None:
        super().__init__()
        vertex, fragment = ((*header(defines or {}), *stage) for stage in (vertex, fragment))
        # moderngl's C code calls Python as it links, and crashes if that raises.
        with uninterrupted():
            handle, originals = _link(gl, vertex, fragment)
        self.handle = self.keep(handle)
        self._uniforms = {
            originals.get(name, name): member
            for name in self.handle
            if isinstance(member := self.handle[name], moderngl.Uniform)
        }
        self._gl = gl
        self._groups: dict[str, UniformGroup] = {}

    def uses(self, name: str) -> bool:
        return name in self._uniforms

    def set(self, uniforms: Mapping[str, Any]) -> None:
        """Sets those that the compiler kept. Matrices are NumPy arrays for column vectors."""
        texels = {}
        for name in self._uniforms.keys() & uniforms.keys():
            value, uniform = uniforms[name], self._uniforms[name]
            if isinstance(value, Texels):
                texels[name] = value
            elif isinstance(value, np.ndarray):
                uniform.write(bytes_of(value, uniform.dimension > 4))
            elif isinstance(value, bytes):
                uniform.write(value)
            else:
                uniform.value = value
        if texels:
            self.set(bind_texels(self._gl, dict(sorted(texels.items()))))

    def apply(self, group: UniformGroup) -> None:
        """The same for what differs from the last group of that name, whose uniforms nothing else
        may set."""
        if group.texels:
            self.set(group.texels)  # other programs have had their texture units since
        last = self._groups.get(group.name)
        if group is last:
            return
        self._groups[group.name], known = group, self._uniforms
        for name, value in group.changes_from(last):
            if name in known:
                if type(value) is bytes:
                    known[name].write(value)
                else:
                    known[name].value = value


class FullscreenPass(Program):
    """A fragment shader that runs once for every pixel of the target."""

    def __init__(
        self, gl: moderngl.Context, fragment: str | Sequence[Line], defines: Defines | None = None
    ) -> None:
        lines = library(fragment) if isinstance(fragment, str) else fragment
        super().__init__(gl, library("passes/common/fullscreen.vert"), lines, defines)
        self._triangle = self.keep(gl.vertex_array(self.handle, []))

    def draw(self, uniforms: Mapping[str, Any] | None = None, **textures: Any) -> None:
        """Draws into the framebuffer in use. Keyword arguments are samplers."""
        self.set({**(uniforms or {}), **bind_textures(textures)})
        self._triangle.render(vertices=3)


def bind_textures(textures: Mapping[str, moderngl.Texture], first: int = 0) -> dict[str, int]:
    """Gives each a texture unit, and returns the samplers' uniforms."""
    for unit, texture in enumerate(textures.values(), first):
        texture.use(unit)
    return {name: unit for unit, name in enumerate(textures, first)}


def _link(
    gl: moderngl.Context, vertex: Shader, fragment: Shader
) -> tuple[moderngl.Program, dict[str, str]]:
    """The program, and the name that each renamed uniform had."""
    if capabilities_of(gl).quirks.uniforms_as_varyings:
        # There may be too many for varyings; and an error is better explained in the plain source.
        with suppress(moderngl.Error):
            sending, receiving, originals = as_varyings(vertex, fragment)
            return gl.program(without_comments(sending), without_comments(receiving)), originals
    try:
        return gl.program(without_comments(vertex), without_comments(fragment)), {}
    except moderngl.Error as error:
        stage = vertex if "vertex_shader" in str(error) else fragment
        raise ProctexError(explain(str(error), stage)) from None
