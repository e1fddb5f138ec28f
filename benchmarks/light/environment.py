"""proctex's daylight sky as a latitude-longitude environment map."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

import proctex
from proctex.geometry.shapes import make_shape
from proctex.render.lighting.daylight import daylight_of
from proctex.render.projection import axes_toward
from proctex.scene.scene import Part, Scene

_FACE = 192  # pixels along a side of the cube
_HEIGHT = 256
_FOV = 92.0  # a little over a face, so that no lookup falls outside
_DISC = math.radians(1.5)  # the sun's, with the pixels that it touches


def environment_map(scene: Scene) -> NDArray[np.float32]:
    """The radiance layer in every direction, without the disc of the sun or the moon."""
    polar = np.linspace(0, math.pi, _HEIGHT)[:, None]
    around = (np.arange(2 * _HEIGHT) + 0.5) * math.pi / _HEIGHT
    x, z = np.sin(polar) * np.sin(around), -np.sin(polar) * np.cos(around)
    directions = np.stack(np.broadcast_arrays(x, np.cos(polar), z), axis=-1)

    # A scene cannot be empty, so the sky is seen from outside one, facing away.
    empty = replace(scene, parts=(Part(make_shape("box", [1.0]), 0),), lights=())
    radiance = np.zeros(directions.shape, np.float32)
    with proctex.Renderer((_FACE, _FACE)) as renderer:
        for axis in np.vstack([np.eye(3), -np.eye(3)]):
            camera = proctex.Camera(tuple(2 * axis), tuple(3 * axis), _FOV)
            face = renderer.render(empty, camera, layer="radiance")
            seen = directions @ axis >= np.abs(directions).max(axis=-1)
            right, up, back = axes_toward(axis) @ directions[seen].T
            place = np.array([up, -right]) / (back * math.tan(math.radians(_FOV / 2)))
            rows, columns = ((place + 1) * _FACE / 2).astype(int)
            radiance[seen] = face[rows, columns]

    from_sun = np.arccos(np.clip(directions @ daylight_of(scene.sky).sun_direction, -1, 1))
    ring = (from_sun >= _DISC) & (from_sun < 2 * _DISC)
    radiance[from_sun < _DISC] = radiance[ring].mean(axis=0)
    return radiance
