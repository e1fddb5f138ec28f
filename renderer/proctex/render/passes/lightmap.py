"""Bakes the lightmap when the scene, its lamps or its sky has changed."""

from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np

from proctex.gl.quirks.texture_sizes import not_power_of_two
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.lighting.daylight import Daylight
from proctex.render.lighting.lightmap import Lightmap
from proctex.render.lighting.sky_capture import capture_sky
from proctex.render.passes.render_pass import Images, RenderPass
from proctex.render.passes.sky import SkyPass
from proctex.render.targets import RenderTargets
from proctex.render.tracing.background_bake import BackgroundBake
from proctex.render.tracing.bake import Illumination
from proctex.render.tracing.baked_light import BakedLight, SceneLight
from proctex.render.tracing.radiance import Reflectance


class LightmapPass(RenderPass):
    """It also sets `frame.lightmap`. New geometry that has none yet is lit as if in the open."""

    writes = ("lightmap", "light_direction")
    borrows = (SkyPass,)

    def __init__(self, gl: moderngl.Context, targets: RenderTargets) -> None:
        super().__init__(gl, targets)
        self._blank = [
            self.keep(Target(gl, not_power_of_two(1, 1), (it,))) for it in ("4f2", "4f1")
        ]
        self._blank[0].clear((1, 1, 1, 1))
        self._blank[1].clear((0.5, 0.5, 0.5, 0))
        self._lightmap: Lightmap | None = None
        self._scene_light: SceneLight | None = None
        self._background: tuple[BackgroundBake[BakedLight], Daylight] | None = None
        self._key: tuple[Any, ...] = ()  # of the finished lightmap, or of the bake under way

    @property
    def progress(self) -> tuple[str, float] | None:
        return self._background[0].progress if self._background else None

    def run(self, frame: Frame, images: Images) -> Sequence[Target]:
        if frame.sample.number == 0:
            if frame.request.relight:
                self._bake_if_stale(frame)
            self._collect()
        lightmap, daylight = self._lightmap, frame.daylight
        if lightmap and lightmap.baked.geometry is frame.meshes.geometry:
            frame.lightmap = lightmap
            frame.uniforms.update(lightmap.uniforms_under(daylight))
            return lightmap.light, lightmap.direction
        frame.uniforms["u_light_scale"] = np.append(daylight.ground, 1)  # and the fill adds the sky
        return self._blank

    @property
    def has_news(self) -> bool:
        latest = self._background[0].latest() if self._background else None
        return bool(latest and not (self._lightmap and self._lightmap.baked is latest))

    def release(self) -> None:
        self._stop()
        if self._lightmap:
            self._lightmap.release()
        super().release()

    def _bake_if_stale(self, frame: Frame) -> None:
        meshes, request = frame.meshes, frame.request
        sky = request.daylight or meshes.scene.sky
        key = (meshes.buffers, sky, meshes.scene.lights, meshes.averages, *meshes.opacity)
        if key == self._key and (request.background_light or not self._background):
            return
        site, opacity = self._scene_light, meshes.opacity * ~meshes.is_clear
        if not (site and site.geometry is meshes.geometry and (site.opacity == opacity).all()):
            site = self._scene_light = SceneLight(meshes.geometry, opacity)
        inputs = self._illumination(frame), list(meshes.scene.cameras.values())
        if request.background_light:
            last = self._background[0] if self._background else None
            self._background = BackgroundBake(site.in_stages(*inputs), last), frame.daylight
        else:
            self._stop()
            self._adopt(site.under(*inputs), frame.daylight)
        self._key = key

    def _illumination(self, frame: Frame) -> Illumination:
        meshes, daylight = frame.meshes, frame.daylight
        # Relief that hides the sky hides half as much of the sun.
        albedo = [np.multiply(it.albedo, 0.25 + 0.75 * it.occlusion) for it in meshes.averages]
        emission = [it.emission_under(daylight) for it in meshes.averages]
        return Illumination(
            Reflectance(np.array(albedo, np.float32), np.array(emission, np.float32)),
            capture_sky(frame, *self.borrowed),
            daylight.sun.astype(np.float32),
            daylight.sun_direction.astype(np.float32),
            daylight.in_the_open.astype(np.float32),
            tuple(it for it in meshes.scene.lights if it.on == "always" or daylight.is_dark),
        )

    def _collect(self) -> None:
        if self._background and self.has_news:
            bake, daylight = self._background
            latest = bake.latest()
            assert latest
            self._adopt(latest, daylight)
            if latest.key:
                self._background = None

    def _adopt(self, baked: BakedLight, daylight: Daylight) -> None:
        fresh = Lightmap(self.gl, baked, daylight)
        if self._lightmap:
            self._lightmap.release()
        self._lightmap = fresh

    def _stop(self) -> None:
        if self._background:
            self._background[0].release()
            self._background, self._key = None, ()
