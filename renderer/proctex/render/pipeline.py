"""Scene to pixels, in a context that the caller owns. Every kind of output draws through this."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.early_flush import flusher
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.frame_request import FrameRequest, view_of
from proctex.render.guard_band import GuardBand
from proctex.render.layers import LIT
from proctex.render.lighting.lighting import Lighting
from proctex.render.render_list import build_render_list
from proctex.render.resources.geometry_buffers import DrawRange, GeometryBuffers, blend_over
from proctex.render.resources.geometry_cache import packed_geometry_of
from proctex.render.resources.mesh_renderer import FLAT_LOD, MeshRenderer
from proctex.render.resources.precompiler import Precompiler
from proctex.render.resources.program_cache import ProgramCache
from proctex.render.sampling import pixel_offset
from proctex.render.targets import RenderTargets
from proctex.scene.scene import Scene

_BACKGROUNDS = {"depth": np.inf, "material": -1.0}
# Jitter already averages over the pixel; a full footprint on top of it would blur.
_LEAST_FOOTPRINT = 0.5


class Pipeline(ResourceScope):
    """Keeps the last scene on the GPU.

    A scene made with `dataclasses.replace` from the last one keeps its buffers and sky light, as
    long as its parts and mappings are the same. The targets returned last until the next call.
    """

    def __init__(self, gl: moderngl.Context, precompile: bool = True) -> None:
        super().__init__()
        self.gl = gl
        self.program_cache = self.keep(ProgramCache(gl))
        self.lighting = self.keep(Lighting(gl))
        self._targets = self.keep(RenderTargets(gl))
        self._sky = self.keep(FullscreenPass(gl, "passes/sky/sky.frag"))
        self._precompiler = self.keep(Precompiler(gl)) if precompile else None
        self._flush = flusher(gl)
        self._guard_band = GuardBand(gl)
        self._meshes: MeshRenderer | None = None

    def draw(self, scene: Scene, request: FrameRequest) -> Target:
        """One sample a pixel. Beauty is 8-bit sRGB with smoothed edges; the rest are floats."""
        target = self._sample(scene, request, 0, (0.0, 0.0), 1.0)
        return self._targets.edge_aa(target) if request.layer == "beauty" else target

    def refine(
        self, scene: Scene, request: FrameRequest, index: int, count: int | None = None
    ) -> Target:
        """The mean of samples 0 to `index`; ask for them in turn. Give the `count` if known."""
        footprint = max(count**-0.5, _LEAST_FOOTPRINT) if count else _LEAST_FOOTPRINT
        target = self._sample(scene, request, index, pixel_offset(index, count), footprint)
        self._targets.accumulate(target, index)
        return self._targets.resolve(target, index + 1)

    def release(self) -> None:
        if self._meshes:
            self._meshes.buffers.release()
            self._meshes = None
        super().release()

    def _sample(
        self,
        scene: Scene,
        request: FrameRequest,
        index: int,
        offset: tuple[float, float],
        footprint: float,
    ) -> Target:
        gl, meshes = self.gl, self._meshes_of(scene, request.layer)
        view = view_of(request, meshes.buffers.geometry, offset)
        uniforms: dict[str, Any] = {
            "u_to_ray": view.to_ray,
            "u_eye": view.eye,
            "u_forward": view.forward,
            "u_time": request.time,
            "u_footprint": footprint if request.filtered else 1e-3,
        }
        if self._precompiler and self._precompiler.awaits_parts:
            self._precompiler.draw(build_render_list(meshes, view, False).detailed_parts())
        gl.depth_func = "<="  # before the shadows too, or their programs are compiled twice
        if request.layer in LIT:
            uniforms |= self.lighting.prepare(meshes, view, index, request.relight)
        simplify = request.layer == "beauty" and request.filtered and footprint == 1
        order = build_render_list(meshes, view, simplify)
        meshes.compile(order.detailed_parts(), request.layer)
        meshes.compile((draw_range.part for draw_range in order.flat_lod), FLAT_LOD)

        target = self._targets.surface(request.piece[2:], request.layer == "beauty")
        target.clear([_BACKGROUNDS.get(request.layer, 0.0)] * 3 + [0.0])
        gl.enable_only(moderngl.DEPTH_TEST)
        gl.point_size = 2.0
        mode = moderngl.POINTS if request.style == "points" else moderngl.TRIANGLES

        def paint(ranges: list[DrawRange], layer: str = request.layer) -> None:
            gl.wireframe = request.style == "wireframe"
            with self._guard_band.around(target, view.view_projection) as matrix:
                meshes.draw(ranges, layer, uniforms | {"u_view_projection": matrix}, mode=mode)
            gl.wireframe = False

        if request.layer in LIT:
            self.lighting.bind()
        paint(order.opaque)
        self._flush()
        paint(order.flat_lod, FLAT_LOD)
        if request.layer == "beauty":
            self._sky.draw(uniforms)
        if request.layer in (*LIT, "albedo"):
            blend_over(gl)
            target.framebuffer.depth_mask = False
        paint(order.transparent)
        target.framebuffer.depth_mask = True
        gl.enable_only(moderngl.NOTHING)
        return target

    def _meshes_of(self, scene: Scene, layer: str) -> MeshRenderer:
        last = self._meshes
        if last and last.scene is scene:
            return last
        if last and _geometry_of(last.scene) == _geometry_of(scene):
            self._meshes = MeshRenderer(scene, last.buffers, self.program_cache)
            last.buffers.forget_programs()
        else:
            self._meshes = self._new_meshes(scene, layer)
            if last:
                last.buffers.release()
        self.program_cache.tidy({instance.material for instance in self._meshes.instances})
        return self._meshes

    def _new_meshes(self, scene: Scene, layer: str) -> MeshRenderer:
        instances = [scene.materials[part.material].instance for part in scene.parts]
        unmeasured = not self.program_cache.recall(instances) and layer == "beauty"
        if unmeasured and self._precompiler:
            self._precompiler.measure(instances)
        geometry = packed_geometry_of(scene.parts, [instance.mapping for instance in instances])
        if unmeasured:
            self.program_cache.averages(instances)
        with ResourceScope() as until_it_works:
            meshes = MeshRenderer(
                scene, until_it_works.keep(GeometryBuffers(self.gl, geometry)), self.program_cache
            )
            until_it_works.give_up()
        return meshes


def _geometry_of(scene: Scene) -> list[tuple[Any, ...]]:
    return [
        (
            part.mesh,
            part.placement.tobytes(),
            part.two_sided,
            scene.materials[part.material].instance.mapping,
        )
        for part in scene.parts
    ]
