"""What temporal upscaling keeps from one frame to the next."""

import math
from typing import Any

import moderngl
import numpy as np

from proctex.gl.quirks.texture_sizes import not_power_of_two
from proctex.gl.resource_scope import ResourceScope
from proctex.gl.target import Size, Target
from proctex.render.projection import Array, axes_toward
from proctex.render.targets import RenderTargets
from proctex.scene.camera import Camera

_AGE_OF_A_PICTURE = 8  # frames


class History(ResourceScope):
    """The last frame as it was shown, in 8-bit sRGB.

    In linear light it would need a second pass of the full size for the tone map, which a software
    driver cannot afford.
    """

    def __init__(self, gl: moderngl.Context, size: Size) -> None:
        super().__init__()
        self.size, self._targets = size, self.keep(RenderTargets(gl))
        self.picture, self._spare = (self.keep(Target(gl, size)) for _ in range(2))
        self._no_correction = self._correction_of("none", not_power_of_two(1, 1))
        self._no_correction.clear((8 * _AGE_OF_A_PICTURE, 0, 0, 0))  # see correction.glsl
        self.picture.clear()
        self.forget()

    def forget(self) -> None:
        self.count = 0  # of the frames since
        self.trust = 0.0  # the share of the picture that the next frame may keep
        self.camera: Camera | None = None
        self.exposure: float | None = None
        self.near = 1.0  # the near plane's distance
        self.correction = self._no_correction
        self.pending: dict[str, Any] | None = None  # the uniforms of a correction not yet applied

    def swap(self) -> Target:
        """Makes the other target the picture, and returns the last one."""
        self.picture, self._spare = self._spare, self.picture
        return self._spare

    def spare_correction(self, size: Size) -> Target:
        self.count += 1
        return self._correction_of(str(self.count % 2), size)

    def reprojection(
        self, camera: Camera, near: float, drawn: Size, jitter: tuple[float, float]
    ) -> dict[str, Any]:
        """For reproject.glsl."""
        last = self.camera or camera
        to_pixel, zoom = np.linalg.inv(self._to_ray(last)), self.size[1] / drawn[1]
        x, y = (self.size[0] - zoom * drawn[0]) / 2 + zoom * jitter[0], zoom * jitter[1]
        return {
            "u_turn": to_pixel @ self._to_ray(camera),
            "u_shift": to_pixel @ np.subtract(camera.eye, last.eye) / near,
            "u_output_pixel": (1 / self.size[0], 1 / self.size[1]),
            "u_sample_size": (1 / drawn[0], 1 / drawn[1]),
            "u_to_output": (x, y, zoom),
            "u_to_sample": (-x / zoom, -y / zoom, 1 / zoom),
        }

    def _correction_of(self, name: str, size: Size) -> Target:
        return self._targets.get(name, size, ("4f4",))

    def _to_ray(self, camera: Camera) -> Array:
        """From (x, y, 1) in pixels to the point in that direction at a depth of 1."""
        step = 2 * math.tan(math.radians(camera.fov) / 2) / self.size[1]
        left, bottom = (-0.5 * step * side for side in self.size)
        axes = axes_toward(np.subtract(camera.target, camera.eye))
        return np.asarray(axes.T @ [(step, 0, left), (0, step, bottom), (0, 0, -1)])
