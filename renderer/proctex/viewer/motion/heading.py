"""A direction as two angles."""

import math
from dataclasses import dataclass

import numpy as np

from proctex.viewer.motion.collision_mesh import Array

_STEEPEST = 89.0


@dataclass(frozen=True)
class Heading:
    yaw: float  # degrees to the right of -Z
    pitch: float  # degrees above level

    @classmethod
    def along(cls, sight: Array) -> "Heading":
        x, y, z = sight
        level = math.hypot(x, z)
        yaw = math.atan2(x, -z) if level else 0.0
        return cls(math.degrees(yaw), math.degrees(math.atan2(y, level)))

    def turned(self, right: float, up: float) -> "Heading":
        return Heading(self.yaw + right, min(max(self.pitch + up, -_STEEPEST), _STEEPEST))

    @property
    def forward(self) -> Array:
        yaw, pitch = math.radians(self.yaw), math.radians(self.pitch)
        level = math.cos(pitch)
        return np.array([level * math.sin(yaw), math.sin(pitch), -level * math.cos(yaw)])

    @property
    def ahead(self) -> Array:
        """Forward, but level."""
        return Heading(self.yaw, 0.0).forward

    @property
    def right(self) -> Array:
        return Heading(self.yaw + 90.0, 0.0).forward
