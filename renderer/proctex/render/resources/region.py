"""The part of a scene that shadows and lightmaps spend their texels on."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import Mesh, bounds_of


@dataclass(frozen=True, eq=False)
class Region:
    """What stands on the ground, which itself may run to the horizon."""

    standing: NDArray[np.float64]  # least and greatest corner
    margin: float  # how far around that the ground loses sky light; 0 where nothing stands
    floor: float  # whatever lies lower than this is the ground itself, and shades nothing

    @property
    def size(self) -> float:
        return max(float(np.linalg.norm(self.standing[1] - self.standing[0])), 1e-9)

    @property
    def ground(self) -> float:
        """The floor, or the lowest point where there is none."""
        return max(self.floor, float(self.standing[0, 1]))

    @property
    def lit(self) -> NDArray[np.float64]:
        spread = np.array([1.0, 0.0, 1.0]) * self.margin + 1e-3 * self.size
        return np.stack([self.standing[0] - spread, self.standing[1] + spread])


def find_region(meshes: Sequence[Mesh]) -> Region:
    spans = (np.concatenate(each) for each in zip(*map(_spans, meshes), strict=True))
    low, high, area, is_level = spans
    bottom, top = low.min(), high.max()
    level = bottom
    floors = np.flatnonzero(is_level & (2 * high <= bottom + top))
    if len(floors):
        floors = floors[np.argsort(high[floors])]
        covered = np.cumsum(area[floors])
        level = high[floors[np.searchsorted(covered, 0.5 * covered[-1])]]
    whole = _bounds(meshes, np.ones(len(area), np.bool_))
    band = 0.05 * (top - bottom) + 1e-9 * float(np.ptp(whole, axis=0).max())
    stands = (high > level + band) | (low < level - band)
    if not area[stands].sum():
        return Region(whole, 0.0, -np.inf)
    standing = _bounds(meshes, stands)
    standing[0, 1] = bottom
    mean_height = np.average(0.5 * (low + high)[stands] - bottom, weights=area[stands])
    floor = level + 1e-4 * band if bottom >= level - band else -np.inf
    return Region(standing, 3.0 * max(float(mean_height), band), floor)


def _spans(mesh: Mesh) -> tuple[NDArray[Any], ...]:
    """Each triangle's least and greatest height, its area, and whether it is level."""
    heights = np.ascontiguousarray(mesh.positions[:, 1]).take(mesh.triangles.T)
    areas = mesh.area_vectors()
    area = np.sqrt(np.einsum("tk,tk->t", areas, areas))
    return heights.min(axis=0), heights.max(axis=0), area, np.abs(areas[:, 1]) > 0.99 * area


def _bounds(meshes: Sequence[Mesh], chosen: NDArray[np.bool_]) -> NDArray[np.float64]:
    """Of the triangles that are chosen, counting through all the meshes."""
    found = []
    ends = np.cumsum([len(mesh.triangles) for mesh in meshes])
    for mesh, own in zip(meshes, np.split(chosen, ends[:-1]), strict=True):
        used = np.zeros(len(mesh.positions), np.bool_)
        used[mesh.triangles.compress(own, axis=0)] = True
        if used.any():
            found.append(replace(mesh, positions=mesh.positions.compress(used, axis=0)))
    return bounds_of(found)


def box_corners(bounds: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.array(list(itertools.product(*bounds.T)))
