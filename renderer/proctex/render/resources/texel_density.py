"""Where the lightmap's texels go: near the cameras, the tour and the lamps."""

import math

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import area_vectors
from proctex.render.resources.region import Region
from proctex.scene.scene import Scene

Points = NDArray[np.float64]

_MOST_CAMERAS, _TOUR_MOMENTS, _MOST_LAMPS = 32, 48, 48
_NEAR = 4.0  # metres, within which texels get no finer
_FINEST = 0.1  # metres, there
_FALL_OFF = 0.6  # under 1, as a camera may also be put anywhere else
_OUT_OF_VIEW = 2.5  # times as far
_STEEPEST = 2.1  # the ratio of texel sizes over one triangle
_PROBES = np.vstack([np.eye(3), 0.5 - 0.5 * np.eye(3), np.full(3, 1 / 3)])  # barycentric
_BATCH = 8192


def viewpoints_of(scene: Scene) -> Points:
    """Rows of an eye, a unit vector forward and the tangent of half the field of view.

    A lamp looks every way, and has no forward.
    """
    cameras = list(scene.cameras.values())[:_MOST_CAMERAS]
    if scene.tour.segments:
        cameras += map(scene.tour.camera, np.linspace(0, scene.tour.seconds, _TOUR_MOMENTS))
    rows = []
    for camera in cameras:
        sight = np.subtract(camera.target, camera.eye)
        tangent = math.tan(math.radians(camera.fov) / 2)
        rows.append([*camera.eye, *sight / math.hypot(*sight), tangent])
    lamps = scene.lights[:: 1 + len(scene.lights) // _MOST_LAMPS]
    return np.array(rows + [[*lamp.position, 0, 0, 0, 1] for lamp in lamps])


class TexelDensity:
    def __init__(self, region: Region, viewpoints: Points) -> None:
        self._region = region
        self._far = 0.5 * region.size
        self._near = min(_NEAR, self._far)
        self._fade = 0.25 * (region.margin or region.size)
        self.shortest_cut = max(min(self._near, self._fade), self._far / 100)
        eyes, forward, tangent = viewpoints[:, :3], viewpoints[:, 3:6], viewpoints[:, 6]
        zoom = np.minimum(2 * tangent, 1.5)
        is_lamp = np.abs(forward).sum(axis=1) == 0
        nearest = float(np.where(is_lamp, 0, self._outside(eyes) * zoom).min())
        kept = is_lamp | (1.5 * np.maximum(self._outside(eyes) * zoom, self._near) < self._far)
        self._eyes, self._forward, self._zoom = eyes[kept], forward[kept], zoom[kept]
        # The cosine out to the corners of a wide picture.
        self._cone = np.where(is_lamp, -1.0, 1 / np.hypot(1, 2 * tangent))[kept]
        self._is_lamp = is_lamp[kept]
        # The side that the finest texel should have, if the budget allows.
        reach = self._near if kept.any() else max(nearest, self._far)
        self.finest = _FINEST * max(reach / _NEAR, 1) ** _FALL_OFF

    def coarseness(self, points: Points) -> Points:
        """A texel's side at each point, over that of the finest."""
        # The ground beyond all that stands on it has less and less shade to show.
        beyond = 1 + self._outside(points) / self._fade
        if not len(self._eyes):
            return beyond
        batches = (slice(start, start + _BATCH) for start in range(0, len(points) or 1, _BATCH))
        return np.concatenate([self._graded(points[it], beyond[it]) for it in batches])

    def is_too_large(self, corners: Points) -> NDArray[np.bool_]:
        """Whether texels of one size would not suit the whole of each triangle (n, 3, 3)."""
        area = np.linalg.norm(area_vectors(corners), axis=1)
        # A strip has few texels, and cutting it would make slivers, which are slow to draw.
        length = np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=2).max(axis=1)
        broad = np.flatnonzero(
            area > 0.5 * self.shortest_cut * np.maximum(length, self.shortest_cut)
        )
        points = _PROBES @ corners[broad]
        sizes = self.coarseness(points.reshape(-1, 3)).reshape(-1, len(_PROBES))
        marked = np.zeros(len(corners), np.bool_)
        finest = sizes.min(axis=1)
        marked[broad] = sizes.max(axis=1) > _STEEPEST * finest
        if len(self._eyes):
            # A camera may stand between the points that were probed.
            marked[broad] |= area[broad] > (3 * self._near * finest ** (1 / _FALL_OFF)) ** 2
        return marked

    def _graded(self, points: Points, beyond: Points) -> Points:
        squared = (points**2).sum(axis=1)[:, None] - 2 * points @ self._eyes.T
        distance = np.sqrt(np.maximum(squared + (self._eyes**2).sum(axis=1), 1e-30))
        ahead = points @ self._forward.T - (self._eyes * self._forward).sum(axis=1)
        aside = np.clip((self._cone - ahead / distance) / (1 - self._cone), 0, 1)
        reach = distance * (self._zoom + aside * (_OUT_OF_VIEW - self._zoom)) / self._near
        seen = np.clip(reach.min(axis=1), 1, self._far / self._near) ** _FALL_OFF * beyond
        lit = reach[:, self._is_lamp].min(axis=1, initial=np.inf)
        return np.asarray(np.minimum(seen, np.maximum(lit, 1)))

    def _outside(self, points: Points) -> Points:
        low, high = self._region.standing
        gap = np.maximum(np.maximum(low - points, points - high), 0)
        return np.asarray(np.sqrt(np.einsum("ij,ij->i", gap, gap)))
