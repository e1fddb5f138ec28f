"""The programs that compute light, each compiled when it is first needed."""

import moderngl

from proctex.gl.program import FullscreenPass, Program
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import library

_SHARED_VERTEX_SHADERS = {"lightmap/peel": "lightmap/mapped", "probe/capture": "lightmap/mapped"}


class LightmapPrograms(ResourceScope):
    """A name is a path in shaders/passes, without its suffix."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self._gl = gl
        self._fullscreen: dict[str, FullscreenPass] = {}
        self._meshes: dict[str, Program] = {}

    def fullscreen(self, name: str) -> FullscreenPass:
        if name not in self._fullscreen:
            self._fullscreen[name] = self.keep(FullscreenPass(self._gl, f"passes/{name}.frag"))
        return self._fullscreen[name]

    def mesh(self, name: str) -> Program:
        if name not in self._meshes:
            vertex = library(f"passes/{_SHARED_VERTEX_SHADERS.get(name, name)}.vert")
            fragment = library(f"passes/{name}.frag")
            self._meshes[name] = self.keep(Program(self._gl, vertex, fragment))
        return self._meshes[name]
