"""Draws where a view can see a plane's triangles."""

import moderngl

from proctex.geometry.meshlets import Indices
from proctex.gl.blending import ADDITIVE, blending
from proctex.gl.program import Program
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import library
from proctex.gl.target import Target
from proctex.render.resources.geometry_buffers import DrawRange
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.view import View

_OCCLUDERS = -1


class Coverage(ResourceScope):
    """Its targets have one channel and a depth."""

    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        vertex, fragment = (
            library(f"passes/mirror/coverage.{stage}") for stage in ("vert", "frag")
        )
        self._gl, self._program = gl, self.keep(Program(gl, vertex, fragment))

    def draw_occluders(self, target: Target, meshes: MeshRenderer, view: View, far: float) -> None:
        """Clears the target, and fills its depth with what is opaque and nearer than `far`."""
        part = meshes.geometry.meshlets.part[view.meshlets]
        chosen = ~meshes.has_holes[part] & (view.distances <= far)
        target.clear()
        self._program.set({"u_view_projection": view.view_projection, "u_eye": view.eye})
        self._gl.enable_only(moderngl.DEPTH_TEST | moderngl.CULL_FACE)
        self._draw(meshes, view.meshlets[chosen & ~meshes.two_sided[part]], _OCCLUDERS)
        self._gl.enable_only(moderngl.DEPTH_TEST)
        self._draw(meshes, view.meshlets[chosen & meshes.two_sided[part]], _OCCLUDERS)
        self._gl.enable_only(moderngl.NOTHING)

    def draw_plane(
        self, target: Target, meshes: MeshRenderer, meshlets: Indices, plane: int
    ) -> None:
        """After the occluders. The target is 1 where the plane shows, and 0 elsewhere."""
        target.framebuffer.depth_mask = False
        try:
            target.clear()
            with blending(self._gl, ADDITIVE):
                self._gl.enable(moderngl.DEPTH_TEST)
                self._draw(meshes, meshlets, plane + 1)
        finally:
            target.framebuffer.depth_mask = True

    def _draw(self, meshes: MeshRenderer, meshlets: Indices, number: int) -> None:
        self._program.set({"u_plane": number})
        if meshes.buffers.select(meshlets):
            meshes.buffers.draw(self._program, DrawRange(0, 0, len(meshlets)))
