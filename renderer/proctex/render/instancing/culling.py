"""Finds the copies that a view shows, and how much of each one's detail it can resolve."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import Indices
from proctex.render.instancing.instance_set import InstanceSet, copies_in
from proctex.render.instancing.leaves import size_kept
from proctex.render.instancing.prototype import ERRORS, FINEST_OCTAVE, STEPS_AN_OCTAVE
from proctex.render.projection import Array
from proctex.render.tracing.hits import Floats

_SWAY = 1.1  # times a copy's radius, as a material may displace it
# In allowed errors. Of copies that are smaller, or of plants that stand closer, a share is drawn.
_LEAST_RADIUS, _LEAST_SPACING = 1.0, 6.0


class Shown(NamedTuple):
    """Each has a row for each copy that is to be drawn."""

    copy: Indices
    level: Indices
    distance: Floats
    detail: Floats  # the error that it may have, and factors for its width and its height

    def at(self, chosen: Indices | NDArray[np.bool_]) -> "Shown":
        return Shown._make(each[chosen] for each in self)


def cull(instances: InstanceSet, view_projection: Array, eye: Array | None, error: float) -> Shown:
    """`error` is allowed for each metre from the `eye`, or everywhere if there is none."""
    x, y, z, w = view_projection
    planes = np.array([w + x, w - x, w + y, w - y, w + z])
    planes = (planes / np.linalg.norm(planes[:, :3], axis=1, keepdims=True)).astype(np.float32)

    def within(centre: Floats, radius: Floats) -> Indices:
        heights = np.einsum("pk,kn->pn", planes[:, :3], centre) + planes[:, 3:]
        return np.flatnonzero(heights.min(axis=0) > -_SWAY * radius)

    copy = copies_in(within(*instances.cells), len(instances))
    copy = copy[within(instances.centre.take(copy, axis=1), instances.radius.take(copy))]
    centre, radius = instances.centre.take(copy, axis=1), instances.radius.take(copy)
    if eye is None:
        distance, allowed = planes[4, :3] @ centre, np.full(len(copy), error, np.float32)
    else:
        distance = np.linalg.norm(centre - eye[:, None].astype(np.float32), axis=0)
        allowed = np.maximum(distance - radius, 0) * np.float32(error)

    # As with leaves, those that are kept cover as much as all did. A lawn gets no taller.
    taller = np.maximum(_LEAST_RADIUS * allowed / (radius + 1e-30), 1)
    wider = np.maximum(_LEAST_SPACING * allowed / instances.spacing.take(copy), taller)
    detail = np.column_stack([allowed / instances.scale.take(copy), wider, taller])
    if len(sparse := np.flatnonzero(wider > 1)):
        detail[sparse, 1:] *= size_kept(instances.rank[copy[sparse]], wider[sparse] ** -2)[:, None]
        kept = np.flatnonzero(detail[:, 1])
        copy, distance, detail = copy[kept], distance[kept], detail[kept]
    return Shown(copy, levels_for(instances, copy, detail[:, 0]), distance, detail)


def levels_for(instances: InstanceSet, copy: Indices, allowed: Floats) -> Indices:
    """The coarsest of each copy whose error, before its matrix, is `allowed`."""
    prototype = instances.prototype.take(copy)
    radii = np.array([each.radius for each in instances.prototypes], np.float32)
    octaves = np.log2(np.maximum(allowed / radii.take(prototype), 1e-30)) - FINEST_OCTAVE
    step = np.clip(STEPS_AN_OCTAVE * octaves + 1, 0, len(ERRORS)).astype(np.intp)
    return np.asarray(np.array([each.level_at for each in instances.prototypes])[prototype, step])
