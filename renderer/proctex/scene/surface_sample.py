"""A bounded sample of a model's surface, so that guesses about it cost the same at any size."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.mesh import Mesh, area_vectors
from proctex.geometry.primitives import ModelMaterial

Array = NDArray[np.float64]
Pieces = tuple[tuple[ModelMaterial, Mesh], ...]

_MOST_TRIANGLES = 20_000
# Steps of the R2 low-discrepancy sequence, which spreads points evenly with no random state.
_STEPS = (0.7548776662466927, 0.5698402909980532)


@dataclass(frozen=True, eq=False)
class SurfaceSample:
    corners: Array  # (triangles, 3, 3)
    normals: Array
    areas: Array  # that each triangle stands for, with those left out around it
    pieces: NDArray[np.intp]  # the piece that each is from

    def turned(self, rotation: Array) -> "SurfaceSample":
        corners = (self.corners.reshape(-1, 3) @ rotation.T).reshape(-1, 3, 3)
        return replace(self, corners=corners, normals=self.normals @ rotation.T)

    def scatter(self, count: int, areas: Array | None = None) -> tuple[Array, NDArray[np.intp]]:
        """Points spread evenly over the surface, and the triangle that each is on."""
        sums = np.cumsum(self.areas if areas is None else areas)
        chosen = np.searchsorted(sums / sums[-1], (np.arange(count) + 0.5) / count)
        u, v = np.outer(_STEPS, np.arange(count))[..., None] % 1
        u, v = np.where(u + v > 1, (1 - u, 1 - v), (u, v))
        a, b, c = self.corners[chosen].transpose(1, 0, 2)
        return a + u * (b - a) + v * (c - a), chosen


def sample_surface(pieces: Pieces, most: int = _MOST_TRIANGLES) -> SurfaceSample:
    """Every small piece whole, and an even share of the triangles of each large one."""
    counts = np.array([mesh.triangle_count for _, mesh in pieces])
    fair = max(most // len(counts), 1)
    steps = np.minimum(1 + counts // fair, 1 + counts.sum() // most)
    each = [mesh.sampled_corners(step) for (_, mesh), step in zip(pieces, steps, strict=True)]
    corners, owners = np.concatenate(each), np.repeat(np.arange(len(each)), list(map(len, each)))
    vectors = area_vectors(corners)
    areas = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    normals = vectors / np.maximum(areas, 1e-300)[:, None]
    return SurfaceSample(corners, normals, areas * steps[owners], owners)
