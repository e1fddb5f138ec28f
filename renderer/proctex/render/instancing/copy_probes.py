"""Gives glossy instances reflection probes: a few in the open before them, shared by all."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import Indices
from proctex.render.instancing.instanced_scene import InstancedScene
from proctex.render.projection import Array
from proctex.render.reflections.probe import Probe
from proctex.render.reflections.probe_placement import NO_PROBE, probe_at
from proctex.render.reflections.probe_rays import distances_along
from proctex.render.reflections.sources import MOST_PROBES
from proctex.render.tracing.vectors import length, unit

_MOST_ADDED = 4
_FAR = 2.0  # a probe this many times as far from a copy as its nearest camera is no use to it
_SURVEYED = 500  # copies


def probes_for_copies(
    scene: InstancedScene, probes: list[Probe], is_glossy: NDArray[np.bool_], viewpoints: Array
) -> tuple[list[Probe], Indices]:
    """Those `probes` and any that are added, and each copy's. `is_glossy` is for each part."""
    instances, probes = scene.instances, list(probes)
    glossy = np.flatnonzero(is_glossy[instances.part])
    sample = glossy[:: 1 + len(glossy) // _SURVEYED]
    centres, radii = instances.centre.T[sample], instances.radius[sample]
    eyes = viewpoints[length(viewpoints - centres[:, None]).argmin(axis=1)]
    distance = length(centres - eyes) + 1e-30
    toward = unit(centres - eyes)
    is_seen = distances_along(scene.bare, eyes, toward) > distance - radii
    weight = (radii / np.maximum(distance, radii) * np.where(is_seen, 1, 0.1)) ** 2
    for _ in range(min(_MOST_ADDED, MOST_PROBES - len(probes))):
        lack = np.minimum(_nearest(scene, probes, sample)[1] / distance, _FAR) * weight
        if lack.sum() <= 0.3 * weight.sum():
            break
        # On the line of sight, it is sure to be in the open.
        at = int(lack.argmax())
        if is_seen[at]:
            free = min(distances_along(scene, eyes[at, None], toward[at, None])[0], distance[at])
            centre = eyes[at] + max(free - 3 * radii[at], 0.6 * free) * toward[at]
        else:
            up = np.array([(0.0, 1.0, 0.0)])
            room = distances_along(scene.bare, centres[at, None], up)[0]
            centre = centres[at] + min(2 * radii[at], 0.7 * room) * up[0]
        probes.append(probe_at(scene, centre))
    of_copy = np.full(len(instances), NO_PROBE)
    of_copy[glossy] = _nearest(scene, probes, glossy)[0]
    return probes, of_copy


def _nearest(scene: InstancedScene, probes: list[Probe], copies: Indices) -> tuple[Indices, Array]:
    """Of the probes in the open that no wall hides from each copy, and its distance."""
    centres = scene.instances.centre.T[copies]
    chosen, least = np.full(len(copies), NO_PROBE), np.full(len(copies), np.inf)
    for number, probe in enumerate(probes):
        distance = length(centres - probe.centre)
        nearer = np.flatnonzero((distance < least) & ~probe.shell.any())
        ahead = unit(centres[nearer] - probe.centre + 1e-20)
        free = distances_along(scene.bare, np.tile(probe.centre, (len(nearer), 1)), ahead)
        nearer = nearer[free > distance[nearer] - scene.instances.radius[copies[nearer]]]
        chosen[nearer], least[nearer] = number, distance[nearer]
    return chosen, least
