"""An incident-light meter: how much light falls on what is round the camera.

It reads the light and not the picture, so a black wall stays black, and tiles agree. Its rays are
fixed in the world and only their weights follow the view, so turning changes it smoothly.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from proctex.render.projection import Array
from proctex.render.sampling import upper_hemisphere
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.radiance import Radiance, meet
from proctex.render.tracing.vectors import dot, luminance
from proctex.scene.camera import Camera
from proctex.scene.tour import Tour

_DIRECTIONS = np.vstack([upper_hemisphere(512), -upper_hemisphere(512)]).astype(np.float32)
_POWER = 0.4  # of the mean: at 0 it is geometric, and at 1 a window would darken the room
_BEHIND, _SKY = 0.02, 0.3  # weights
_STEP, _REACH = 0.4, 1.2  # seconds, of the filter along a tour


class Reading(NamedTuple):
    level: float  # the radiance of white
    color: Array  # of luminance 1


class Meter:
    def __init__(self, measure: Callable[[Camera], Reading]) -> None:
        self._measure = measure
        self._last: tuple[Camera, Reading] | None = None
        self._on_tour: dict[int, Reading] = {}  # by step

    def read(self, camera: Camera, tour: Tour, time: float) -> Reading:
        """On the tour it is smoothed over the second before and after, as a doorway passes fast."""
        if not (tour.segments and 0 < time < tour.seconds and camera == tour.camera(time)):
            return self._at(camera)
        # Near either end the filter gives way to the camera itself, so that there is no jump.
        share = min(time, tour.seconds - time, _REACH) / _REACH
        weighted = [(self._at(camera), 1 - share)] if share < 1 else []
        for step in range(math.ceil((time - _REACH) / _STEP), math.ceil((time + _REACH) / _STEP)):
            if step not in self._on_tour:
                self._on_tour[step] = self._measure(tour.camera(step * _STEP))
            hann = 0.5 + 0.5 * math.cos(math.pi * (step * _STEP - time) / _REACH)
            weighted.append((self._on_tour[step], share * hann * _STEP / _REACH))
        level = sum(weight * math.log(it.level + 1e-5) for it, weight in weighted)
        color = np.sum([weight * it.color for it, weight in weighted], axis=0)
        return Reading(max(math.exp(level) - 1e-5, 0.0), color)

    def _at(self, camera: Camera) -> Reading:
        if not self._last or self._last[0] != camera:
            self._last = camera, self._measure(camera)
        return self._last[1]


def measure(radiance: Radiance, in_the_open: Floats, camera: Camera) -> Reading:
    eye = np.subtract(camera.eye, radiance.scene.geometry.origin).astype(np.float32)
    met = meet(radiance.scene, np.tile(eye, (len(_DIRECTIONS), 1)), _DIRECTIONS, seen=True)
    missed = met.hits.triangle < 0
    light = radiance.table[met.row] + radiance.emitted(met.row, met.hits.triangle)
    light = np.where(missed[:, None], in_the_open, light)

    sight = np.subtract(camera.target, camera.eye)
    ahead = np.maximum(dot(_DIRECTIONS, sight / math.hypot(*sight)), 0)
    # The weight halves at about the picture's corners.
    power = min(0.6 / math.tan(math.radians(camera.fov) / 2) ** 2 + 1.5, 12)
    weights = (ahead**power + _BEHIND / power) * np.where(missed, _SKY, 1)
    strength = luminance(light) + 1e-30
    weights *= strength**_POWER / weights.sum()
    color = (weights / strength) @ light + 1e-30
    return Reading(
        float(weights.sum()) ** (1 / _POWER), np.asarray(color / luminance(color), float)
    )
