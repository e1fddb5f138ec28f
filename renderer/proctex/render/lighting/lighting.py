"""Keeps shadows and indirect light up to date with the scene being drawn."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.resource_scope import ResourceScope
from proctex.render.frame_request import View
from proctex.render.lighting.daylight import Daylight, daylight_of
from proctex.render.lighting.lightmap import Lightmap, upload
from proctex.render.lighting.lightmap_programs import LightmapPrograms
from proctex.render.lighting.shadow_maps import ShadowMaps
from proctex.render.resources.mesh_renderer import MeshRenderer
from proctex.render.resources.packed_geometry import PackedGeometry

_SAMPLERS = {"u_shadow_map": 0, "u_lightmap": 1, "u_reflection_probe": 2}
_NEAREST_HAZE, _FARTHEST_HAZE = 9.0, 40.0  # in sizes of the scene


class Lighting(ResourceScope):
    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.daylight: Daylight | None = None  # if set, it takes the place of the scene's sky
        self.drafts = False  # whether new geometry, too, may go without `relight`: lit in the open
        # Like a lightmap, down to a side that is no power of two, or llvmpipe would recompile.
        self._open = self.keep(upload(gl, np.ones((3, 3, 4), np.float16)))
        self._fits = False  # whether the lightmap is this geometry's
        self._programs = self.keep(LightmapPrograms(gl))
        self._shadows: ShadowMaps | None = None
        self._lightmap: Lightmap | None = None
        self._meshes: MeshRenderer | None = None
        self._shadow_key: tuple[Any, ...] = ()
        self._light_key: tuple[Any, ...] = (None,)
        self._uniforms: dict[str, Any] = {}

    def prepare(
        self, meshes: MeshRenderer, view: View, sample: int, relight: bool
    ) -> dict[str, Any]:
        """Draws whatever is out of date, and returns the uniforms for lit passes."""
        if meshes is not self._meshes:
            self._update(meshes, relight)
        assert self._shadows
        return self._uniforms | self._shadows.follow(meshes, view, sample)

    def bind(self) -> None:
        assert self._shadows and self._lightmap
        self._shadows.texture.use(_SAMPLERS["u_shadow_map"])
        (self._lightmap.indirect if self._fits else self._open).use(_SAMPLERS["u_lightmap"])
        self._lightmap.probe.use(_SAMPLERS["u_reflection_probe"])

    def release(self) -> None:
        for owned in filter(None, (self._shadows, self._lightmap)):
            owned.release()
        super().release()

    def _update(self, meshes: MeshRenderer, relight: bool) -> None:
        self._meshes = None
        sky, buffers = meshes.scene.sky, meshes.buffers
        daylight = self.daylight or daylight_of(sky)
        holed = [each for each, it in zip(meshes.instances, meshes.transparent, strict=True) if it]
        shadow_key = (buffers, *daylight.sun_direction, *holed)
        if not self._shadows or shadow_key != self._shadow_key:
            if self._shadows:
                self._shadows.release()
                self._shadows = None
            self._shadows = ShadowMaps(
                meshes, self._programs.mesh("shadow/depth"), daylight.sun_direction
            )
            self._shadow_key = shadow_key
        may_draft = self.drafts and self._lightmap
        if relight or not (may_draft or self._light_key[0] is buffers):
            default_camera = next(iter(meshes.scene.cameras.values()))
            light_key = (buffers, sky, self.daylight, meshes.averages, default_camera.eye)
            if light_key != self._light_key:
                fresh = Lightmap(meshes, self._programs, self._shadows, daylight)
                if self._lightmap:
                    self._lightmap.release()
                self._lightmap, self._light_key = fresh, light_key
            self._meshes = meshes
        self._fits = self._light_key[0] is buffers
        self._uniforms = daylight.uniforms() | _SAMPLERS
        self._uniforms["u_haze"] = 1 / _haze_distance(buffers.geometry)


def _haze_distance(geometry: PackedGeometry) -> float:
    """Where most of what is seen is air: as far off as will still hide the ground's edge."""
    meshlets, size = geometry.meshlets, geometry.region.size
    corners = np.hstack([meshlets.centre - meshlets.half, meshlets.centre + meshlets.half])
    width = np.ptp(corners[[0, 2]], axis=1).min()
    return float(np.clip(width / 8, _NEAREST_HAZE * size, _FARTHEST_HAZE * size))
