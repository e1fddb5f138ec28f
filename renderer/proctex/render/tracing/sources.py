"""Direct light from lamps and from bright emissive surfaces, with their shadows.

Each point picks sources in proportion to the light that they would give it unshadowed. The result
is a ratio to that sum (Heitz et al. 2018), so only shadows are noisy, and the denoiser blurs
nothing else.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import distinct_rows
from proctex.render.tracing.batches import RAYS_A_BATCH, slices
from proctex.render.tracing.hits import Floats, Hits
from proctex.render.tracing.radiance import Reflectance
from proctex.render.tracing.sequence import squares, variance_of_mean
from proctex.render.tracing.traced_scene import Receivers, TracedScene
from proctex.render.tracing.vectors import dot, length, luminance, unit
from proctex.scene.light import Light
from proctex.support.parallel import in_parallel

NITS = 1000.0  # candelas a square metre, at a radiance of 1
_MOST_CLUSTERS = 48
_SHADE = 0.5  # metres from a lamp, within which a glowing surface is its shade and blocks nothing
_PAIRS_A_BATCH = 400_000


class Sources:
    """Arrays have a row for each lamp, then one for each cluster of emissive triangles."""

    def __init__(
        self, scene: TracedScene, reflectance: Reflectance, lamps: Sequence[Light], dimmest: float
    ) -> None:
        """Surfaces that emit less than `dimmest` are left to be found by chance."""
        self._scene, self._lamps = scene, len(lamps)
        self._emission = reflectance.emission
        self._glows = np.append(luminance(reflectance.emission)[scene.part] > 0, False)
        bright = luminance(reflectance.emission) > dimmest
        emitters = np.flatnonzero(bright[scene.part] & (scene.area > 0))
        corners = scene.positions[scene.corners[emitters]]
        cluster = _clusters(corners.mean(axis=1), scene.part[emitters], scene.geometry.region.size)
        order = np.argsort(cluster, kind="stable")
        self._emitters, cluster, self._corners = emitters[order], cluster[order], corners[order]
        area = scene.area[self._emitters].astype(np.float64)
        self._area = np.bincount(cluster, area).astype(np.float32)
        self._cumulative = np.cumsum(area / self._area[cluster])  # each cluster adds 1
        self._last = np.cumsum(np.bincount(cluster)) - 1
        self._cluster_area = np.zeros(len(scene.part) + 1, np.float32)
        self._cluster_area[self._emitters] = self._area[cluster]

        rows = [_lamp_row(lamp, scene.geometry.origin) for lamp in lamps]
        for number, whole in enumerate(self._area):
            points = self._corners[cluster == number].reshape(-1, 3)
            low, high = points.min(axis=0), points.max(axis=0)
            emission = reflectance.emission[scene.part[self._emitters[self._last[number]]]]
            radius = 0.5 * math.dist(low, high)
            rows.append([*0.5 * (low + high), radius, *emission * whole / 8, 0, 0, 0, -2, 1])
        table = np.array(rows, np.float32).reshape(-1, 12)
        self._position, self._radius, self._axis = table[:, :3], table[:, 3], table[:, 7:10]
        self._power, self._edge, self._sharpness = luminance(table[:, 4:7]), *table[:, 10:].T
        self._hue = table[:, 4:7] / np.maximum(self._power, 1e-30)[:, None]

    def __len__(self) -> int:
        return len(self._position)

    @property
    def has_emitters(self) -> bool:
        return len(self) > self._lamps

    def share_by_chance(self, hits: Hits) -> Floats:
        """How much of a surface's emission counts when a bounced ray happens to meet it.

        Such rays do best close to a large emitter, and sampling it does best far away. The two
        shares add up to 1 (multiple importance sampling).
        """
        area = self._cluster_area.take(hits.triangle)
        near = np.flatnonzero(area)
        share = np.ones_like(area)
        share[near] = area[near] / (2 * hits.distance[near] ** 2 + area[near])
        return share

    def light_on(self, receivers: Receivers, samples: int) -> tuple[Floats, Floats, Floats]:
        """Rows of seven, their variance, and the factor that makes them light.

        The seven are a colour, the direction toward it times its luminance, and the luminance
        that comes from lamps.
        """
        count = len(receivers.origin)
        ratios = np.zeros((count, 7), np.float32)
        variance, totals = np.zeros((2, count), np.float32)

        def light(at: slice) -> None:
            unshadowed = self._unshadowed(receivers.at(at))
            totals[at] = unshadowed.sum(axis=1)
            lit = np.flatnonzero(totals[at] > 0)
            if len(lit):
                chances = unshadowed[lit] / totals[at][lit, None]
                found = self._sample(receivers.at(at).at(lit), chances, totals[at][lit], samples)
                ratios[at][lit] = np.einsum("nsk->nk", found) / samples
                variance[at][lit] = variance_of_mean(luminance(found))

        size = min(RAYS_A_BATCH // samples, _PAIRS_A_BATCH // len(self))
        in_parallel("Lighting lamps", light, slices(count, size))
        return ratios, variance, totals

    def _unshadowed(self, receivers: Receivers) -> Floats:
        """(receivers, sources): exact for a lamp, and a guess for a cluster."""
        x, y, z = (self._position[:, axis] - receivers.origin[:, axis, None] for axis in range(3))
        normal = receivers.normal[:, :, None]
        above = x * normal[:, 0] + y * normal[:, 1] + z * normal[:, 2]
        above[:, self._lamps :] += self._radius[self._lamps :]
        # Within half a texel, one sample cannot stand for the peak.
        nearest = np.maximum(self._radius, 0.5 * receivers.metres[:, None]) ** 2 + 1e-20
        squared = x * x + y * y + z * z
        inverse = 1 / np.sqrt(squared + 1e-20)
        light = np.clip(above * inverse, 0, 1) * self._power / np.maximum(squared, nearest)
        if self._axis.any():
            cosine = -(x * self._axis[:, 0] + y * self._axis[:, 1] + z * self._axis[:, 2]) * inverse
            within = np.clip((cosine - self._edge) * self._sharpness, 0, 1)
            light *= within * within * (3 - 2 * within)
        return np.asarray(light)

    def _sample(self, receivers: Receivers, chances: Floats, totals: Floats, count: int) -> Floats:
        pick, turn = squares(receivers.rank, count).reshape(-1, 2).T
        row = np.repeat(np.arange(len(chances)), count)
        cumulative = np.cumsum(chances, dtype=np.float64)
        ends = cumulative[len(self) - 1 :: len(self)]
        wanted = ends[row] - (1 - pick) * np.diff(ends, prepend=0)[row]
        chosen = np.searchsorted(cumulative, wanted)
        chance, source = chances.ravel()[chosen] + 1e-30, chosen % len(self)
        rest = np.clip((cumulative[chosen] - wanted) / chance, 0, 0.9999).astype(np.float32)

        origin, normal = receivers.origin.take(row, axis=0), receivers.normal.take(row, axis=0)
        height, angle = 1 - 2 * rest, np.float32(2 * np.pi) * turn
        ring = np.sqrt(1 - height * height)
        on_ball = np.column_stack([ring * np.cos(angle), height, ring * np.sin(angle)])
        toward = self._position.take(source, axis=0) - origin
        along = toward + self._radius[source, None] * on_ball
        color = self._hue.take(source, axis=0)
        emissive = np.flatnonzero(source >= self._lamps)
        if len(emissive):
            cluster, at = source[emissive] - self._lamps, emissive
            along[at], light = self._emitted(cluster, rest[at], turn[at], origin[at], normal[at])
            toward[at], color[at] = along[at], light / (chance[at] * totals[row[at]])[:, None]

        distance = length(along)
        reach = distance * np.float32(0.9999) - np.float32(2 * self._scene.gap)
        hits = self._scene.cast(origin, unit(along), np.maximum(reach, 0))
        is_lamp = source < self._lamps
        is_shade = is_lamp & self._glows[hits.triangle] & (distance - hits.distance < _SHADE)
        color *= ((hits.triangle < 0) | is_shade)[:, None]
        strength = luminance(color)[:, None]
        found = np.hstack([color, strength * unit(toward), strength * is_lamp[:, None]])
        return found.reshape(len(chances), count, 7)

    def _emitted(
        self, cluster: NDArray[np.intp], u: Floats, v: Floats, origin: Floats, normal: Floats
    ) -> tuple[Floats, Floats]:
        """The way to a point of each cluster, and the light if the whole cluster were there."""
        at = np.minimum(np.searchsorted(self._cumulative, cluster + u), self._last[cluster])
        triangle, area = self._emitters[at], self._area[cluster]
        u = np.clip((self._cumulative[at] - cluster - u) * area / self._scene.area[triangle], 0, 1)
        root = np.sqrt(u, dtype=np.float32, casting="same_kind")
        weights = np.stack([1 - root, root * v, root * (1 - v)], axis=1)[:, None]
        along = (weights @ self._corners[at])[:, 0] - origin
        direction = unit(along)
        leaving = -dot(direction, self._scene.facing[triangle])
        leaving = np.where(self._scene.two_sided[triangle], np.abs(leaving), np.maximum(leaving, 0))
        cosines = leaving * np.maximum(dot(direction, normal), 0)
        form_factor = cosines * area / (np.float32(np.pi) * (dot(along, along) + 0.5 * area))
        return along, form_factor[:, None] * self._emission[self._scene.part[triangle]]


def _lamp_row(lamp: Light, origin: NDArray[np.float64]) -> list[float]:
    """Position, radius, the light on a white surface 1 m away, axis, and the cone's fall-off."""
    axis, edge, inner = np.zeros(3, np.float32), -2.0, -1.0
    if lamp.kind == "spot":
        aim = np.subtract(lamp.target, lamp.position) if lamp.target else np.array([0, -1.0, 0])
        half = math.radians(lamp.angle) / 2
        axis, edge, inner = unit(aim), math.cos(half), math.cos(half * (1 - lamp.softness))
    hue = np.divide(lamp.color, luminance(np.array(lamp.color)))
    light = hue * lamp.lumens / (lamp.solid_angle * math.pi * NITS)
    sharpness = 1 / max(inner - edge, 1e-6)
    return [*lamp.position - origin, lamp.radius, *light, *axis, edge, sharpness]


def _clusters(points: Floats, part: NDArray[np.intp], size: float) -> NDArray[np.intp]:
    """Joins the triangles of one part within each cell of the finest grid that gives few enough."""
    if not len(points):
        return part
    offsets = points - points.min(axis=0)
    for cell in size / 2.0 ** np.arange(7, -1, -1):
        keys = np.column_stack([offsets / cell, part]).astype(np.int32)
        chosen, cluster = distinct_rows(keys)
        if len(chosen) <= _MOST_CLUSTERS:
            break
    return cluster
