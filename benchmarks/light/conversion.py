"""A matt Scene as Mitsuba describes one, in plain data from which a cache key can be made."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from benchmarks.light.environment import environment_map
from proctex.materials.parameter import shader_value
from proctex.render.lighting.daylight import daylight_of
from proctex.render.projection import axes_toward
from proctex.scene.camera import Camera
from proctex.scene.light import Light
from proctex.scene.scene import Scene
from proctex.support.srgb import LUMINANCE

Plugin = dict[str, Any]  # "mesh" is no plugin of Mitsuba's, and "to_world" and "bitmap" are arrays
Array = NDArray[np.float64]

_CANDELAS = 1000  # a square metre, in a radiance of 1
_POINTS_A_LAMP = 16
_CONES = 8
_BACK_GAP = 2e-4  # metres behind an emitter's front


def described(scene: Scene, camera: Camera, size: tuple[int, int]) -> list[Plugin]:
    """The eye is the origin, since Mitsuba computes in single precision."""
    eye = np.array(camera.eye)
    film = {"type": "hdrfilm", "width": size[0], "height": size[1], "rfilter": {"type": "box"}}
    sensor = {"type": "perspective", "fov": camera.fov, "fov_axis": "y", "film": film}
    sensor |= {"near_clip": 1e-3, "far_clip": 1e7}
    lamps = (each for each in scene.lights if each.on == "always" or scene.sky.is_dark)
    return [
        {"type": "path", "max_depth": -1},
        sensor | {"to_world": _pose(np.zeros(3), camera.target - eye)},
        *_meshes(scene, eye),
        *_sky(scene),
        *(point for lamp in lamps for point in _lamp(lamp, eye)),
    ]


def _meshes(scene: Scene, origin: Array) -> Iterator[Plugin]:
    for part, instance in zip(scene.parts, scene.part_instances(), strict=True):
        positions, normals = part.mesh.positions - origin, part.mesh.normals
        diffuse = {"type": "diffuse", "reflectance": _rgb(shader_value(instance.values()["color"]))}
        mesh: Plugin = {"type": "mesh", "bsdf": {"type": "twosided", "bsdf": diffuse}}
        if instance.overlay:
            mesh["emitter"] = {"type": "area", "radiance": _rgb(instance.overlay.emission)}
        yield mesh | {"arrays": (positions, normals, part.mesh.triangles)}
        if instance.overlay and part.two_sided:  # Mitsuba's emitters shine from the front only
            behind = positions - _BACK_GAP * normals
            yield mesh | {"arrays": (behind, -normals, part.mesh.triangles[:, ::-1])}


def _sky(scene: Scene) -> Iterator[Plugin]:
    if scene.sky.color is not None:
        if (radiance := scene.sky.strength * np.array(scene.sky.color)).any():
            yield {"type": "constant", "radiance": _rgb(radiance)}
        return
    yield {"type": "envmap", "bitmap": environment_map(scene)}
    daylight = daylight_of(scene.sky)
    if daylight.sun.any():
        yield {
            "type": "directional",
            "direction": (-daylight.sun_direction).tolist(),
            "irradiance": _rgb(math.pi * daylight.sun),  # `sun` is the radiance of white
        }


def _lamp(lamp: Light, origin: Array) -> Iterator[Plugin]:
    """Points all over the lamp's sphere. A sphere emitter would show, and cast a shadow."""
    light = np.array(lamp.color) / (lamp.color @ LUMINANCE) * lamp.lumens / _CANDELAS
    beams: list[tuple[float, Plugin]] = [(1.0, {"type": "point"})]
    solid_angle = 4 * math.pi
    if lamp.kind == "spot":
        beams, solid_angle = _cones(lamp)
    aim = np.subtract(lamp.target, lamp.position) if lamp.target else np.array([0.0, -1.0, 0.0])
    for index in range(_POINTS_A_LAMP):  # a Fibonacci sphere
        y, turn = 1 - (2 * index + 1) / _POINTS_A_LAMP, index * math.pi * (3 - math.sqrt(5))
        ring = math.sqrt(1 - y * y)
        offset = lamp.radius * np.array([ring * math.cos(turn), y, ring * math.sin(turn)])
        for share, beam in beams:
            yield beam | {
                "intensity": _rgb(light / solid_angle * share / _POINTS_A_LAMP),
                "sampling_weight": share / _POINTS_A_LAMP,
                "to_world": _pose(lamp.position - origin + offset, aim),
            }


def _cones(lamp: Light) -> tuple[list[tuple[float, Plugin]], float]:
    """Nested spots with their shares of the intensity, and the solid angle that they fill.

    Mitsuba's spot fades linearly with the angle. Several add up to a smoothstep of the cosine.
    """
    edges = np.radians(lamp.angle / 2) * np.linspace(min(1 - lamp.softness, 0.99), 1, _CONES + 1)
    inside = (np.cos(edges) - np.cos(edges[-1])) / (np.cos(edges[0]) - np.cos(edges[-1]))
    shares = -np.diff(inside**2 * (3 - 2 * inside))
    solid_angles = math.tau * (1 - np.diff(np.sin(edges)) / np.diff(edges))
    spots = (
        {"type": "spot", "beam_width": inner, "cutoff_angle": outer}
        for inner, outer in pairwise(np.degrees(edges).tolist())
    )
    return list(zip(shares.tolist(), spots, strict=True)), float(shares @ solid_angles)


def _pose(position: Array, direction: Array) -> Array:
    """Mitsuba's sensors and spots look along +Z, with +X to their left."""
    pose = np.eye(4)
    pose[:3, :3], pose[:3, 3] = axes_toward(direction).T * (-1, 1, -1), position
    return pose


def _rgb(color: Any) -> Plugin:
    return {"type": "rgb", "value": [float(part) for part in color]}
