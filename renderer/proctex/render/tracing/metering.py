"""An incident-light meter: how much light falls on what is round the camera.

It reads the light and not the picture, so a black wall stays black, and tiles agree. Its rays are
fixed in the world and only their weights follow the view, so turning changes it smoothly.
"""

import math
from typing import NamedTuple

import numpy as np

from proctex.render.projection import Array
from proctex.render.sampling import upper_hemisphere
from proctex.render.tracing.radiance import Radiance, meet
from proctex.render.tracing.vectors import dot, luminance
from proctex.scene.camera import Camera
from proctex.scene.tour import Tour

_DIRECTIONS = np.vstack([upper_hemisphere(512), -upper_hemisphere(512)]).astype(np.float32)
_POWER = 0.4  # of the mean: at 0 it is geometric, and at 1 a window would darken the room
_BEHIND, _SKY = 0.02, 0.3  # weights
_STEP, _REACH = 0.2, 1.2  # seconds, of the filter along a tour


class Reading(NamedTuple):
    level: float  # the radiance of white
    color: Array  # of luminance 1


class Meter:
    def __init__(self, radiance: Radiance, in_the_open: Array) -> None:
        self._radiance, self._open = radiance, in_the_open
        self._readings: dict[Camera, Reading] = {}

    def read(self, camera: Camera, tour: Tour, time: float) -> Reading:
        """On the tour it is smoothed over the second before and after, as a doorway passes fast."""
        if not (tour.segments and 0 < time < tour.seconds and camera == tour.camera(time)):
            return self._at(camera)
        reach = max(min(_REACH, time, tour.seconds - time), 1e-9)
        steps = range(math.ceil((time - reach) / _STEP), math.floor((time + reach) / _STEP) + 1)
        # Near either end the filter narrows to the camera itself.
        cameras, weights = [camera], [1.0001 - reach / _REACH]
        for step in steps:
            cameras.append(tour.camera(step * _STEP))
            weights.append((1 + math.cos(math.pi * (step * _STEP - time) / reach)) * reach / _REACH)
        kept = [(self._at(it), w) for it, w in zip(cameras, weights, strict=True) if w > 2e-4]
        total = sum(weight for _, weight in kept)
        level = sum(weight * math.log(it.level + 1e-5) for it, weight in kept) / total
        color = np.sum([weight * it.color for it, weight in kept], axis=0) / total
        return Reading(max(math.exp(level) - 1e-5, 0.0), color)

    def _at(self, camera: Camera) -> Reading:
        if camera not in self._readings:
            if len(self._readings) > 64:
                del self._readings[next(iter(self._readings))]
            self._readings[camera] = self._measure(camera)
        return self._readings[camera]

    def _measure(self, camera: Camera) -> Reading:
        radiance = self._radiance
        eye = np.subtract(camera.eye, radiance.scene.geometry.origin).astype(np.float32)
        met = meet(radiance.scene, np.tile(eye, (len(_DIRECTIONS), 1)), _DIRECTIONS, seen=True)
        missed = met.hits.triangle < 0
        light = radiance.table[met.row] + radiance.emitted(met.row, met.hits.triangle)
        light = np.where(missed[:, None], self._open, light)

        sight = np.subtract(camera.target, camera.eye)
        ahead = np.maximum(dot(_DIRECTIONS, sight / math.hypot(*sight)), 0)
        # The weight halves at about the picture's corners.
        power = min(0.6 / math.tan(math.radians(camera.fov) / 2) ** 2 + 1.5, 12)
        weights = (ahead**power + _BEHIND / power) * np.where(missed, _SKY, 1)
        strength = luminance(light) + 1e-30
        weights *= strength**_POWER / weights.sum()
        color = (weights / strength) @ light + 1e-30
        return Reading(float(weights.sum()) ** (1 / _POWER), color / luminance(color))
