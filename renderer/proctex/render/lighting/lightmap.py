"""Bakes a scene's indirect light for one sky, or finds it in the cache."""

from collections.abc import Mapping
from typing import Any

import moderngl
import numpy as np

from proctex.gl.capabilities import capabilities_of
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Target
from proctex.render.lighting.bounce import gather_bounce
from proctex.render.lighting.daylight import Daylight
from proctex.render.lighting.lightmap_gbuffer import LightmapGBuffer
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.lighting.reflection_probe import capture_probe
from proctex.render.lighting.sky_visibility import sky_visibility
from proctex.render.resources.disk_cache import Arrays, cached, digest
from proctex.render.resources.mesh_renderer import MeshRenderer


class Lightmap(ResourceScope):
    """`indirect` holds each texel's light over what it would get in the open.

    As a ratio it stays smooth over curved surfaces, and leaves shading by the bumped normal to
    the surface shader.
    """

    def __init__(
        self,
        meshes: MeshRenderer,
        programs: LightmapPrograms,
        daylight: Daylight,
        shadow_map: Target,
        uniforms: Mapping[str, Any],
    ) -> None:
        """`uniforms` are those of the daylight and the shadow map."""
        super().__init__()
        gl, geometry, driver = meshes.gl, meshes.geometry, capabilities_of(meshes.gl).description
        self._eye = np.subtract(meshes.scene.view().eye, geometry.origin)
        self._geometry = digest(geometry.vertices, geometry.meshlets.part, meshes.opacity, driver)
        key = digest(self._geometry, meshes.averages, self._eye, *vars(daylight).values())
        arrays = cached(key, lambda: self._bake(meshes, programs, daylight, shadow_map, uniforms))
        self.indirect = self.keep(_upload(gl, arrays["indirect"]))
        self.probe = self.keep(_upload(gl, arrays["probe"]))

    def _bake(
        self,
        meshes: MeshRenderer,
        programs: LightmapPrograms,
        daylight: Daylight,
        shadow_map: Target,
        light: Mapping[str, Any],
    ) -> Arrays:
        region = meshes.geometry.region
        uniforms = {**light, "u_lit_low": region.lit[0], "u_lit_high": region.lit[1]}
        uniforms["u_margin"] = region.margin
        with LightmapGBuffer(meshes, programs) as gbuffer:

            def bake_sky() -> Arrays:
                visibility = sky_visibility(meshes, gbuffer, programs)
                return {"visibility": visibility.read(1).astype(np.float16)}

            indirect = visibility = np.ones((*gbuffer.size[::-1], 4), np.float16)
            if region.margin:
                visibility = cached(self._geometry, bake_sky)["visibility"]
            textures = {
                "u_sky_visibility": gbuffer.keep(_upload(meshes.gl, visibility)).texture,
                "u_shadow_map": shadow_map.texture,
            }
            radiance = gbuffer.run("radiance", gbuffer.target("4f2"), uniforms, **textures)
            radiance.texture.filter = moderngl.NEAREST, moderngl.NEAREST
            if region.margin:
                bounce, coarse = gather_bounce(meshes, gbuffer, programs, radiance, daylight)
                textures |= {"u_bounce": bounce.texture, "u_coarse_visibility": coarse.texture}
                combined = gbuffer.run("combine", gbuffer.target("4f2"), uniforms, **textures)
                indirect = combined.read().astype(np.float16)
            probe = capture_probe(meshes, programs, radiance, self._eye, uniforms)
        meshes.buffers.forget_programs()
        return {"indirect": indirect, "probe": probe.astype(np.float16)}


def _upload(gl: moderngl.Context, halves: np.ndarray) -> Target:
    height, width, components = halves.shape
    target = Target(gl, (width, height), (f"{components}f2",))
    target.texture.write(np.ascontiguousarray(halves))
    return target
