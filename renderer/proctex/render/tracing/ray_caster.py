"""Finds the triangles that rays meet."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Ints = NDArray[np.int32]


class Hits(NamedTuple):
    triangle: Ints  # -1 for a miss, whose other values mean nothing
    u: Floats  # the weights of the triangle's second and third corners
    v: Floats
    distance: Floats  # in lengths of the ray's direction


class RayCaster(Protocol):
    """Triangles are hit from either side. Several threads may cast at once."""

    speed: float  # rays a second over Embree's, roughly: budgets of rays are scaled by it

    def cast(self, origins: Floats, directions: Floats, reach: Floats | None = None) -> Hits:
        """The nearest hit of each ray (n, 3), within its `reach`."""


class EmbreeCaster:
    speed = 1.0

    def __init__(self, positions: Floats, triangles: Ints) -> None:
        from embreex import mesh_construction, rtcore_scene

        self._scene = rtcore_scene.EmbreeScene(robust=True)
        mesh_construction.TriangleMesh(self._scene, positions, triangles)
        # The first cast builds the hierarchy, which two threads must not do at once.
        self.cast(np.zeros((1, 3), np.float32), np.ones((1, 3), np.float32))

    def cast(self, origins: Floats, directions: Floats, reach: Floats | None = None) -> Hits:
        found = self._scene.run(origins, directions, dists=reach, output=1)
        return Hits(found["primID"], found["u"], found["v"], found["tfar"])


def ray_caster(positions: Floats, triangles: Ints) -> RayCaster:
    """For vertices (n, 3) and triangles (m, 3), of which there may be none."""
    return EmbreeCaster(positions, triangles)
