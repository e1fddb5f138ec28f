"""Keeps shadows and indirect light up to date with the scene being drawn."""

from typing import Any

import moderngl
import numpy as np

from proctex.gl.owner import Owner
from proctex.render.layout import Layout
from proctex.render.light.daylight import Daylight, daylight_of
from proctex.render.light.kit import Kit
from proctex.render.light.light_map import LightMap, upload
from proctex.render.light.shadows import Shadows
from proctex.render.painter import Painter
from proctex.render.shot import View

_SAMPLERS = {"u_shadow_map": 0, "u_light_map": 1, "u_surroundings": 2}
_NEAREST_HAZE, _FARTHEST_HAZE = 9.0, 40.0  # in sizes of the scene


class Lighting(Owner):
    def __init__(self, gl: moderngl.Context) -> None:
        super().__init__()
        self.daylight: Daylight | None = None  # if set, it takes the place of the scene's sky
        self.drafts = False  # whether new geometry, too, may go without `relight`: lit in the open
        # Like a light map, down to a side that is no power of two, or llvmpipe would recompile.
        self._open = self.keep(upload(gl, np.ones((3, 3, 4), np.float16)))
        self._fits = False  # whether the light map is this stage's
        self._kit = self.keep(Kit(gl))
        self._shadows: Shadows | None = None
        self._light_map: LightMap | None = None
        self._painter: Painter | None = None
        self._shadow_key: tuple[Any, ...] = ()
        self._light_key: tuple[Any, ...] = (None,)
        self._uniforms: dict[str, Any] = {}

    def prepare(self, painter: Painter, view: View, sample: int, relight: bool) -> dict[str, Any]:
        """Draws whatever is out of date, and returns the uniforms for lit passes."""
        if painter is not self._painter:
            self._update(painter, relight)
        assert self._shadows
        return self._uniforms | self._shadows.follow(painter, view, sample)

    def bind(self) -> None:
        assert self._shadows and self._light_map
        self._shadows.texture.use(_SAMPLERS["u_shadow_map"])
        (self._light_map.indirect if self._fits else self._open).use(_SAMPLERS["u_light_map"])
        self._light_map.surroundings.use(_SAMPLERS["u_surroundings"])

    def release(self) -> None:
        for owned in filter(None, (self._shadows, self._light_map)):
            owned.release()
        super().release()

    def _update(self, painter: Painter, relight: bool) -> None:
        self._painter = None
        sky, stage = painter.scene.sky, painter.stage
        daylight = self.daylight or daylight_of(sky)
        holed = [each for each, it in zip(painter.finishes, painter.see_through, strict=True) if it]
        shadow_key = (stage, *daylight.sun_direction, *holed)
        if not self._shadows or shadow_key != self._shadow_key:
            if self._shadows:
                self._shadows.release()
                self._shadows = None
            self._shadows = Shadows(painter, self._kit.mesh("depth"), daylight.sun_direction)
            self._shadow_key = shadow_key
        may_draft = self.drafts and self._light_map
        if relight or not (may_draft or self._light_key[0] is stage):
            default_camera = next(iter(painter.scene.cameras.values()))
            light_key = (stage, sky, self.daylight, painter.averages, default_camera.eye)
            if light_key != self._light_key:
                fresh = LightMap(painter, self._kit, self._shadows, daylight)
                if self._light_map:
                    self._light_map.release()
                self._light_map, self._light_key = fresh, light_key
            self._painter = painter
        self._fits = self._light_key[0] is stage
        self._uniforms = daylight.uniforms() | _SAMPLERS
        self._uniforms["u_haze"] = 1 / _haze_distance(stage.layout)


def _haze_distance(layout: Layout) -> float:
    """Where most of what is seen is air: as far off as will still hide the ground's edge."""
    clusters, size = layout.clusters, layout.region.size
    corners = np.hstack([clusters.centre - clusters.half, clusters.centre + clusters.half])
    width = np.ptp(corners[[0, 2]], axis=1).min()
    return float(np.clip(width / 8, _NEAREST_HAZE * size, _FARTHEST_HAZE * size))
