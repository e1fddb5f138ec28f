"""Aerial perspective: how distant surfaces fade to the horizon's colour."""

import math

import numpy as np

from proctex.gl.uniform_group import coarsened
from proctex.render.projection import Array
from proctex.render.resources.packed_geometry import PackedGeometry

_HALF_HIDDEN_AT = 30_000.0  # metres, in the usual air
_MOST_OVER_THE_SCENE = 0.025  # of that distance: a model in the wrong unit may be any size
_NEAREST_FADE, _FARTHEST_FADE = 6.0, 28.0  # in sizes of the scene


class Haze:
    """Air that follows real distances, and a fade behind the scene that hides the ground's edge."""

    def __init__(self, geometry: PackedGeometry, amount: float) -> None:
        meshlets, size = geometry.meshlets, geometry.region.size
        corners = np.hstack([meshlets.centre - meshlets.half, meshlets.centre + meshlets.half])
        width = np.ptp(corners[[0, 2]], axis=1).min()
        self._fade = amount / float(
            np.clip(width / 12, _NEAREST_FADE * size, _FARTHEST_FADE * size)
        )
        self._amount, self._bounds = amount, geometry.region.standing

    def seen_from(self, eye: Array) -> tuple[float, float, float]:
        """u_haze in shade.glsl."""
        reach = coarsened(math.hypot(*np.abs(self._bounds - eye).max(axis=0).tolist()) + 1e-9)
        density = min(1 / _HALF_HIDDEN_AT, _MOST_OVER_THE_SCENE / reach)
        return self._amount * density, self._fade, -reach * self._fade
