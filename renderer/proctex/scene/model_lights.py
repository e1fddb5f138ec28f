"""The lights that a model file brings, as lamps of the scene."""

import math
from dataclasses import replace

import numpy as np

from proctex.errors import warn
from proctex.geometry.mesh import bounds_of
from proctex.geometry.model import Model
from proctex.geometry.primitives import ModelLight
from proctex.scene.light import LEAST_ANGLE, MOST_LUMENS, Light
from proctex.scene.schema import LARGEST
from proctex.scene.surface_sample import Array
from proctex.support.srgb import LUMINANCE

_LUMENS_A_WATT = 683  # which Blender's unitless mode leaves out
_LARGEST_BULB = 0.01  # of the model's diagonal


def placed_lights(model: Model, matrix: Array, gain: float | None, where: str) -> tuple[Light, ...]:
    """Each moved with the model. Scaling leaves their intensities alone, as it does in glTF."""
    if gain == 0:
        return ()
    if gain is None and model.lights[0].seems_unitless:
        gain = _LUMENS_A_WATT
        warn(
            f"{where}: its lights are as dim as candles, so they are taken to be from Blender's "
            f"Unitless mode and made {gain} times as bright. `lights = 1` in a scene file's "
            "[[object]] keeps them as they are."
        )
    diagonal = np.ptp(bounds_of(mesh for _, mesh in model.pieces), axis=0)
    radius = min(Light.radius, _LARGEST_BULB * math.hypot(*(matrix[:3, :3] @ diagonal)))
    with np.errstate(all="ignore"):
        lamps = [_lamp(own, matrix, gain or 1.0, radius) for own in model.lights]
    near = tuple(lamp for lamp in lamps if all(abs(part) <= LARGEST for part in lamp.position))
    if len(near) < len(lamps):
        warn(f"{where}: lights that are too far away are left out.")
    return near


def _lamp(own: ModelLight, matrix: Array, gain: float, radius: float) -> Light:
    position = matrix[:3, :3] @ own.position + matrix[:3, 3]
    color = np.divide(own.color, max(own.color))
    lamp = Light(tuple(position.tolist()), color=tuple(color.tolist()), radius=radius)
    if own.direction:
        aim, (inner, outer) = matrix[:3, :3] @ own.direction, own.cone
        lamp = replace(
            lamp,
            kind="spot",
            target=tuple((position + aim / np.linalg.norm(aim)).tolist()),
            angle=max(2 * outer, LEAST_ANGLE),
            softness=1 - inner / outer,
        )
    # In glTF the colour filters the intensity, and a spot's is that along its axis.
    candelas = gain * own.candelas * float(LUMINANCE @ own.color)
    return replace(lamp, lumens=min(candelas * lamp.solid_angle, MOST_LUMENS))
