"""Aerial perspective: how soon distant surfaces fade to the horizon's colour."""

import numpy as np

from proctex.render.resources.packed_geometry import PackedGeometry

_NEAREST, _FARTHEST = 9.0, 40.0  # in sizes of the scene


def haze_density(geometry: PackedGeometry) -> float:
    """One over the distance where most of what is seen is air: it just hides the ground's edge."""
    meshlets, size = geometry.meshlets, geometry.region.size
    corners = np.hstack([meshlets.centre - meshlets.half, meshlets.centre + meshlets.half])
    width = np.ptp(corners[[0, 2]], axis=1).min()
    return 1 / float(np.clip(width / 8, _NEAREST * size, _FARTHEST * size))
