"""What temporal upscaling keeps from one frame to the next."""

import math
from typing import Any

import moderngl
import numpy as np

from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size, Target
from proctex.render.projection import Array, axes_toward
from proctex.render.targets import RenderTargets
from proctex.scene.camera import Camera


class History(ResourceScope):
    """The last frame as it was shown. Its targets are in pairs, which are written in turn."""

    def __init__(self, gl: moderngl.Context, size: Size) -> None:
        super().__init__()
        self.size, self.targets = size, self.keep(RenderTargets(gl))
        self.forget()

    def forget(self) -> None:
        self.count = 0  # of the frames so far
        self.trust = 0.0  # the share of it that the next frame may keep
        self.camera: Camera | None = None
        self.exposure: float | None = None
        self.near = 1.0  # the near plane's distance
        self.inverse_depth: moderngl.Texture | None = None

    def color(self, number: int) -> Target:
        target = self.targets.get(f"color {number % 2}", self.size, ("4f1",))
        if target.texture.filter[0] != moderngl.LINEAR:
            target.texture.filter = moderngl.LINEAR, moderngl.LINEAR
        return target

    def reprojection(self, camera: Camera, near: float) -> dict[str, Any]:
        """For reproject.glsl."""
        last = self.camera or camera
        to_pixel = np.linalg.inv(self._to_ray(last))
        return {
            "u_turn": to_pixel @ self._to_ray(camera),
            "u_shift": to_pixel @ np.subtract(camera.eye, last.eye) / near,
            "u_output_pixel": (1 / self.size[0], 1 / self.size[1]),
        }

    def _to_ray(self, camera: Camera) -> Array:
        """From (x, y, 1) in pixels to the point in that direction at a depth of 1."""
        step = 2 * math.tan(math.radians(camera.fov) / 2) / self.size[1]
        left, bottom = (-0.5 * step * side for side in self.size)
        axes = axes_toward(np.subtract(camera.target, camera.eye))
        return np.asarray(axes.T @ [(step, 0, left), (0, step, bottom), (0, 0, -1)])
