"""The cameras that a model file brings, as cameras of the scene."""

import math
from collections.abc import Iterable

import numpy as np

from proctex.errors import ProctexError, warn
from proctex.geometry.mesh import bounds_of
from proctex.geometry.model import Model
from proctex.geometry.primitives import listed
from proctex.scene.camera import Camera
from proctex.scene.surface_sample import Array

NamedCameras = tuple[tuple[str, Camera], ...]

_LEAST_ROLL = math.radians(1.0)


def placed_cameras(model: Model, matrix: Array, where: str) -> NamedCameras:
    """Each moved with the model, with its target as far off as the model's middle."""
    linear, shift = matrix[:3, :3], matrix[:3, 3]
    least, greatest = bounds_of(mesh for _, mesh in model.pieces) @ linear.T + shift
    cameras, rolled = [], []
    for own in model.cameras:
        name, eye = own.name or "camera", linear @ own.eye + shift
        forward = linear @ own.forward
        forward /= np.linalg.norm(forward)
        ahead = max(((least + greatest) / 2 - eye) @ forward, math.dist(least, greatest) / 4)
        # A camera that looks straight down has rounding errors, which would turn its picture.
        aim = np.where(np.abs(forward) < 1e-6, 0, forward)
        try:
            cameras.append((name, Camera(tuple(eye), tuple(eye + ahead * aim), own.fov)))
        except ProctexError:
            warn(f"{where}: the camera {name!r} is too far away, and is left out.")
            continue
        if _roll(aim, linear @ own.up) > _LEAST_ROLL:
            rolled.append(name)
    if rolled:
        warn(f"{where}: cameras are upright, so the roll of {listed(rolled)} is left out.")
    return tuple(cameras)


def uniquely_named(cameras: NamedCameras, taken: Iterable[str]) -> dict[str, Camera]:
    """A name that is taken, in any letter case, gets _2, _3 and so on."""
    counts = dict.fromkeys((name.casefold() for name in taken), 1)
    named = {}
    for wanted, camera in cameras:
        name = wanted
        while name.casefold() in counts:
            counts[wanted.casefold()] += 1
            name = f"{wanted}_{counts[wanted.casefold()]}"
        counts[name.casefold()], named[name] = 1, camera
    return named


def _roll(forward: Array, up: Array) -> float:
    """The angle to an upright camera. One that looks straight down or up has +X on its right."""
    right = np.cross(forward, (0, 1, 0)) if forward[::2].any() else np.array([1.0, 0.0, 0.0])
    return abs(math.atan2(up @ right, up @ np.cross(right, forward)))
