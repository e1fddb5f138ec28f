"""Gives each pixel of a still its own light, in place of the lightmap's."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import moderngl

from proctex.gl.program import Program, bind_textures
from proctex.gl.quirks.texture_sizes import not_power_of_two
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.source import library
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.lighting.lightmap import upload
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.resources.geometry_buffers import DrawRange
from proctex.render.targets import RenderTargets
from proctex.render.tracing.pixel_light import gather_pixels
from proctex.render.view import view_of

FEWEST_SAMPLES = 16
_MOST_PIXELS = 1_100_000  # a larger picture's light is gathered at this size


class FinalGatherPass(RenderPass):
    """Light is traced once, for the whole picture's pixel centres. Each sample then takes it from
    the nearby pixels that show the same plane, or from the lightmap if none does."""

    reads = ("lightmap", "light_direction")
    writes = ("pixel_light", "pixel_light_direction")

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        vertex, fragment = (
            library(f"passes/lightmap/pixel_light.{each}") for each in ("vert", "frag")
        )
        self._program = self.keep(Program(gl, vertex, fragment))
        self._scope = self.keep(ResourceScope())
        self._textures: dict[str, moderngl.Texture] = {}
        self._uniforms: dict[str, Any] = {}
        self._key: tuple[Any, ...] = ()

    @staticmethod
    def is_needed(frame: Frame) -> bool:
        is_final = frame.request.relight and not frame.request.background_light
        return is_final and (frame.sample.total or 0) >= FEWEST_SAMPLES

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        if frame.sample.number == 0:
            self._gather_if_stale(frame)
        viewport = frame.request.viewport[2:]
        size = not_power_of_two(*viewport)
        both = self.targets.get("pixel_light_both", size, ("4f2", "4f1"), depth=True)
        both.framebuffer.viewport = (0, 0, *viewport)
        both.clear()
        baked = {f"u_{name}": images[name].texture for name in self.reads}
        own = {"u_view_projection": frame.view.view_projection, "u_eye": frame.view.eye}
        self._program.set(self._uniforms | own | bind_textures(self._textures | baked))
        meshes, meshlets = frame.meshes, frame.render_list.opaque
        meshlets = meshlets[meshes.is_traced[meshes.geometry.meshlets.part[meshlets]]]
        two_sided = meshes.geometry.meshlets.two_sided[meshlets]
        for chosen, culling in (
            (meshlets[two_sided], 0),
            (meshlets[~two_sided], self.gl.CULL_FACE),
        ):
            self.gl.enable_only(moderngl.DEPTH_TEST | culling)
            if meshes.buffers.select(chosen):
                meshes.buffers.draw(self._program, DrawRange(0, 0, len(chosen)))
        self.gl.enable_only(moderngl.NOTHING)

        pair = zip(self.writes, both.textures, strict=True)
        results = [self.targets.get(name, size, (texture,)) for name, texture in pair]
        for result in results:
            result.texture.filter = moderngl.LINEAR, moderngl.LINEAR  # as the lightmap has it
        return results

    def _gather_if_stale(self, frame: Frame) -> None:
        assert frame.light and frame.sample.total
        request = frame.request
        key = (frame.light.version, request.camera, request.size, frame.sample.total)
        if key == self._key:
            return
        shrunk = min(math.sqrt(_MOST_PIXELS / math.prod(request.size)), 1)
        width, height = (math.ceil(side * shrunk) for side in request.size)
        view = view_of(replace(request, tile=None), frame.meshes.geometry, (0, 0))
        found = gather_pixels(
            frame.light, view.eye, view.to_ray, (width, height), key[-1], view.lod_error
        )
        self._key = ()
        self._scope.release()
        for name, image in found._asdict().items():
            self._textures[f"u_traced_{name}"] = self._scope.keep(upload(self.gl, image)).texture
        self._uniforms = {
            "u_traced_view": view.view_projection,
            "u_traced_eye": view.eye,
            "u_traced_pixel": 1 / (view.focal * shrunk),
        }
        self._key = key
