"""Chooses where the probes go, and which of them each glossy surface uses. No OpenGL.

It is a facility location problem, solved greedily: each probe is the candidate that most improves
the surfaces that can see it, weighted by their angular size from the cameras and the tour.
"""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import plane_axes
from proctex.geometry.meshlets import Indices
from proctex.render.projection import Array
from proctex.render.reflections.octahedral import texel_directions
from proctex.render.reflections.probe import DEPTH_SIDE, Probe, fit_probe
from proctex.render.reflections.probe_rays import (
    NO_SHELL,
    depths_from,
    distances_along,
    shell_of,
    shell_toward,
)
from proctex.render.reflections.receivers import Receivers
from proctex.render.reflections.sources import MOST_PROBES
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.traced_scene import TracedScene

NO_PROBE, EYES_PROBE = -1, -2  # the latter is whichever one is in the same room as the camera

_JUDGING_POINTS, _OPEN_CANDIDATES, _OBJECT_CANDIDATES, _EYE_CANDIDATES = 700, 32, 10, 8
_LEAST_GAIN = 0.02  # radians, as is a surface's weight
_LEAST_SHARE = 0.02  # of the whole weight, where that is less
_UNSEEN = 0.25  # what a surface counts for that no camera sees: one may yet be put there
_OWN = 2.0  # the worth of a probe in the object itself, where that of any other is under 1
_EYE_HEIGHT = 1.6


def place_probes(
    scene: TracedScene, receivers: Receivers, viewpoints: Array
) -> tuple[list[Probe], Indices]:
    """The probes, most useful first, and each receiver's."""
    survey = _Survey(scene, receivers, viewpoints)
    if not survey.weight.any():
        return [], np.full(len(receivers.is_flat), NO_PROBE)
    # Sampled by the root of their weight, so that lesser surfaces are heard too.
    chance = np.sqrt(survey.weight) / np.sqrt(survey.weight).sum()
    drawn = np.searchsorted(np.cumsum(chance), (np.arange(_JUDGING_POINTS) + 0.5) / _JUDGING_POINTS)
    judges, votes = np.unique(drawn, return_counts=True)
    weight = survey.weight[judges] * votes / (_JUDGING_POINTS * chance[judges])

    least = min(_LEAST_GAIN, _LEAST_SHARE * weight.sum())
    candidates = survey.candidates(drawn, viewpoints, least)
    worth = np.array([survey.worth(probe, judges) for probe in candidates])
    probes, best = list[Probe](), np.zeros(len(judges))
    while len(probes) < MOST_PROBES:
        gains = np.maximum(worth - best, 0) @ weight
        if gains.max() <= least * bool(probes):
            break
        probes.append(candidates[gains.argmax()])
        best = np.maximum(best, worth[gains.argmax()])
    return probes, survey.assign(probes)


def probe_at(scene: TracedScene, centre: Array, shell: Floats = NO_SHELL) -> Probe:
    directions = texel_directions(DEPTH_SIDE).reshape(-1, 3)
    return fit_probe(centre, depths_from(scene, centre, shell, directions), shell)


class _Survey:
    """What the receivers' points see."""

    def __init__(self, scene: TracedScene, receivers: Receivers, viewpoints: Array) -> None:
        self._scene, self._geometry, self._receivers = scene, scene.geometry, receivers
        size = scene.geometry.region.size
        self._points = receivers.points + scene.gap * receivers.normals
        self._metre = min(1.0, size / 8)  # less in a scene that is a miniature
        aside = 0.6 * plane_axes(receivers.normals).transpose(2, 0, 1)
        cone = [
            distances_along(self._scene, self._points, 0.8 * receivers.normals + it)
            for it in (*aside, *-aside)
        ]
        self._room = np.minimum(np.sort(cone, axis=0)[1], size)  # how far there is before each
        # No camera will be put inside a slab, or under the ground.
        up = np.tile((0.0, 1.0, 0.0), (len(self._points), 1))
        has_above, has_below = (
            distances_along(self._scene, self._points, it) < np.inf for it in (up, -up)
        )
        unseen = _UNSEEN * np.clip(self._room / self._metre - 0.35, 0, 1) * (has_below | ~has_above)

        offsets = viewpoints - self._points[:, None]
        squared = np.einsum("ijk,ijk->ij", offsets, offsets)
        nearest = np.argsort(squared, axis=1)[:, :3]
        every, near = np.arange(len(nearest)), 2 * self._metre
        nearness = np.zeros(len(every))
        for column in nearest.T:
            seen = np.maximum(self._sees(every, viewpoints[column], 0.0), unseen)
            nearness = np.maximum(nearness, seen / (np.sqrt(squared[every, column]) + near))
        self.weight = receivers.importance * nearness

    def candidates(self, drawn: Indices, viewpoints: Array, least_gain: float) -> list[Probe]:
        """In the weightiest objects, in the open before some of these points, and at cameras."""
        receivers, size = self._receivers, self._geometry.region.size
        weight = np.bincount(receivers.owner, self.weight, len(receivers.is_object))
        weight *= receivers.is_object & (_OWN * weight > least_gain)
        objects = np.argsort(-weight)[: min(_OBJECT_CANDIDATES, np.count_nonzero(weight))]

        random = np.random.default_rng(0)
        chosen = random.permutation(np.unique(drawn))[:_OPEN_CANDIDATES]
        normals = receivers.normals[chosen]
        out = np.minimum(self._room[chosen], 0.3 * size) * random.uniform(0.25, 0.55, len(chosen))
        out = np.minimum(out, _EYE_HEIGHT / np.maximum(abs(normals[:, 1]), 1e-3))
        centres = self._points[chosen] + out[:, None] * normals
        centres = np.vstack([centres, viewpoints[:: 1 + len(viewpoints) // _EYE_CANDIDATES]])
        boxes = receivers.bounds[objects]
        inside = [
            probe_at(self._scene, box.mean(axis=0), shell_of(self._geometry, box)) for box in boxes
        ]
        return inside + [probe_at(self._scene, centre) for centre in centres]

    def worth(self, probe: Probe, chosen: Indices) -> Array:
        """How well it would serve each of these points: 0 if they do not see it."""
        points, room = self._points[chosen], self._room[chosen] + 2 * self._metre
        distance = np.linalg.norm(points - probe.centre, axis=1)
        within = shell_toward(probe.shell, points - probe.centre)
        # Parallax grows with the distance, against that of what the surface mirrors.
        worth = self._sees(chosen, probe.centre, within) * room / (room + 2 * distance)
        # What is very near a probe fills its map, and hides what others should mirror.
        clearance = np.quantile(np.minimum(probe.depths, 1e30), 0.05)
        worth *= clearance / (clearance + 0.12 * distance + 1e-30)
        # A probe that is seen through a door or a window is in another room.
        worth *= np.where(probe.encloses(points), 1.0, 0.2)
        if not probe.shell.any():
            return np.asarray(worth)
        is_own = (self._receivers.bounds.mean(axis=1) == probe.centre).all(axis=1)
        is_own = (is_own & self._receivers.is_object)[self._receivers.owner[chosen]]
        return np.where(is_own, _OWN, 0.6 * worth)

    def assign(self, probes: list[Probe]) -> Indices:
        receivers, every = self._receivers, np.arange(len(self._points))
        count = len(receivers.is_flat)
        if not probes:
            return np.full(count, NO_PROBE)
        worth = np.array([self.worth(probe, every) for probe in probes])
        # Where the two sides of a curved patch disagree, the one that is more in view decides.
        votes = worth * (self.weight + 1e-9)
        totals = np.array([np.bincount(receivers.owner, each, count) for each in votes])
        best = totals.argmax(axis=0)
        # A floor that runs through several rooms is best served by none of theirs alone.
        served = np.bincount(receivers.owner, worth.any(axis=0), count)
        missed = served - np.bincount(
            receivers.owner, worth[best[receivers.owner], every] > 0, count
        )
        is_wide = missed > np.maximum(0.25 * served, 2)
        # Nor is a sea that runs to the horizon.
        is_wide |= np.ptp(receivers.bounds, axis=1).max(axis=1) > 2 * self._geometry.region.size
        is_wide &= receivers.is_flat
        return np.where(served == 0, NO_PROBE, np.where(is_wide, EYES_PROBE, best))

    def _sees(self, chosen: Indices, targets: Array, radius: Floats | float) -> NDArray[np.bool_]:
        """Whether each point faces its target, with nothing between them but within `radius`."""
        offsets = targets - self._points[chosen]
        distance = np.linalg.norm(offsets, axis=1)
        sees = np.einsum("ij,ij->i", offsets, self._receivers.normals[chosen]) > 0.02 * distance
        found = distances_along(
            self._scene, self._points[chosen[sees]], offsets[sees] / distance[sees, None]
        )
        sees[sees.copy()] = found >= (distance - radius)[sees]
        return np.asarray(sees)
