"""A lamp."""

import math
from dataclasses import dataclass
from typing import Literal

from proctex.scene.camera import Vector

MOST_LUMENS = 1e9
LEAST_ANGLE = 1


@dataclass(frozen=True)
class Light:
    position: Vector
    kind: Literal["point", "spot"] = "point"
    color: Vector = (1.0, 1.0, 1.0)  # linear light; only its hue counts
    lumens: float = 1500.0  # all that it gives out: a spot gathers them into its cone
    on: Literal["always", "dark"] = "always"
    radius: float = 0.05  # metres; the larger, the softer its shadows
    target: Vector | None = None  # what a spot is aimed at; straight down if None
    angle: float = 60.0  # degrees, across the whole of a spot's cone
    softness: float = 0.25  # the share of that angle over which the cone fades out

    @property
    def solid_angle(self) -> float:
        """Lumens over candelas along the axis. A spot fades by a smoothstep of the cosine."""
        if self.kind == "point":
            return 4 * math.pi
        outer = math.radians(self.angle / 2)
        return math.pi * (2 - math.cos(outer) - math.cos(outer * (1 - self.softness)))
