"""The part of a scene that shadows and lightmaps spend their texels on."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import triangle_bounds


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
    def lit(self) -> NDArray[np.float64]:
        spread = np.array([1.0, 0.0, 1.0]) * self.margin + 1e-3 * self.size
        return np.stack([self.standing[0] - spread, self.standing[1] + spread])


def find_region(corners: NDArray[np.float64], areas: NDArray[np.float64]) -> Region:
    """For triangles (n, 3, 3) and their area vectors."""
    low, high = triangle_bounds(corners)
    area = np.linalg.norm(areas, axis=1)
    bottom, top = low[:, 1].min(), high[:, 1].max()
    level = bottom
    floors = np.flatnonzero((np.abs(areas[:, 1]) > 0.99 * area) & (2 * high[:, 1] <= bottom + top))
    if len(floors):
        floors = floors[np.argsort(high[floors, 1])]
        covered = np.cumsum(area[floors])
        level = high[floors[np.searchsorted(covered, 0.5 * covered[-1])], 1]
    band = 0.05 * (top - bottom) + 1e-9 * float(np.ptp(corners[:, 0], axis=0).max())
    stands = (high[:, 1] > level + band) | (low[:, 1] < level - band)
    if not area[stands].sum():
        return Region(np.stack([low.min(axis=0), high.max(axis=0)]), 0.0, -np.inf)
    standing = np.stack([low[stands].min(axis=0), high[stands].max(axis=0)])
    standing[0, 1] = bottom
    mean_height = np.average(0.5 * (low + high)[stands, 1] - bottom, weights=area[stands])
    floor = level + 1e-4 * band if bottom >= level - band else -np.inf
    return Region(standing, 3.0 * max(float(mean_height), band), floor)


def box_corners(bounds: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.array(list(itertools.product(*bounds.T)))
