"""Finds the triangles that rays meet, with Embree where it is installed and else with NumPy."""

from importlib import import_module
from typing import Protocol

import numpy as np

from proctex.geometry.welding import weld
from proctex.render.tracing.hits import Floats, Hits, Ints
from proctex.render.tracing.numpy_caster import NumpyCaster
from proctex.support.checks import factor, switch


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
        # embreex copies them number by number, and hard edges repeat each position several times.
        distinct, number = weld(positions)
        mesh_construction.TriangleMesh(self._scene, positions[distinct], number[triangles])
        # The first cast builds the hierarchy, which two threads must not do at once.
        self.cast(np.zeros((1, 3), np.float32), np.ones((1, 3), np.float32))

    def cast(self, origins: Floats, directions: Floats, reach: Floats | None = None) -> Hits:
        distances = None if reach is None else reach.astype(np.float32)  # a copy: Embree fills it
        found = self._scene.run(origins, directions, dists=distances, output=1)
        return Hits(found["primID"], found["u"], found["v"], found["tfar"])


def ray_caster(positions: Floats, triangles: Ints) -> RayCaster:
    """For vertices (n, 3) and triangles (m, 3), which may be none. It needs no releasing."""
    return _kind()(positions, triangles)


def ray_effort() -> float:
    """A factor for every budget of rays."""
    return _kind().speed * factor("PROCTEX_RAYS", 0.1, 16)


def _kind() -> type[NumpyCaster | EmbreeCaster]:
    return NumpyCaster if why_no_embree() else EmbreeCaster


def why_no_embree() -> str | None:
    if not switch("PROCTEX_EMBREE", True):
        return "PROCTEX_EMBREE is 0"
    try:
        import_module("embreex.mesh_construction")
    except (ImportError, OSError) as error:
        return f"Embree cannot be loaded: {error}"
    return None
