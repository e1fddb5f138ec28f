"""The programs that compute light, each compiled when it is first needed."""

import moderngl

from proctex.gl.owner import Owner
from proctex.gl.program import Program, ScreenPass
from proctex.gl.source import library

_VERTEX_STAGES = {"peel": "mapped", "glance": "mapped"}


class Kit(Owner):
    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self._gl = gl
        self._screens: dict[str, ScreenPass] = {}
        self._meshes: dict[str, Program] = {}

    def screen(self, name: str) -> ScreenPass:
        if name not in self._screens:
            self._screens[name] = self.keep(ScreenPass(self._gl, f"passes/light/{name}.frag"))
        return self._screens[name]

    def mesh(self, name: str) -> Program:
        if name not in self._meshes:
            vertex = library(f"passes/light/{_VERTEX_STAGES.get(name, name)}.vert")
            fragment = library(f"passes/light/{name}.frag")
            self._meshes[name] = self.keep(Program(self._gl, vertex, fragment))
        return self._meshes[name]
