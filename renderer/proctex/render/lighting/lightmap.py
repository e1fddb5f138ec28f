"""Computes a scene's indirect light for one sky, or finds it in the cache."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.resource_scope import ResourceScope
from proctex.render.lighting.bounce import gather_bounce
from proctex.render.lighting.daylight import Daylight
from proctex.render.lighting.lightmap_gbuffer import LightmapGBuffer
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.lighting.reflection_probe import capture_probe
from proctex.render.lighting.shadow_maps import ShadowMaps
from proctex.render.lighting.sky_visibility import sky_visibility
from proctex.render.resources.disk_cache import Arrays, cached, digest
from proctex.render.resources.mesh_renderer import MeshRenderer


class Lightmap(ResourceScope):
    """`indirect` holds each texel's light over what it would get in the open.

    As a ratio it stays smooth over curved surfaces, and leaves shading by the bumped normal to
    the surface pass.
    """

    def __init__(
        self,
        meshes: MeshRenderer,
        programs: LightmapPrograms,
        shadows: ShadowMaps,
        daylight: Daylight,
    ) -> None:
        super().__init__()
        gl, geometry = meshes.buffers.gl, meshes.buffers.geometry
        self._eye = np.subtract(next(iter(meshes.scene.cameras.values())).eye, geometry.origin)
        self._geometry = digest(
            geometry.vertices, geometry.meshlets.part, meshes.opacity, gl.info["GL_RENDERER"]
        )
        key = digest(self._geometry, meshes.averages, self._eye, *vars(daylight).values())
        arrays = cached(key, lambda: self._compute(meshes, programs, shadows, daylight))
        self.indirect = self.keep(upload(gl, arrays["indirect"]))
        self.probe = self.keep(upload(gl, arrays["probe"]))

    def _compute(
        self,
        meshes: MeshRenderer,
        programs: LightmapPrograms,
        shadows: ShadowMaps,
        daylight: Daylight,
    ) -> Arrays:
        gl, region = meshes.buffers.gl, meshes.buffers.geometry.region
        with LightmapGBuffer(meshes, programs) as gbuffer:

            def compute_sky() -> Arrays:
                return {
                    "share": sky_visibility(meshes, gbuffer, programs).read(1).astype(np.float16)
                }

            uniforms: dict[str, Any] = daylight.uniforms() | shadows.far_uniforms(meshes)
            uniforms |= {"u_lit_low": region.lit[0], "u_lit_high": region.lit[1]}
            uniforms["u_margin"] = region.margin
            open_sky = np.ones((*gbuffer.size[::-1], 4), np.float16)
            share = cached(self._geometry, compute_sky)["share"] if region.margin else open_sky
            sky = gbuffer.keep(upload(gl, share))
            radiance = gbuffer.run(
                "radiance",
                gbuffer.target("4f2"),
                uniforms,
                u_sky_visibility=sky,
                u_shadow_map=shadows.texture,
            )
            radiance.texture.filter = moderngl.NEAREST, moderngl.NEAREST
            indirect = open_sky
            if region.margin:
                light, among = gather_bounce(meshes, gbuffer, programs, radiance, daylight)
                textures = {
                    "u_sky_visibility": sky,
                    "u_bounce": light.texture,
                    "u_coarse_visibility": among.texture,
                }
                combined = gbuffer.run("combine", gbuffer.target("4f2"), uniforms, **textures)
                indirect = combined.read().astype(np.float16)
            around = capture_probe(meshes, programs, radiance, self._eye, uniforms)
        meshes.buffers.forget_programs()
        return {"indirect": indirect, "probe": around.astype(np.float16)}


def upload(gl: moderngl.Context, halves: np.ndarray) -> moderngl.Texture:
    height, width, components = halves.shape
    texture = gl.texture((width, height), components, np.ascontiguousarray(halves), dtype="f2")
    texture.repeat_x = texture.repeat_y = False
    return texture
