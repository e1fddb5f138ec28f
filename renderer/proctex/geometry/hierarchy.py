"""Chooses, for a view, which level of detail each piece of a surface is drawn at.

Each step of simplification replaced some triangles by fewer that have the same border. Undoing any
set of steps leaves no crack, as long as a step is undone only with the later ones that used its
triangles: a batched multi-triangulation (Cignoni and others 2005), as in Nanite.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.edge_collapse import Corners, Surface
from proctex.geometry.meshlets import Indices, Meshlets, box_distances, boxes_within, stacked_boxes
from proctex.geometry.simplify import Integers, Level
from proctex.geometry.triangle_math import Singles

# In place of a step: what made the original triangles, and what replaces the coarsest.
ORIGINAL, COARSEST = 0, 1


@dataclass(frozen=True, eq=False)
class Hierarchy:
    """A cluster is a run of meshlets that one step made and one step replaced."""

    error: Singles  # of each step, like the next two
    step_centre: Singles
    step_half: Singles
    links: Indices  # (2, links): a step, and a later one that replaced some of its triangles
    link_levels: Indices  # where the links to each level's steps start
    made_by: Indices  # of each cluster, like the next two
    replaced_by: Indices
    boxes: Singles
    first_meshlet: Indices  # and then the number of meshlets

    def select(
        self,
        view_projection: NDArray[np.float64] | None,
        tolerance: float,
        eye: NDArray[np.float64] | None = None,
    ) -> Indices:
        """The meshlets of the clusters in view, in the coarsest surface that is near enough.

        The `tolerance` is a distance, or with an `eye` an angle. There is always at least one.
        """
        reach = 1.0 if eye is None else box_distances(self.step_centre, self.step_half, eye)
        undone = self.error >= tolerance * reach
        undone[ORIGINAL], undone[COARSEST] = False, True
        for start, end in zip(self.link_levels[:-1], self.link_levels[1:], strict=True):
            earlier, later = self.links[:, start:end]
            undone[later[undone[earlier]]] = True
        chosen = np.flatnonzero(undone[self.replaced_by] & ~undone[self.made_by])
        if view_projection is not None:
            shown = boxes_within(self.boxes.take(chosen, axis=1), view_projection)
            chosen = chosen[shown] if shown.any() else chosen[:1]
        first = self.first_meshlet[chosen]
        counts = self.first_meshlet[chosen + 1] - first
        shifts = np.repeat(first - np.cumsum(counts) + counts, counts)
        return np.asarray(shifts + np.arange(len(shifts)))


class Replaced(NamedTuple):
    """Triangles that one level replaced, or that are left after the last."""

    corners: Corners
    ancestor: Integers  # the triangle that each descends from
    made_by: Integers
    replaced_by: Integers


class Lineage:
    """Follows triangles from level to level, and numbers the steps.

    `morphs` has a row for each of the surface's normals: how it changes in the step that removes
    its vertex, and the base 2 logarithm of that step's error.
    """

    def __init__(self, surface: Surface, unit: float) -> None:
        """The surface is measured in multiples of `unit`."""
        self._unit = np.float32(unit)
        self._errors, self._ends = [np.zeros(2, np.float32)], [2]
        self.restart(surface, np.full(len(surface.error), ORIGINAL, np.int32))

    def restart(self, surface: Surface, made_by: Integers) -> None:
        """Goes on with the same surface in other triangles, which become the ancestors."""
        self.surface, self.made_by = surface, made_by
        self.ancestor = np.arange(len(made_by), dtype=np.int32)
        self.morphs = np.zeros((surface.normals.shape[1], 4), np.float16)

    def advance(self, level: Level) -> Replaced:
        step = level.group + np.int32(self._ends[-1])
        self._errors.append(level.error * self._unit)
        logarithms = np.log2(np.maximum(self._errors[-1], 1e-30))
        for rows, group, change in level.morphs:
            self.morphs[rows, :3], self.morphs[rows, 3] = change, logarithms[group]
        self._ends.append(self._ends[-1] + len(level.error))
        replaced = self._replaced(level.changed, step[level.changed])
        self.made_by = self.made_by.copy()
        self.made_by[level.changed] = replaced.replaced_by
        self.made_by, self.ancestor = self.made_by[level.source], self.ancestor[level.source]
        self.surface = level.surface
        return replaced

    def coarsest(self) -> Replaced:
        count = len(self.ancestor)
        return self._replaced(np.arange(count), np.full(count, COARSEST, np.int32))

    def hierarchy(self, meshlets: Meshlets, cluster: Indices) -> Hierarchy:
        """`cluster` is each meshlet's, from `cluster_keys`."""
        first = np.flatnonzero(np.diff(cluster, prepend=-1))
        made_by, replaced_by = cluster[first] & 0xFFFFFFFF, cluster[first] >> 32
        low = np.minimum.reduceat(meshlets.centre - meshlets.half, first, axis=1)
        high = np.maximum.reduceat(meshlets.centre + meshlets.half, first, axis=1)
        step_low, step_high = np.zeros((2, 3, self._ends[-1]), np.float32)
        step_low[:, replaced_by], step_high[:, replaced_by] = low, high
        np.minimum.at(step_low.T, replaced_by, low.T)
        np.maximum.at(step_high.T, replaced_by, high.T)
        pairs = np.unique(cluster[first][(made_by != ORIGINAL) & (replaced_by != COARSEST)])
        return Hierarchy(
            np.concatenate(self._errors),
            (step_low + step_high) / 2,
            (step_high - step_low) / 2,
            np.stack([pairs & 0xFFFFFFFF, pairs >> 32]),
            np.unique(np.searchsorted(pairs >> 32, self._ends)),
            made_by,
            replaced_by,
            stacked_boxes((low + high) / 2, (high - low) / 2),
            np.append(first, len(cluster)),
        )

    def _replaced(self, chosen: NDArray[Any], by: Integers) -> Replaced:
        corners = self.surface.corners.at(chosen)
        return Replaced(corners, self.ancestor[chosen], self.made_by[chosen], by)


def cluster_keys(made_by: Integers, replaced_by: Integers) -> Indices:
    return replaced_by.astype(np.intp) << 32 | made_by
